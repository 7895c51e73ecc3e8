"""Opening and editing tables that have sheets."""

import re

import pytest

from tables.games.catalog import read_rules
from tables.games.sheets import library
from tables.models import Action, Table
from tables.web import wording
from tests.pit.test_tables import rules_of, submit
from tests.support.hands import BANKER_WINS
from tests.support.pit import chips
from tests.support.sheets import sheet
from tests.support.tables import open_stacked

pytestmark = pytest.mark.usefixtures("olive")

OPEN, EDIT = "/pit/open/?game=baccarat", "/pit/tables/ours/edit/"
MINE = sheet("banker.natural", top='paytables = ["A", "B"]', pays='["3 to 1", "4 to 1"]')


def ticks(*ids):
    return {f"{name}.offered": "on" for name in ids}


def ticked(page):
    return re.findall(r'name="([\w-]+)\.offered" checked', page.text)


@pytest.fixture
def ours():
    """A table with a sheet from a file between two from the library, not in the library's order."""
    rules = {
        "bonuses": ["pairs", {"sheet": MINE}, "lucky-6"],
        "mine.paytable": "B",
        "pairs.max_bonus": 250_000,
        "own_pays": "mine.1=3.5",
    }
    return open_stacked("ours", "baccarat", rules, BANKER_WINS)


def test_ticked_sheets_are_opened_with_their_paytables_limits_and_own_pays(client):
    typed = {"lucky-6.paytable": "12-23", "pairs.max_bonus": "25", "pay.player_pair.1": "10"}
    submit(client, OPEN, name="Ours", **ticks("lucky-6", "pairs"), **typed)
    given = {"lucky-6.paytable": "12-23", "pairs.max_bonus": 2500, "own_pays": "player_pair.1=10"}
    assert rules_of("ours") == read_rules("baccarat", given | {"bonuses": "lucky-6,pairs"})
    assert Action.objects.get().new["bonuses"] == ["lucky-6", "pairs"]
    log = client.get("/pit/log/").text
    assert "Bonus maximum of pairs:</span> <bdi>$25" in log
    assert "[[wagers]]" not in log


def test_the_form_offers_the_sheets_that_the_game_can_take_each_with_its_edge(client):
    def offered(game):
        page = client.get(f"/pit/open/?game={game}")
        return {offer["sheet"].id: offer["edges"] for offer in page.context["sheets"]}

    baccarat = offered("baccarat")
    assert set(baccarat) == {one.id for one in library.sheets() if one.game == "baccarat"}
    assert baccarat["dragon-7"] == [("Dragon 7", "7.61%")]
    assert set(baccarat) - set(offered("lucky-8")) == {"lucky-8"}
    assert "High Tie (high-tie-2)" in client.get("/pit/open/?game=blackjack").text


def test_an_edit_of_something_else_keeps_the_sheets_as_they_were(client, ours):
    before = rules_of("ours")
    assert sorted(ticked(client.get(EDIT))) == ["lucky-6", "mine", "pairs"]
    submit(client, EDIT, name="Renamed")
    assert rules_of("ours") == before
    assert Action.objects.get().new == {"name": "Renamed"}


def test_a_form_with_no_ticks_at_all_keeps_the_sheets(client, ours):
    before = rules_of("ours").bonuses
    typed = client.get(EDIT).context["form"].typed
    older = {name: text for name, text in typed.items() if "." not in name and name != "bonuses"}
    assert client.post(EDIT, older | {"max_bet": "200"}).status_code == 302
    assert (rules_of("ours").max_bet, rules_of("ours").bonuses) == (20000, before)


def test_a_stored_sheet_is_not_replaced_by_the_librarys_of_the_same_id(client):
    older = library.sheet("dragon-7").text.replace("40 to 1", "35 to 1")
    open_stacked("ours", "baccarat", {"bonuses": [{"sheet": older}]})
    submit(client, EDIT, **ticks("panda-8"))
    assert rules_of("ours").spots["dragon_7"].top_odds == 35
    assert len(rules_of("ours").bonuses) == 2


