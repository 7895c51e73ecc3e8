"""A sheet goes into the form and comes out the same."""

import msgspec
import pytest

from tables.games.refusal import Refusal
from tables.games.sheets import library
from tables.games.sheets.conditions.parsing import Parser
from tables.games.sheets.reading import read_sheet
from tables.pit.workshop import clauses
from tables.pit.workshop.draft import SheetForm
from tables.pit.workshop.filling import form_of
from tables.pit.workshop.writing import ids_for, write
from tests.pit.workshop.drafts import form
from tests.support.sheets import sheet

COMMENTED = """# From the paper of 3 May
format = 1
id = "mine"
title = "No. #1" # as printed
game = "baccarat"

[[wagers]]
# The only wager
spot = "mine"
label = '''It's #1'''
rows = [
  # The best
  { name = "Pair", pays = "11 to 1", when = 'player.all("K")' },
  { name = "Tie", pays = "push", when = "tie" }, # ask Bob
]
"""


def written(typed):
    return read_sheet(write(msgspec.convert(typed, SheetForm), "mine"))


@pytest.mark.parametrize("name", library.texts())
def test_a_library_sheet_comes_out_as_it_went_in(name):
    before = library.sheet(name)
    after = read_sheet(write(form_of(before.text), name))
    for part in "id", "title", "game", "paytables", "call", "wagers":
        assert getattr(after, part) == getattr(before, part)


def test_comments_stay_with_their_wager_or_row():
    filled = form_of(COMMENTED)
    [wager] = filled.wagers
    assert [part.comment for part in (filled, wager, *wager.rows)] == [
        "From the paper of 3 May\nas printed",
        "The only wager",
        "The best",
        "ask Bob",
    ]
    again = form_of(write(filled, "mine"))
    wager.rows[0].when = "player.all('K')"
    assert again == filled


def test_an_unfinished_form_comes_back_from_its_text():
    text = write(msgspec.convert(form("banker.totl = 6", "", pays="50"), SheetForm), "mine")
    assert write(form_of(text), "mine") == text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (sheet("tie", wager='help = "6 decks: a fine shoe"'), "Edit it as text"),
        (sheet("tie", wager='reason = "if tie: well"'), "Edit it as text"),
        (sheet("tie", wager="colour = 3"), "There is no key"),
        (sheet("tie", pays="50"), "A bare 50"),
        (sheet("hand.pair", game="blackjack", wager="in_a_row = 2"), "only for baccarat"),
        ("wagers = 3", "format is missing"),
    ],
)
def test_text_that_the_form_would_change_has_no_form(text, cause):
    with pytest.raises(Refusal, match=cause):
        form_of(text)


def test_typed_text_stays_text():
    words = "a\" \\ # ''' ]\nid = \"x"
    read = written(form(title=words, help=[words], comment=words + "\r\x00\nformat = 2"))
    assert read.id == "mine"
    assert read.title == read.spots(8)[0].help == " ".join(words.split())


@pytest.mark.parametrize(
    ("wager", "spots"),
    [
        ({}, ["banker_six"]),
        ({"label": "Tie"}, ["tie_2"]),
        ({"label": "龍"}, ["mine"]),
        ({"label": "Crème {Side}", "sided": True}, ["creme_player", "creme_banker"]),
        ({"label": "x" * 40, "sided": True}, [f"{'x' * 20}_player", f"{'x' * 20}_banker"]),
        ({"spot": "own", "sided": True}, ["own_player", "own_banker"]),
        ({"spot": "{side}_own"}, ["own"]),
    ],
)
def test_a_spot_is_named_from_the_label(wager, spots):
    assert [one.spot for one in written(form(**wager)).wagers] == spots


def test_an_id_is_made_from_any_title():
    titles = ["21+3 Deluxe", "龍", "a_b " * 15]
    assert [next(ids_for(t)) for t in titles] == ["21-3-deluxe", "sheet", "-".join("ab" * 9)]


@pytest.mark.parametrize("game", ["baccarat", "blackjack"])
def test_every_clause_on_offer_is_a_condition_of_its_own(game):
    texts = []
    for heading in clauses.headings(game):
        for clause in heading.clauses:
            for _, text in clause.choices:
                Parser(game, "banker" if heading.sided else None).test(text)
                texts.append(text)
    assert len(set(texts)) == len(texts)
    assert not any(" and " in text for text in texts)
