"""A sheet is read as its writer meant, or refused with the place and the cause."""

from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tables.games.catalog import read_rules
from tables.games.choices import non_default_rules
from tables.games.refusal import Refusal
from tables.games.sheets import library
from tables.games.sheets.reading import read_sheet
from tests.support.hands import refused
from tests.support.sheets import rules_with, sheet


@pytest.mark.parametrize(
    ("when", "saying"),
    [
        ("banker.total == 6 or 7", "7 by itself is a number"),
        ("banker.total == 10", "from 0 to 9, so it is never 10"),
        ("banker.first.rank == 1", "with an ace as 14"),
        ("total == 6", "needs a group before it"),
        ("banker.totl == 6", "Type total."),
        ("bankr.wins", "Type banker."),
        ("banker.total", "is a number, not a test"),
        ("banker.pair == 1", "is a test, not a number"),
        ("banker.rank == 5", "for a single card"),
        ("banker.busts", "Baccarat has no fact .busts"),
        ("hand.pair", "Baccarat has no hand"),
        ("side.wins", "whose spot has {side}"),
        ("both.wins", "Only player, banker"),
        ("banker.all('eleven')", "is not a kind of card"),
        ("banker.all(K)", 'Type "K"'),
        ("banker.all(player)", "is not a kind of card"),
        ("banker.first.rank == 'K'", "is text"),
        ("banker.are('K X')", "is not a list of ranks or cards"),
        ("banker.all('K)", "is not closed"),
        ("banker.total * 2 == 4", 'cannot hold "*"'),
        ("banker.total == 6.5", "A number is whole"),
        ("banker.total ==", "cannot be read near"),
        ("", "is empty"),
        ("jackpot > 5", "no progressive meters"),
        ("__import__('os').system('x')", "is not part of a condition"),
        ("banker.__class__", "There is no fact"),
        ("[x for x in banker]", "is not part of a condition"),
        ("(" * 11 + "tie" + ")" * 11, "at most 10 deep"),
        ("not " * 200 + "tie", "at most 30 deep"),
        ("tie or " * 200 + "tie", "at most 1,000 characters"),
    ],
)
def test_a_bad_condition_is_refused_with_its_wager_and_row(when, saying):
    with refused("bad_sheet", 'Wager 1 ("mine"): Row 2 ("Row 2"): '):
        read_sheet(sheet("tie", when))
    with refused("bad_sheet", saying):
        read_sheet(sheet("tie", when))


DOUBLING = "".join(f'terms.t{n + 1} = "t{n} and t{n}"\n' for n in range(12)) + 'terms.t0 = "tie"'


@pytest.mark.parametrize(
    ("text", "saying"),
    [
        (sheet("tie", pays="10"), '"10 to 1" if the stake comes back'),
        (sheet("tie", pays='"10"'), '"10 for 1" if it is counted in'),
        (sheet("tie", pays='"3:2"'), 'Type "N to M"'),
        (sheet("tie", pays='"1 to 3"'), "would not win whole cents"),
        (sheet("tie", pays='"1 to 0"'), "is not a pay"),
        (sheet("tie", pays='"3 for 2"'), "is not a pay"),
        (sheet("tie", pays='"2000000 to 1"'), "at most 1,000,000 to 1"),
        (sheet("tie", pays='"$500"'), "no fixed-dollar prizes"),
        (sheet("tie", pays='"100% of the meter"'), "no progressive meters"),
        (sheet("tie", pays='["1 to 1", "2 to 1"]'), "the sheet has 1 paytable"),
        (sheet("tie", wager="envy = 5"), "no envy prizes"),
        (sheet("tie", wager='placed = "after the deal"'), "no wagers made in mid-hand"),
        (sheet("hand.third.all('7')", game="blackjack"), "hand.third is not in format 1"),
        (sheet("hand.pair", game="blackjack", wager="in_a_row = 2"), "only for baccarat"),
        (sheet("hand.pair", game="blackjack", spot="a_{side}"), "Only baccarat has sides"),
        (sheet("tie", wager='hlep = "x"'), "Type help."),
        (sheet("tie", spot="tie"), "already has a spot named tie"),
        (sheet("tie").replace('spot = "mine"', 'spot = "My Spot"'), "lower-case letters"),
        (sheet("tie").replace("format = 1", "format = 2"), "Type format = 1"),
        (sheet("tie").replace('title = "Mine"', ""), "title is missing"),
        (sheet("tie").replace('"Mine"', '"Mi\\u202ene"'), "cannot be printed"),
        (sheet("tie").replace("rows = [", "rows = "), "not TOML"),
        (sheet("a", wager='terms = { a = "b", b = "a" }'), "defined by itself"),
        (sheet("tie", wager='terms = { unused = "nonsense" }'), "In the term unused"),
        (sheet("t12", wager=DOUBLING), "over 5,000 parts"),
        (sheet(*["tie"] * 41), "at most 40 rows"),
        (
            sheet("tie", top='call = { say = "X", value = "player.third.total" }'),
            "not always drawn",
        ),
        (sheet("tie") + "#" * 32_000, "at most 32,000 characters"),
        (sheet("tie", top="x = " + "[" * 2000), "too deeply"),
        (sheet("tie", top="a." * 2000 + "a = 1"), "at most 1,000 dots"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_sheet_is_refused_with_the_cause(text, saying):
    with refused("bad_sheet", saying):
        read_sheet(text)


@pytest.mark.parametrize(
    ("pays", "odds", "posted"),
    [
        ("5 to 2", Fraction(5, 2), "5 to 2"),
        ("10 for 1", 9, "9 to 1"),
        ("0.54 TO 1", Fraction(54, 100), "0.54 to 1"),
        ("1,000 to 1", 1000, "1,000 to 1"),
        ("Push", 0, "push"),
    ],
)
def test_pays(pays, odds, posted):
    [line] = rules_with(sheet("tie", pays=f'"{pays}"')).spots["mine"].lines
    assert (line.odds, line.odds_in_words) == (odds, posted)


def test_a_sheet_from_a_word_processor_reads_the_same():
    plain = sheet("banker.all('K')")
    curled = plain.replace('= "', "=\u00a0“").replace('"', "”").replace("'K'", "‘K’")
    saved = "\ufeff" + curled.replace("\n", "\r\n")
    assert read_sheet(saved).wagers == read_sheet(plain).wagers


def test_braces_in_a_sheets_text_stay_text():
    text = sheet("side.wins", spot="a_{side}", wager='help = "{0.__class__} {Side} %s"')
    assert rules_with(text).spots["a_banker"].help == "{0.__class__} Banker %s"


PIECES = [
    *"()[]{}\"'.,=<>!+-\\#\n 079é\x00",
    "and ",
    "not ",
    " in ",
    "side",
    ".third",
    "true",
    "1e9",
]


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(sorted(library.texts())),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 6), st.sampled_from(PIECES)), max_size=3),
)
def test_a_damaged_sheet_is_read_or_refused_and_never_raises_anything_else(name, damage):
    text = library.texts()[name]
    for share, cut, piece in damage:
        at = int(share * len(text))
        text = text[:at] + piece + text[at + cut :]
    with suppress(Refusal):
        read = read_sheet(text)
        assert all(spot.lines and spot.help for spot in read.spots(6))


