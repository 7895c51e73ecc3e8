"""Rosters, card lists and scenarios, as people really have them."""

import json
import re
import zipfile
from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from tables.games.cards import DECK
from tables.games.records import scenario
from tables.games.refusal import Refusal
from tables.management.json_files import json_values
from tables.pit.files.card_lists import read_card_list
from tables.pit.files.roster import read_roster
from tests.games.test_cases import CASES

TRAINEES = [("José Núñez", "jose@example.com"), ("Zoë O’Brien", "zoe@example.com"), ("Ann Lee", "")]
PLAIN = "Name,Email\n" + "".join(f"{name},{email}\n" for name, email in TRAINEES)
SPLIT = "Id,SURNAME,first_name,E-mail address\n" + "".join(
    f"7,{name.split()[1]},{name.split()[0]},{email.upper()}\n" for name, email in TRAINEES
)
CYRILLIC = "\n".join(["Name", "Иван Петров", "Мария Сидорова"]).encode("cp1251")
quickly = settings(max_examples=150, derandomize=True, deadline=None, database=None)


def workbook(hidden=(), **sheets):
    book, saved = Workbook(), BytesIO()
    book.remove(book.active)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for line in text.splitlines():
            sheet.append([int(cell) if cell.isdecimal() else cell for cell in line.split(",")])
    book.save(saved)
    return saved.getvalue()


def with_sheet_changed(content, change):
    copy = BytesIO()
    with (
        zipfile.ZipFile(BytesIO(content)) as old,
        zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "sheet1" in name else old.read(name))
    return copy.getvalue()


def as_bytes(content):
    return content if isinstance(content, bytes) else content.encode()


def read(content, **options):
    return [(name, email) for _, name, email in read_roster(as_bytes(content), **options).trainees]


BOOK = workbook(Roster=PLAIN)
SAME = {
    "plain": PLAIN,
    "a byte-order mark": PLAIN.encode("utf-8-sig"),
    "Excel's Unicode text": PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": PLAIN.encode("utf-16-be"),
    "Windows-1252 and semicolons": PLAIN.replace(",", ";").encode("cp1252"),
    "old Mac line ends": PLAIN.replace("\n", "\r"),
    "a title and blank rows": "Trainees\nSpring; evenings, 2026\n,\n" + PLAIN.replace("\n", "\n\n"),
    "a separator line": "sep=;\n" + PLAIN.replace(",", ";"),
    "first and last names": SPLIT,
    "Name beside Surname": SPLIT.replace("first_name", "Name"),
    "quoted and spaced": re.sub(r"[^,\n]+", r' "\g<0>" ', PLAIN),
    "accents as separate marks": PLAIN.replace("é", "e\u0301").replace("Ann ", "Ann\u00a0"),
    "a gradebook": PLAIN.replace("Name,Email", "Student,Student Email\n Points Possible,"),
    "a total": SPLIT + "Total,,,,3\n",
    "two files joined": PLAIN.replace("Ann Lee", "\ufeffName,Email\nAnn Lee"),
    "a row given twice": PLAIN + "josé núñez,JOSE@example.com",
    "no email, in words": PLAIN.replace("Lee,", "Lee,N/A"),
    "a workbook": workbook(Notes="Bring a pen", Roster="Spring class\n\n" + SPLIT),
    "a hidden sheet": workbook(Roster=PLAIN, Old="Name\nBob", hidden=["Old"]),
    "a sheet that understates its size": with_sheet_changed(
        BOOK, lambda xml: xml.replace(b'ref="A1:B4"', b'ref="A1"')
    ),
}


@pytest.mark.parametrize("form", SAME)
def test_a_roster_gives_the_same_trainees_however_it_was_saved(form):
    assert read(SAME[form]) == TRAINEES


def test_a_comma_may_be_part_of_a_name_and_namesakes_differ_by_email():
    assert read("Name\nLee, Ann\n") == [("Lee, Ann", "")]
    assert read("Al Day,a@x.org\nAl Day,b@x.org") == [("Al Day", "a@x.org"), ("Al Day", "b@x.org")]


def test_what_was_assumed_or_left_out_is_said():
    notices = read_roster((PLAIN + "Total: 3\n").encode("cp1252")).notices
    assert "read as Windows-1252" in notices[0]
    assert notices[1:] == ['Row 5, "Total: 3", is no trainee, and was left out.']


def test_a_code_page_or_a_sheet_can_be_named():
    assert read(CYRILLIC, code_page="windows-1251")[0][0] == "Иван Петров"
    assert read(workbook(Day="Name\nBob", Night=PLAIN), sheet="night") == TRAINEES
    with pytest.raises(Refusal, match='There is no encoding "zip"'):
        read(PLAIN.encode("cp1252"), code_page="zip")