def test_sheets_come_and_go_and_the_log_names_them_by_id(client, ours):
    submit(client, EDIT, **ticks("dragon-7"), **{"mine.offered": ""})
    assert rules_of("ours").own_pays == ""
    log = client.get("/pit/log/").text
    assert "<bdi>pairs, mine, lucky-6</bdi> → <bdi>pairs, lucky-6, dragon-7</bdi>" in log
    assert "Paytable of mine:</span> <bdi>B</bdi> → <bdi>none</bdi>" in log
    for page in "/pit/", "/pit/tables/ours/":
        assert "Pairs, Lucky 6, Dragon 7" in client.get(page).text


@pytest.mark.parametrize(
    ("ids", "fault", "says"),
    [
        (["21-plus-3", "buster", "over-under-13"], {}, "room for 3 bonus spots"),
        (["high-tie-1", "high-tie-3"], {}, "have the spot high_tie"),
        (["high-tie-2"], {"decks": "1"}, "has no pays for"),
        (["buster"], {"buster.min_bonus": "500"}, "is above the maximum"),
        (["buster"], {"buster.min_bonus": "lots"}, "Bonus minimum of buster cannot be"),
        (["high-tie-1"], {"high-tie-1.paytable": "best"}, "paytable cannot be"),
    ],
)
def test_a_refusal_names_its_cause_and_keeps_all_that_was_typed(client, ids, fault, says):
    ids = [*ids, "lucky-ladies"]
    typed = {
        "lucky-ladies.max_bonus": "17",
        "pay.lucky_ladies.1": "900",
        f"{ids[0]}.max_bonus": "9",
    }
    if "buster" in ids:
        typed["pay.buster.1"] = "222"
    page = submit(client, "/pit/open/?game=blackjack", name="No", **ticks(*ids), **typed, **fault)
    assert (page.status_code, Table.objects.count()) == (400, 0)
    assert says in page.text
    assert sorted(ticked(page)) == sorted(ids)
    assert all(f'name="{name}" value="{text}"' in page.text for name, text in typed.items())


def test_a_private_table_copies_the_sheets_and_the_api_gives_their_ids(client, ours):
    slug = client.post("/private/", {"like": "ours"}).url.split("/")[2]
    assert rules_of(slug) == rules_of("ours")
    [listed] = client.get("/api/v1/tables").json()
    assert listed["rules"]["bonuses"] == ["pairs", "mine", "lucky-6"]
    assert listed["summary"].startswith("Bet on Player Pair, Banker Pair, Mine or Lucky 6")


def test_the_lobby_gives_the_range_of_a_tables_bonus_limits_or_none(client, ours):
    open_stacked("plain", "blackjack")
    shown = re.findall(r"<dt>Bonus</dt><dd>(.*?)</dd>", client.get("/").text)
    assert shown == ["$1–$2,500", "None"]


def test_history_and_replays_outlive_a_sheet_whose_wager_was_riding(client, pit, olive):
    riding = sheet("banker.wins", wager="in_a_row = 2")
    table = open_stacked("ours", "baccarat", {"bonuses": [{"sheet": riding}]}, BANKER_WINS * 2)
    pit.do(table, olive, "sit", seat=1)
    pit.play(table, olive, banker=1000, mine=500)
    submit(client, EDIT, **{"mine.offered": ""})
    pit.play(table, olive, banker=1000)
    assert chips(olive) == (501_900, 0)
    rounds = client.get("/me/").context["rounds"]
    assert [[w["label"] for w in one["wagers"]] for one in rounds] == [
        ["Banker"],
        ["Banker", "Mine"],
    ]
    assert "Row 1" in client.get("/tables/ours/rounds/1/").text
    assert "Row 1" not in client.get("/tables/ours/rounds/2/").text


def test_rules_are_worded_by_their_preset_and_sheets_by_id():
    given = {"world_version": 2, "bonuses": "pairs", "pairs.max_bonus": 2500}
    assert wording.title(read_rules("baccarat-world", given)) == (
        "Baccarat World · World version: 2: a tie leaves it · Sheets: pairs"
        " · Bonus maximum of pairs: $25"
    )
