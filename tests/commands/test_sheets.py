"""`sheets`, `check_sheet` and `--bonus`."""

import json

import pytest
from django.core.management import CommandError

from tables.games.sheets import library
from tables.live import state
from tables.models import Table
from tests.support.sheets import sheet


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "mine.toml").write_bytes(text.encode(encoding))
        return tmp_path / "mine.toml"

    return save


@pytest.fixture
def check(run, saved):
    def checked(text, *rules):
        flags = [flag for rule in rules for flag in ("--rule", rule)]
        return json.loads(run("check_sheet", saved(text), "--json", *flags)[0])

    return checked


def warnings(report):
    return {warning["code"]: warning["message"] for warning in report["warnings"]}


def with_edge(name, printed, label):
    line = f'label = "{label}"\n'
    return library.texts()[name].replace(line, f'{line}printed_edge = "{printed}"\n')


def test_sheets_lists_the_library(run):
    listed = {entry["id"]: entry for entry in json.loads(run("sheets", "--json")[0])}
    spots = ["player_pair", "banker_pair"]
    assert listed["pairs"] == {"id": "pairs", "title": "Pairs", "game": "baccarat", "spots": spots}
    assert "have not checked against an approved document:\n  21-plus-3" in run("sheets")[0]
    assert run("sheets", "buster")[0] == library.texts()["buster"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_sheet_from_notepad_or_word_reads_the_same(run, saved, encoding):
    text = library.texts()["dragon-7"].replace('= "', "= “").replace('"', "”").replace("\n", "\r\n")
    assert run("check_sheet", saved(text, encoding)) == run("check_sheet", "dragon-7")


@pytest.mark.parametrize(
    ("text", "saying"),
    [
        ("{\\rtf1 format = 1}", "choose plain text"),
        ("", "format is missing"),
        ("#" * 200_000, "at most 32,000 characters"),
        (
            sheet("banker.total == 10"),
            r'mine.toml: Wager 1 \("mine"\): Row 1 \("Row 1"\): .total is',
        ),
    ],
    ids=["rtf", "empty", "large", "condition"],
)
def test_a_file_that_cannot_be_dealt_is_refused_by_name(run, saved, text, saying):
    for arguments in ("check_sheet",), ("odds", "baccarat", "--bonus"):
        with pytest.raises(CommandError, match=saying):
            run(*arguments, saved(text))


def test_a_name_that_is_neither_an_id_nor_a_file_says_so(run):
    with pytest.raises(CommandError, match=r'no sheet "dragon7". Choose .*dragon-7'):
        run("odds", "baccarat", "--bonus", "dragon7")
    with pytest.raises(CommandError, match=r"Cannot read gone\.toml"):
        run("odds", "baccarat", "--bonus", "gone.toml")


def test_a_row_that_never_occurs_is_told_from_one_that_is_shadowed(check):
    text = sheet(
        "hand.total == 20", "hand.pair and hand.suited", "hand.are('K Q')", game="blackjack"
    )
    found = warnings(check(text, "decks=1"))
    assert '"Row 2" never occurs with 1 deck' in found["never_occurs"]
    assert '"Row 3" is never paid, because "Row 1" always takes it' in found["shadowed"]
    assert "never_occurs" not in warnings(check(text, "decks=2"))


def test_an_edge_that_favours_the_player_or_is_absurd_is_named(check):
    royal = library.texts()["royal-match"].replace("25 to 1", "10 to 1").replace("5 to 2", "3 to 1")
    assert warnings(check(royal, "decks=1")) == {}
    assert "favours the player by 1.11" in warnings(check(royal, "decks=6"))["favours_player"]
    assert list(warnings(check(sheet("tie and both.count == 4")))) == ["high_edge"]


@pytest.mark.parametrize(
    ("name", "label", "printed", "rules", "saying"),
    [
        ("big-small", "Small", "5.27%", [], "its edge with 6 decks"),
        ("dragon-7", "Dragon 7", "9.86%", [], 'read as "for 1" in place of "to 1"'),
        ("buster", "Buster", "6.21%", ["dealer_hits_soft_17=false"], "a dealer who hits soft 17"),
        ("lucky-6", "Lucky 6", "11.70%", [], "the paytable 12-23"),
        ("dragon-7", "Dragon 7", "2%", [], "No other number of decks"),
    ],
)
def test_a_printed_edge_that_differs_is_explained(check, name, label, printed, rules, saying):
    assert (
        saying in warnings(check(with_edge(name, printed, label), *rules))["printed_edge_differs"]
    )


def test_a_printed_edge_that_agrees_is_no_warning(check):
    report = check(with_edge("dragon-7", "7.61%", "Dragon 7"))
    assert report["warnings"] == []
    assert report["wagers"]["dragon_7"]["house_edge"] == pytest.approx(0.07611334)


@pytest.mark.parametrize(
    ("name", "spot", "says"),
    [
        ("dragon-7", "dragon_7", "A tie loses it."),
        ("pairs", "player_pair", "On a tie it wins with Pair, and otherwise loses."),
        (
            "dragon-bonus",
            "dragon_banker",
            "On a tie it is a push with Natural tie, and otherwise loses.",
        ),
    ],
)
def test_it_says_what_a_tie_does(check, name, spot, says):
    assert check(library.texts()[name])["wagers"][spot]["tie"] == says


def test_a_sheets_text_is_printed_as_it_was_typed(run, saved):
    label = "[bold]:smile:[/] {0}"
    file = saved(sheet("tie").replace('label = "Mine"', f'label = "{label}"'))
    assert label in run("odds", "baccarat", "--bonus", file)[0]
    assert label in run("check_sheet", file)[0]


def test_a_table_keeps_a_sheet_whose_file_is_gone(db, run, saved):
    file = saved(sheet("tie"))
    run("open_table", "ez", "--game", "baccarat", "--bonus", "dragon-7", "--bonus", file)
    file.unlink()
    assert list(state.load(Table.objects.get()).rules.spots)[3:] == ["dragon_7", "mine"]


def test_a_table_with_too_many_spots_is_refused_with_the_reason(db, run):
    bonuses = [flag for name in ("over-under-13", "buster") for flag in ("--bonus", name)]
    with pytest.raises(CommandError, match="room for 3 bonus spots at each seat"):
        run("open_table", "full", "--game", "high-tie", *bonuses)
    assert not Table.objects.exists()