REFUSED = {
    "The roster is empty": "\n,,\n",
    "no trainees below them": "Name,Email\n",
    'No column is headed as names: row 1 begins "Ann Lee"': "Ann Lee\nBob Ray",
    "Row 2 has two columns for the email": "Title\nName,Email,E-mail\nAl,a@x.org,b@x.org",
    "a column for the first name but none for the last": "First name\nAnn",
    "Row 5 has no name": PLAIN + ",bob@example.com",
    'Row 5: "bob at home" is not one email address': PLAIN + "Bob,bob at home",
    "Row 5 has more cells than the headings in row 1": PLAIN + "Ray, Bob,bob@example.com",
    "Row 2 has a quotation mark out of place or unclosed": 'Name,Notes\nAl,"late\nBob,early',
    'Rows 2 and 5 give "jose@example.com" for both': PLAIN + "Bob,jose@example.com",
    'Rows 4 and 5 both name "ann lee"': PLAIN + "ann lee,",
    "in place of a name": PLAIN + "bob@example.com,",
    "Row 5 has a formula's error": PLAIN + "#REF!,",
    "at most 200 characters": PLAIN + "B" * 201,
    "it may be Cyrillic, cp1251": CYRILLIC,
    'Row 2 reads as "JosŽ': PLAIN.encode("mac-roman"),
    "is not text": PLAIN + "B\0b,",
    "an old Excel file": b"\xd0\xcf\x11\xe0" + bytes(100),
    "a web page": "<html><table><tr><td>Name",
    "is damaged": BOOK[:-200],
    'Say which to read: "Day" or "Night"': workbook(Day=PLAIN, Night=PLAIN),
    "over 5 MB": PLAIN + "\n" * 5 * 2**20,
    "over 10,000 rows": "Name\n" + "".join(f"Al {n}\n" for n in range(10_001)),
    "unpacks to over 20 MB": with_sheet_changed(BOOK, lambda xml: xml + b" " * 20 * 2**20),
    "over 500,000 cells": with_sheet_changed(BOOK, lambda xml: xml + b"<c/>" * 500_000),
    "is not an Excel workbook": with_sheet_changed(
        BOOK, lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml
    ),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_is_ambiguous_or_too_large_is_refused_with_its_row_and_cause(cause):
    with pytest.raises(Refusal, match=re.escape(cause)):
        read(REFUSED[cause])


def test_ten_thousand_rows_are_within_the_limit():
    assert len(read("Title\nName\n" + "".join(f"Al {n}\n" for n in range(10_000)))) == 10_000


@pytest.mark.parametrize(
    "content",
    [
        "KS 9H TD AC",
        "k♠, 9♥\r\n10 ♦; a♣\ufe0f\r\n".encode("utf-16"),
        "Tuesday’s hands\r\rks\t9h  # the first two\rtd|ac".encode("cp1252"),
        '\ufeff"KS","9H"\n"10D","AC"\n',
        "Hand,Card 1,Card 2,Notes\n1,KS,9H,easy\n2,TD,AC,hard",
        'Cards\n"KS, 9H"\nTD, AC',
        workbook(Hands="Card,Checked\nKS,yes\n9H,yes\n\n10d,no\nAC,no"),
    ],
    ids=lambda content: ascii(content)[:30],
)
def test_a_list_gives_the_same_cards_however_it_was_saved(content):
    assert read_card_list(as_bytes(content)).cards == ("KS", "9H", "TD", "AC")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("KS 9H\n2D 1C", 'Line 2: "1C" is not a card'),
        ("KX\n9H", 'Line 1: "KX" is not a card'),
        ("Card\nKing\n9H", 'Line 2: "King" is not a card'),
        ("Nothing here", "There are no cards"),
        ("KS " * 1001, "at most 1,000 cards"),
    ],
    ids=lambda value: value[:20],
)
def test_a_list_with_something_else_in_it_is_refused(content, cause):
    with pytest.raises(Refusal, match=cause):
        read_card_list(content.encode())


_PIECES = ["Name", "email", "First name", "Surname", "Card", "a@b.c", "KS", "10♥", "é", "\ud800"]
_TEXTS = st.lists(st.sampled_from([*_PIECES, *',;\t\n\r"# \0']) | st.text(max_size=3)).map("".join)
FILES = st.one_of(
    st.binary(),
    st.builds(
        lambda top, text, encoding: (top + text).encode(encoding, errors="replace"),
        st.sampled_from(["", "Name\n", PLAIN, "KS 9H 2D KC\n"]),
        _TEXTS,
        st.sampled_from(["utf-8", "utf-16", "utf-16-le", "utf-32", "cp1252"]),
    ),
    st.builds(
        lambda at, noise: with_sheet_changed(BOOK, lambda xml: xml[:at] + noise + xml[at + 2 :]),
        st.integers(0, 1000),
        st.sampled_from([b"", b"99", b"<", b'"', b"\xff"]),
    ),
)


@quickly
@given(FILES)
def test_any_file_gives_trainees_and_cards_or_a_one_line_refusal(content):
    for reader in read_roster, read_card_list:
        found = attempt(reader, content)
        if reader is read_roster and found:
            assert all(name and not {"\0", "\t", "\n"} & {*name, *e} for _, name, e in found[0])
        elif found:
            assert set(found.cards) <= set(DECK)


def attempt(reader, content):
    try:
        return reader(content)
    except Refusal as refusal:
        message = refusal.message
    assert message.isprintable()
    return None


_VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | _TEXTS,
    lambda values: st.lists(values, max_size=2) | st.dictionaries(_TEXTS, values, max_size=2),
    max_leaves=3,
)


def _spoiled(data, value):
    """The same JSON, with one value somewhere within it replaced."""
    if not (value and isinstance(value, list | dict) and data.draw(st.integers(0, 5))):
        return data.draw(_VALUES)
    copy = value.copy()
    key = data.draw(st.sampled_from(list(value) if isinstance(value, dict) else range(len(value))))
    copy[key] = _spoiled(data, value[key])
    return copy


@quickly
@given(st.data())
def test_any_scenario_file_is_dealt_or_gets_a_one_line_refusal(data):
    def deal(content):
        return [scenario.deal(scenario.read_scenario(one)) for _, one in json_values(content)]

    case = data.draw(st.sampled_from(CASES))
    fields = {key: case[key] for key in case.keys() - {"name", "expect"}}
    spoiled = json.dumps(_spoiled(data, dict(sorted(fields.items())))).encode()
    for content in spoiled, data.draw(FILES):
        assert isinstance(attempt(deal, content), list | None)
