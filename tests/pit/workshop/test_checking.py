"""What the editor is told of a draft."""

import re

import pytest

from tables.games.sheets import library
from tables.games.sheets.fields import LARGEST_SHEET
from tables.games.sheets.reading import MOST_ROWS, MOST_WAGERS
from tables.live.sockets.limits import LARGEST_FORM
from tables.odds.exact.trees import counting
from tests.pit.workshop.drafts import SIX, form, opened, said, send, upload
from tests.support.sheets import sheet


def test_a_row_is_read_back_with_its_odds_and_its_spot_on_the_felt(olive):
    words = said(olive, form())
    assert words["part-0-0"].startswith(
        "Banker wins with a three-card 6. 50 to 1 · comes 1 in 60.2"
    )
    assert words["part-0"] == (
        "Banker Six: house edge 15.2533%. Anything else loses. A tie loses it."
    )
    assert "15.2533%" not in said(olive, form(), rules={"decks": "6"})["summary"]
    view = send(olive, "check", form()).json()["view"]
    assert [spot["label"] for spot in view["spots"] if spot["bonus"]] == ["Banker Six"]


def test_each_fault_is_beside_its_row_and_the_others_are_still_read(olive):
    draft = form("banker.totl == 6", "banker.wins", "", SIX, "banker.total == 10")
    draft["wagers"].append({"label": "x" * 41, "rows": draft["wagers"][0]["rows"][1:2]})
    words = said(olive, draft)
    assert words["part-0-0"] == 'There is no fact "totl". Type total.'
    assert words["part-0-1"].startswith("Banker wins.")
    assert words["part-0-2"] == "This row still needs a condition."
    assert 'because "Row 2" always takes it first' in words["part-0-3"]
    assert "so it is never 10" in words["part-0-4"]
    assert "without the rows that cannot be read" in words["part-0"]
    assert "label must have 1 to 40 characters" in words["part-1"]
    assert "so far 3 mistakes to mend 1 warning" in words["summary"]


def test_the_odds_do_not_wait_for_names(olive):
    draft = form(title="")
    draft["wagers"][0]["rows"][0]["name"] = ""
    words = said(olive, draft)
    assert words["summary"] == "House edge 15.2533%"
    assert words["part"] == "The sheet still needs a title."
    assert words["part-0-0"].endswith("This row still needs a name.")


def test_a_wager_on_each_side_is_read_for_both_and_the_next_wager_keeps_its_place(olive):
    draft = form("side.pair", pays="11 to 1", sided=True)
    draft["wagers"] += form()["wagers"]
    words = said(olive, draft)
    assert "Banker Six Player" in words["part-0-0"]
    assert "Banker Six Banker" in words["part-0-0"]
    assert "15.2533%" in words["part-1"]


def test_a_row_that_a_paytable_lacks_does_not_shift_the_others(olive):
    draft = opened(olive.get("/pit/sheets/edit/?copy=21-plus-3"))["sheet"]
    flat, tiered = (said(olive, draft, rules={"paytable": name}) for name in ("flat", "tiered"))
    assert "left out" in flat["part-0-0"]
    assert ("9 to 1" in flat["part-0-1"], "40 to 1" in tiered["part-0-1"]) == (True, True)
    assert "settled straight after the deal" in flat["part-0"]


def test_a_sheet_for_some_decks_is_shown_with_those_until_others_are_chosen(olive):
    draft = form("hand.pair", game="blackjack", pays="2 decks: 12 to 1")
    assert "12 to 1" in said(olive, draft)["part-0-0"]
    words = said(olive, draft, rules={"decks": "6"})
    assert "no pays for Banker Six with 6 decks" in words["part"]
    assert "Decks" in words["rules"]


def test_typed_text_is_never_markup(olive):
    draft = form("<b>", "tie", title="<script>x</script>")
    answer = send(olive, "check", draft, hands=["<i>", ""]).json()
    shown = "".join(answer["html"].values())
    assert ("&lt;script&gt;" in shown, "<script" in shown, "<i>" in shown) == (True, False, False)


