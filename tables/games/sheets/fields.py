"""Reading the TOML of a sheet, and the plain values in it: text, pays and percentages."""

import re
import tomllib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from typing import Any, TypeVar

from tables.games.money import DOLLAR
from tables.games.refusal import Refusal, quoted
from tables.games.sheets.conditions.mistakes import bad, require_in_format, unknown
from tables.games.sheets.conditions.syntax import TYPOGRAPHY
from tables.games.sheets.sheet import Pay, Varying

T = TypeVar("T")

#: In characters.
LARGEST_SHEET = 32_000
LONGEST_ODDS = 1_000_000
#: The memory that tomllib takes for a dotted key grows with the square of its length.
_MOST_DOTS_IN_A_LINE = 1000
_NUMBER = r"((?:\d{1,3}(?:,\d{3})+|\d{1,9})(?:\.\d{1,9})?|\.\d{1,9})"
_PAY = re.compile(rf"{_NUMBER} ?(to|for) ?{_NUMBER}", re.ASCII)
_PAY_FORMS = 'Type "N to M", "N for 1" or "push", in quotes.'


class Fault(Refusal):
    """The refusal of one wager or row of a sheet, for a form to show beside that part."""

    def __init__(self, message: str, path: tuple[int, ...], cause: str) -> None:
        super().__init__("bad_sheet", message)
        #: The wager's index, and then the row's if a row is at fault.
        self.path = path
        #: The message without the names of the wager and the row.
        self.cause = cause


@contextmanager
def within(place: str, index: int | None = None) -> Iterator[None]:
    """Say, in any refusal, which part of the sheet was being read. A wager or row has an index."""
    try:
        yield
    except Refusal as refusal:
        message = f"{place}: {refusal.message}"
        if index is None:
            raise bad(message) from None
        if isinstance(refusal, Fault):
            raise Fault(message, (index, *refusal.path), refusal.cause) from None
        raise Fault(message, (index,), refusal.message) from None


def plain_text(text: str) -> str:
    """A sheet's text without the byte-order mark and line ends that an editor may have given it."""
    if len(text) > LARGEST_SHEET:
        raise bad(f"A sheet has at most {LARGEST_SHEET:,} characters, and this has {len(text):,}.")
    if re.search("[\ud800-\udfff]", text):
        raise bad("The sheet is not Unicode text. Save it as UTF-8.")
    return re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))


def read_toml(text: str) -> dict[str, Any]:
    """Parse the text. If it is not TOML, it is tried again with its curly quotes straightened."""
    if any(line.count(".") > _MOST_DOTS_IN_A_LINE for line in text.split("\n")):
        raise bad(
            f"A line has at most {_MOST_DOTS_IN_A_LINE:,} dots. Put each row on its own line."
        )
    try:
        with suppress(tomllib.TOMLDecodeError):
            return tomllib.loads(text)
        return tomllib.loads(text.translate(TYPOGRAPHY))
    except tomllib.TOMLDecodeError as error:
        line = re.search(r"line (\d+)", str(error))
        at = f" It is in {quoted(text.split(chr(10))[int(line[1]) - 1].strip())}." if line else ""
        raise bad(
            f"The sheet is not TOML: {str(error)[-200:]}.{at} Type text in straight double quotes, "
            "and any quotes inside it as single ones: \"hand.are('K Q')\"."
        ) from None
    except (RecursionError, ValueError):
        raise bad("The sheet nests its brackets too deeply, or has an endless number.") from None


def table(value: object, required: Sequence[str], optional: Sequence[str]) -> dict[str, Any]:
    """A TOML table that has these keys and no others."""
    if not isinstance(value, dict):
        raise bad(f"Type it as a table with the keys {', '.join(required)}.")
    for key in value:
        if key not in (*required, *optional):
            raise unknown("key", key, (*required, *optional))
    for key in required:
        if key not in value:
            raise bad(f"The key {key} is missing.")
    return value


def several(value: object, key: str, most: int) -> list[Any]:
    if not (isinstance(value, list) and value):
        raise bad(f"{key} must be a list of at least one, in square brackets.")
    if len(value) > most:
        raise bad(f"There may be at most {most} {key}, and there are {len(value):,}.")
    return value


def text(value: object, key: str) -> str:
    if not isinstance(value, str):
        raise bad(f"{key} must be text, in quotes.")
    return value


def line(value: object, key: str, longest: int) -> str:
    """Text that is shown to people, with each run of spaces and line ends as one space."""
    words = " ".join(text(value, key).split())
    if not 0 < len(words) <= longest:
        raise bad(f"{key} must have 1 to {longest} characters, and has {len(words):,}.")
    # The two joiners are part of some emoji, and of words in some scripts.
    if not re.sub("[\u200c\u200d]", "", words).isprintable():
        raise bad(f"{key} holds a character that cannot be printed.")
    return words


def varying(value: object, key: str, paytables: int, read: Callable[[object], T]) -> Varying[T]:
    """One value, or a list with one for each paytable. Either may be a table by decks."""
    columns = value if isinstance(value, list) else [value] * paytables
    if len(columns) != paytables:
        raise bad(
            f"{key} lists {len(columns)}, and the sheet has {paytables} "
            f"paytable{'s' if paytables > 1 else ''}. Name them in paytables, and give one each."
        )

    def present(given: object) -> T | None:
        return None if given is None or given == "none" else read(given)

    return Varying(
        tuple({decks: present(given) for decks, given in _by_decks(column)} for column in columns)
    )


def _by_decks(column: object) -> Iterator[tuple[int | None, object]]:
    if not isinstance(column, dict):
        yield None, column
        return
    seen: list[str] = []
    for key, given in column.items():
        require_in_format(key)
        if not re.fullmatch(r"[1-8]( [1-8])*", key) or set(key.split()) & set(seen):
            raise bad(f'{quoted(key)} is not a new number of decks. Type 2 = ... or "6 8" = ....')
        seen += key.split()
        yield from ((int(decks), given) for decks in key.split())


def pay(value: object) -> Pay:
    written = " ".join(str(value)[:60].lower().split())
    if written == "push":
        return Pay(Fraction(0))
    require_in_format(written)
    if re.fullmatch(_NUMBER, written):
        raise bad(
            f'A bare {written} could mean two things. Type "{written} to 1" if the stake comes '
            f'back as well, or "{written} for 1" if it is counted in.'
        )
    if not (found := _PAY.fullmatch(written)):
        raise bad(f"{quoted(value)} is not a pay. {_PAY_FORMS}")
    won, staked = (Fraction(found[n].replace(",", "")) for n in (1, 3))
    if not (won and staked) or (found[2] == "for" and (staked != 1 or won < 1)):
        raise bad(f"{quoted(value)} is not a pay. {_PAY_FORMS}")
    odds = won / staked if found[2] == "to" else won - 1
    if odds > LONGEST_ODDS:
        raise bad(f"A row pays at most {LONGEST_ODDS:,} to 1.")
    if (odds * DOLLAR).denominator != 1:
        raise bad(f"At {quoted(value)}, a stake of $1 would not win whole cents.")
    return Pay(odds, f"{found[1]} to {found[3]}" if found[2] == "to" else None)


def percentage(value: object) -> str:
    found = re.fullmatch(r"([-+]?\d{1,4}(?:\.\d{1,8})?) ?%", str(value).strip(), re.ASCII)
    if not found:
        raise bad(f'{quoted(value)} is not an edge. Type a percentage in quotes, such as "7.61%".')
    return found[1]