def test_each_library_sheet_is_named_by_its_file_and_a_common_one_says_it_is_unchecked():
    assert [read.id for read in library.sheets()] == list(library.texts())
    notes = [read.spots(6)[0].note or "" for read in library.sheets()]
    assert sum("have not checked" in note for note in notes) == 19


def test_a_tables_rules_choose_a_sheets_paytable_and_limits():
    given = {"bonuses": "lucky-6,pairs", "lucky-6.paytable": "12-23", "pairs.max_bonus": "2500"}
    rules = read_rules("lucky-8", given)
    assert rules.spots["lucky_6"].top_odds == 23
    limits = [rules.limits(rules.spots[name]) for name in ("banker_pair", "lucky_6")]
    assert limits == [(100, 2500), (100, 10000)]
    assert non_default_rules(rules) == given
    assert read_rules("lucky-8", rules.settings()) == rules


@pytest.mark.parametrize(
    ("game", "given", "code", "saying"),
    [
        ("baccarat", {"bonuses": ["dragon7"]}, "unknown_sheet", "dragon-7"),
        ("baccarat", {"bonuses": ["buster"]}, "bad_rule", "is a blackjack sheet"),
        ("baccarat", {"bonuses": ["pairs", "pairs"]}, "bad_rule", "given twice"),
        ("lucky-8", {"bonuses": ["lucky-8"]}, "bad_rule", "have the spot lucky_8_player"),
        ("baccarat", {"lucky-6.paytable": "12-20"}, "unknown_rule", "has no rule"),
        (
            "baccarat",
            {"bonuses": ["lucky-6"], "lucky-6.paytable": "9"},
            "bad_rule",
            "12-20 or 12-23",
        ),
        ("baccarat", {"bonuses": ["pairs"], "pairs.min_bonus": 20000}, "bad_rule", "above the max"),
        ("blackjack", {"bonuses": ["high-tie-2"], "decks": 1}, "bad_rule", "with 1 deck"),
        ("baccarat", {"own_pays": "tie.1=9"}, "bad_rule", "this table has none"),
        ("baccarat", {"bonuses": [7]}, "bad_rule", "A bonus is a sheet's id"),
    ],
)
def test_sheets_that_do_not_fit_the_table_are_refused(game, given, code, saying):
    with refused(code, saying):
        read_rules(game, given)


def test_a_felt_holds_six_bonus_spots_in_baccarat_and_three_in_blackjack():
    read_rules("lucky-8", {"bonuses": "pairs,dragon-bonus"}).require_room()
    with refused(
        "too_many_bonuses", "room for 6 bonus spots at each seat, and these bonuses make 7"
    ):
        read_rules("lucky-8", {"bonuses": "pairs,dragon-bonus,dragon-7"}).require_room()
    with refused("too_many_bonuses", "room for 3"):
        read_rules("high-tie", {"bonuses": "over-under-13,buster"}).require_room()