@pytest.mark.parametrize(
    ("copy", "hands", "words"),
    [
        ("lucky-6", ["KS QH 4D", "2C 10D 4H"], "Three cards pays 20 to 1, so $10 wins $200."),
        ("lucky-6", ["KS 9H", "2C 4D"], "Lucky 6: lose."),
        ("lucky-6", ["KS 4H", "2C 4D"], "it draws on 0 to 5. Give Player a third card."),
        ("lucky-6", ["KS 7H", "2C 4D KD"], "Take Banker’s third card away."),
        ("lucky-6", ["KS", "2C 4D"], "Give Player two cards, or three."),
        ("lucky-6", ["KS 7H", "2C 4"], 'Banker: Card 2, "4", is not a card'),
        ("lucky-6", ["KS " * 40, ""], "at most 100 characters"),
        ("world", ["KS 9H", "2C 4D"], "World Player, as win 3: win."),
        ("21-plus-3", ["KS QS", "2S"], "Flush pays 9 to 1"),
        ("21-plus-3", ["KS QS 2D", "2S"], "first two cards"),
        ("21-plus-3", ["KS QS", ""], "Give the dealer an up card."),
        ("lucky-ladies", ["QH QH", "AS"], "waits for the hole card"),
        ("lucky-ladies", ["QH QH", "AS KD"], "pays 1000 to 1"),
        ("buster", ["KS QS", "KD 6D"], "give the dealer a card on 16"),
        ("buster", ["KS QS", "KD 7D 9C"], "takes no card on 17"),
        ("buster", ["KS QS", "KD 6D 9C"], "Bust, 3 cards pays 2 to 1"),
        ("buster", ["2S 2S", "2S 2S 2S 2S 2S"], "2♠ cannot come 7 times from 6 decks."),
    ],
)
def test_a_hand_is_paid_or_refused_by_the_rules(olive, copy, hands, words):
    assert words in said(olive, library.texts()[copy], hands=hands)["tried"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_upload_fills_the_form(olive, encoding):
    text = sheet(SIX).replace("Mine", "Crème").replace("\n", "\r\n")
    draft = opened(upload(olive, text.encode(encoding)))
    assert (draft["sheet"]["title"], draft["follows"]) == ("Crème", None)


def test_an_upload_that_cannot_be_read_is_opened_as_text_with_its_fault(olive):
    text = sheet(SIX).replace('"baccarat"', "baccarat</script>")
    assert opened(upload(olive, text.encode()))["sheet"] == text
    assert "The sheet is not TOML" in said(olive, text)["part"]


@pytest.mark.parametrize(
    ("content", "cause"), [(b"%PDF-1.7", "a formatted document"), (b"#" * 200_000, "at most")]
)
def test_a_file_that_is_no_sheet_is_refused_on_the_list(olive, content, cause):
    response = upload(olive, content)
    assert (response.status_code, cause in response.text) == (400, True)


@pytest.mark.parametrize(
    "draft", ["", "[" * 5000, '{"sheet": 3}', '{"sheet": "\\ud800"}', '{"sheet": {"game": "x"}}']
)
def test_a_draft_of_the_wrong_shape_is_refused(olive, draft):
    response = olive.post("/pit/sheets/check/", {"draft": draft})
    assert (response.status_code, "cannot be read" in response.json()["error"]) == (400, True)


@pytest.mark.parametrize(
    ("query", "status"),
    [
        ("game=poker", 400),
        ("copy=nothing", 400),
        ("sheet=nothing", 404),
        ("sheet=a&version=x", 400),
    ],
)
def test_a_start_that_is_not_there_is_refused(olive, query, status):
    assert olive.get(f"/pit/sheets/edit/?{query}").status_code == status


@pytest.mark.slow
def test_the_largest_sheet_fits_in_a_request(olive):
    rows = [{"name": "🂡" * 15, "pays": ["1 to 1"], "when": "tie"}] * MOST_ROWS
    wagers = [{"label": f"W{n}", "rows": rows} for n in range(MOST_WAGERS)]
    text = send(olive, "check", {"title": "Large", "wagers": wagers}).json()["text"]
    text = "# " + "🂡" * (LARGEST_SHEET - len(text) - 3) + "\n" + text
    response = send(olive, "check", opened(upload(olive, text.encode()))["sheet"])
    assert int(response.request["CONTENT_LENGTH"]) < LARGEST_FORM
    assert response.json()["text"] == text
    assert "room for 6 bonus spots" in response.json()["html"]["part"]


@pytest.mark.slow
def test_an_estimate_is_labelled_and_a_row_with_no_example_spoils_nothing(olive, monkeypatch):
    monkeypatch.setattr(counting, "WAGER_STEPS", 8 * 10**6)
    dense = "player.how_many('hearts') > banker.how_many('hearts')"
    hidden = f"{dense} and both.straight and both.how_many('spades') > player.how_many('clubs')"
    words = said(olive, form(dense, hidden, pays="2 to 1"))
    assert re.search(r"estimated at [\d.-]+%, with a standard error of [\d.]+%", words["summary"])
    assert "It may only be rare." in words["part-0-1"]
