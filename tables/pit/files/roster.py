"""Reading the trainees from a roster file. An unclear row is refused by its number."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from tables.games.refusal import Refusal, either, quoted
from tables.games.text import read_line
from tables.pit.files import headings, sheets
from tables.pit.files.sheets import MOST_ROWS, Row
from tables.web import decoding

LONGEST_NAME, _LONGEST_EMAIL = 200, 254
#: Tabs first: with one column any will do, and then a comma within a name is left alone.
_SEPARATORS = "\t,;|"
_EMAIL = re.compile(r'[^@\s<>,;"]+@[^@\s<>,;".]+(?:\.[^@\s<>,;".]+)*')
_NO_EMAIL = {"-", "--", "–", "—", "n/a", "#n/a", "na", "none", "null", "nan", "no email", "\\n"}
#: Rows that a report or a gradebook adds in the column of names.
_NOT_A_PERSON = re.compile(
    r"(?:grand |sub)?totals?\b[\W\d]*(?:students|trainees)?[\W\d]*|points possible|#\s.*"
    r"|(?:count\W*)?\(?\d+(?: (?:rows?|records?|students?|trainees?)(?: \w+)?)?\)?"
    r"|[-=_ +|:]+|```\w*",
    re.IGNORECASE,
)
#: Spaces and marks that cannot be seen, which come along with text copied from a page.
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u202a\u202b\u202c\u2060\ufeff"))
#: What another code page looks like in Windows-1252: a symbol, a run of accents, or "JosŽ".
_MISREAD = re.compile(r"[¡-©«-³µ-¹»-¿×÷ƒ„…†‡ˆ‰‹›‚•˜™€]|[À-ÿ]{4}|[a-z][À-ÞŠŽŒŸ]")  # noqa: RUF001
_MOST_NOTICES = 20


class Trainee(NamedTuple):
    """A person on a roster, with the number of their row. `email` may be empty."""

    row: int
    name: str
    email: str


class Roster(NamedTuple):
    """The trainees that were read from a file, each once."""

    trainees: list[Trainee]
    #: What was assumed or left out, for a person to check.
    notices: list[str]


def name_key(name: str) -> str:
    """Returns a key for comparing names, which is the same for "Lee, Ann" and "ann lee"."""
    last, _, first = name.casefold().replace("’", "'").partition(",")
    return " ".join(f"{first} {last}".split())


def read_roster(content: bytes, code_page: str = "", sheet: str = "") -> Roster:
    """Reads a roster from a workbook or from text, or raises a `Refusal` that says what to mend.

    `code_page` names the encoding of text, and `sheet` the sheet of a workbook. Each is worked out
    if it is not given.
    """
    decoding.require_small(content)
    notices: list[str] = []
    guessed = False
    if in_workbook := sheets.is_workbook(content):
        rows = _sheet(sheets.workbook(content), sheet, notices)
    else:
        decoded, guessed = decoding.decode(content, code_page)
        rows = _rows(decoded)
    if not rows:
        raise Refusal("empty_roster", "The roster is empty.")
    trainees = _distinct(list(_trainees(rows, in_workbook, notices)), notices)
    if len(trainees) > MOST_ROWS:
        raise sheets.too_many_rows()
    if not trainees:
        raise Refusal("empty_roster", "The roster has headings, but no trainees below them.")
    if guessed:
        _check_guess(trainees, content)
        notices.insert(0, "The file is not Unicode. It was read as Windows-1252: check accents.")
    if len(notices) > _MOST_NOTICES:
        notices[_MOST_NOTICES:] = [f"And {len(notices) - _MOST_NOTICES:,} more like these."]
    return Roster(trainees, notices)


def _sheet(book: Mapping[str, list[Row]], wanted: str, notices: list[str]) -> list[Row]:
    if wanted:
        titles = [title for title in book if title.strip().casefold() == wanted.strip().casefold()]
        if not titles:
            known = either([quoted(title) for title in book] or ["another file"])
            raise Refusal("bad_sheet", f"There is no sheet {quoted(wanted)}. Choose {known}.")
        return book[titles[0]]
    filled = [title for title, rows in book.items() if rows]
    rosters = [title for title in filled if headings.find(book[title])] or filled[:1]
    if len(rosters) > 1:
        raise Refusal(
            "bad_sheet",
            f"More than one sheet has names. Say which to read: {either(map(quoted, rosters))}.",
        )
    if len(filled) > 1:
        notices.append(f"Only the sheet {quoted(rosters[0])} was read.")
    return book[rosters[0]] if rosters else []


def _rows(decoded: str) -> list[Row]:
    """Splits text into rows, at whichever separator gives the best headings."""
    if "\0" in decoded:
        raise Refusal("bad_format", "The file is not text. Save it as CSV or as a workbook.")
    if not decoded.strip(_SEPARATORS + ' \n"'):
        return []
    start = decoded.lstrip()[: 2**16]
    if re.match(r"<[!?a-zA-Z]|[\[{]\s*[{\"]", start):
        raise Refusal("bad_format", "The file is a web page, XML or JSON. Save it as CSV.")

    def score(separator: str) -> tuple[int, ...]:
        top = list(islice(sheets.separated(start, separator, strict=False), sheets.TOP_ROWS))
        found = headings.find(top)
        if found:
            return (*found.weight, len(found.row.cells))
        return 0, sum(map(_is_name_and_email, top))

    return list(sheets.within_limit(sheets.separated(decoded, max(_SEPARATORS, key=score))))


def _is_name_and_email(row: Row) -> bool:
    """Whether a row is just a name and an email, which need no headings to be told apart."""
    return sorted("@" in cell for cell in row.cells if cell.strip()) == [False, True]


def _trainees(rows: Sequence[Row], in_workbook: bool, notices: list[str]) -> Iterator[Trainee]:
    found = headings.find(rows)
    if found is None:
        yield from _trainees_without_headings(rows)
        return
    columns, top = found.columns(), found.row
    for row in rows:
        if row.number < top.number and _is_name_and_email(row):
            notices.append(f"Row {row.number} is above the headings, and was left out.")
        if row.number <= top.number or row.cells == top.cells:
            continue
        cells = {role: _tidy(row.cell(column)) for role, column in columns.items()}
        name, email = _whole_name(cells), cells.get("email", "")
        filled = [cell for cell in map(_tidy, row.cells) if cell]
        label = name or next(iter(filled), "")
        remark = not name and len(filled) < 2
        if "@" not in email and (remark or _NOT_A_PERSON.fullmatch(label[:LONGEST_NAME])):
            notices.append(f"Row {row.number}, {quoted(label)}, is no trainee, and was left out.")
        elif not in_workbook and "".join(row.cells[len(top.cells) :]).strip():
            raise Refusal(
                "bad_row",
                f"Row {row.number} has more cells than the headings in row {top.number}. "
                "Put quotation marks round a name that holds a comma.",
            )
        else:
            yield _trainee(row.number, name, email)
    if "email" not in columns and any("@" in cell for cell in rows[-1].cells):
        notices.append('No emails were read. To keep them, head their column "Email".')


def _trainees_without_headings(rows: Sequence[Row]) -> Iterator[Trainee]:
    for row in rows:
        if not _is_name_and_email(row):
            raise Refusal(
                "bad_headings",
                f"No column is headed as names: row {row.number} begins {quoted(row.cells[0])}. "
                'Put "Name", or "First name" and "Last name", in a row above the trainees.',
            )
        name, email = sorted((_tidy(c) for c in row.cells if c.strip()), key=lambda c: "@" in c)
        yield _trainee(row.number, name, email)


def _tidy(cell: str) -> str:
    tidy = " ".join(unicodedata.normalize("NFC", cell).translate(_INVISIBLE).split())
    # Some exports write ="Ann", to keep Excel from reading a cell as a number.
    return tidy[2:-1] if re.fullmatch(r'="[^"]*"', tidy) else tidy


def _whole_name(cells: Mapping[str, str]) -> str:
    """Joins a row's name columns into one name.

    Beside "Surname", a column headed "Name" may hold whole names or only first ones.
    """
    name, first, last = (cells.get(role, "") for role in ("name", "first", "last"))
    if first and last:
        return f"{first} {last}"
    if f" {name_key(first or last)} " in f" {name_key(name)} ":
        return name
    return f"{first} {name} {last}".strip().replace("  ", " ")


def _trainee(row: int, name: str, email: str) -> Trainee:
    if not name:
        raise Refusal("bad_row", f"Row {row} has no name. Give it one, or delete the row.")
    if "@" in name and "." in name.partition("@")[2]:
        raise Refusal("bad_row", f"Row {row} has an email, {quoted(name)}, in place of a name.")
    if "\ufffd" in name + email:
        raise Refusal(
            "bad_encoding",
            f"Row {row}, {quoted(name)}, has a letter that cannot be read. "
            'Type it in again and save the file as "CSV UTF-8", or name its encoding.',
        )
    if re.match(r"#[A-Z/0]+[!?]|#N/A$", name):
        raise Refusal("bad_row", f"Row {row} has a formula's error, {quoted(name)}, for a name.")
    address = "" if email.casefold() in _NO_EMAIL else email.lower().removeprefix("mailto:")
    if address.endswith(">"):
        address = address[:-1].rpartition("<")[2]
    if address and not (
        len(address) <= _LONGEST_EMAIL and address.isprintable() and _EMAIL.fullmatch(address)
    ):
        raise Refusal(
            "bad_row", f"Row {row}: {quoted(email)} is not one email address. Mend it or clear it."
        )
    try:
        return Trainee(row, read_line(name, "name", LONGEST_NAME), address)
    except Refusal as refusal:
        raise Refusal("bad_row", f"Row {row}, {quoted(name)}: {refusal.message}") from None


def _distinct(trainees: Sequence[Trainee], notices: list[str]) -> list[Trainee]:
    """Drops repeated rows, and refuses rows that may or may not be the same person.

    People are told apart by email, or by name where there is no email.
    """
    by_email: dict[str, Trainee] = {}
    by_name: dict[str, Trainee] = {}
    kept = []
    for trainee in trainees:
        namesake = by_name.setdefault(name_key(trainee.name), trainee)
        earlier = by_email.setdefault(trainee.email, trainee) if trainee.email else trainee
        if name_key(earlier.name) != name_key(trainee.name):
            raise Refusal(
                "ambiguous_rows",
                f"Rows {earlier.row} and {trainee.row} give {quoted(trainee.email)} for both "
                f"{quoted(earlier.name)} and {quoted(trainee.name)}. Mend or clear one.",
            )
        if namesake is not trainee and not (namesake.email and trainee.email):
            raise Refusal(
                "ambiguous_rows",
                f"Rows {namesake.row} and {trainee.row} both name {quoted(trainee.name)}. "
                "If they are two people, give each an email. If not, delete one row.",
            )
        if earlier is trainee:
            kept.append(trainee)
        else:
            notices.append(f"Row {trainee.row} repeats row {earlier.row}, and was left out.")
    return kept


def _check_guess(trainees: Sequence[Trainee], content: bytes) -> None:
    """Refuses a file that was guessed to be Windows-1252, if a name in it looks misread."""
    if odd := next((trainee for trainee in trainees if _MISREAD.search(trainee.name)), None):
        likely = decoding.likely_code_page(content)
        perhaps = f": it may be {decoding.CODE_PAGES[likely]}, {likely}" if likely else ""
        raise Refusal(
            "bad_encoding",
            f"Row {odd.row} reads as {quoted(odd.name)}, so the file is neither Unicode nor "
            f'Windows-1252. Save it as "CSV UTF-8", or name its encoding{perhaps}.',
        )
