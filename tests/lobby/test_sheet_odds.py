"""The odds pages and the API, for the library's sheets and for a table's own."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event, Semaphore

import pytest

from tables.games.cards import DECK
from tables.games.catalog import read_rules
from tables.games.sheets import library
from tables.lobby.odds import edges, protection, runs, urls
from tables.models import Class, Enrolment, Table
from tables.odds.simulation import counter
from tests.odds.test_pages import rows
from tests.support.clients import eventually
from tests.support.server import PATIENCE
from tests.support.sheets import rules_with, sheet
from tests.support.tables import open_stacked

MINE = sheet("player.pair", top='paytables = ["A", "B"]', pays='["10 to 1", "12 to 1"]')


@pytest.fixture
def ours():
    rules = {"bonuses": [{"sheet": MINE}, "dragon-7"], "mine.paytable": "B", "decks": 6}
    return open_stacked("ours", "baccarat", rules)


def edge_of(client, address, spot, **query):
    page = client.get(address, query)
    return next(w["house_edge"] for w in page.context["wagers"] if w["spot"].name == spot)


def pair_edge(pays, decks):
    return f"{1 - (pays + 1) * (4 * decks - 1) / (52 * decks - 1):.4%}"


def test_the_overview_lists_every_common_wager_as_unchecked_and_links_to_its_page(client):
    page = client.get("/odds/")
    assert "common wagers that we have not checked against an approved document" in page.text
    listed = [row for section in page.context["common"] for row in section["rows"]]
    labels = {wager.label for one in library.sheets("common") for wager in one.wagers}
    assert {row["wager"] for row in listed} == labels
    [cell] = (row["cells"][-1] for row in listed if row["paytable"] == "paytable 12-23")
    assert cell["edge"] == edge_of(client, cell["page"], "lucky_6")
    cells = [cell for row in listed for cell in row["cells"]]
    assert page.text.count("favours the player") == sum(c["edge"][0] == "-" for c in cells) > 0
    exported = {(r["spot"], r["decks"]): r for r in rows(client.get("/odds/paytables.csv"))}
    assert f"{float(exported['player_pair', '8']['house_edge']):.4%}" == pair_edge(11, 8)


@pytest.mark.parametrize("game", ["baccarat", "blackjack"])
def test_a_game_with_no_bonus_says_so(client, game):
    for page in "", "protection/", "effects.csv", "counter.csv":
        response = client.get(f"/odds/{game}/{page}")
        assert "has no bonus wager" in response.text
        assert response.status_code == (400 if page.endswith(".csv") else 200)


def test_own_pays_removed_cards_and_effects_follow_an_added_sheet(client):
    query = {"bonuses": "pairs", "own_pays": "player_pair.1=12"}
    assert edge_of(client, "/odds/baccarat/", "player_pair", **query) == pair_edge(12, 8)
    query["removed"] = " ".join(DECK * 2)
    assert edge_of(client, "/odds/baccarat/", "player_pair", **query) == pair_edge(12, 6)
    effects = client.get(client.get("/odds/baccarat/", query).context["protection_page"])
    assert [edge for _, edge in effects.context["bonuses"]] == [pair_edge(12, 6), pair_edge(11, 6)]


def test_the_form_adds_ticked_sheets_and_forgets_the_settings_of_an_unticked_one(client):
    form = {"form": "rules", "lucky-6.paytable": "12-23", "own_pays": "lucky_6.2=11"}
    kept = client.get("/odds/baccarat/", form | {"bonuses": ["lucky-6", "pairs"]})
    assert list(kept.context["rules"].spots)[3:] == ["lucky_6", "player_pair", "banker_pair"]
    assert [line.odds for line in kept.context["rules"].spots["lucky_6"].lines] == [23, 11]
    dropped = client.get("/odds/baccarat/", form | {"bonuses": "pairs"})
    assert dropped["HX-Replace-Url"] == "/odds/baccarat/?bonuses=pairs"


def test_the_soft_17_rule_is_offered_only_where_a_wager_is_on_the_dealers_draws(client):
    for name, offered in ("buster", True), ("21-plus-3", False):
        page = client.get("/odds/blackjack/", {"bonuses": name}).text
        assert ("rule-dealer_hits_soft_17" in page) == offered


@pytest.mark.parametrize("page", ["", "protection/", "odds.csv", "effects.csv"])
@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"bonuses": "buster,over-under-13,lucky-lucky"}, "room for 3 bonus spots"),
        ({"bonuses": "pairs"}, "is a baccarat sheet"),
        ({"bonuses": sheet("hand.pair", game="blackjack")}, "There is no sheet"),
        ({"bonuses": "buster", "decks": 1, "removed": " ".join(DECK[6:])}, "could run out"),
    ],
)
def test_sheets_that_cannot_be_priced_together_are_refused(client, page, query, cause):
    response = client.get(f"/odds/blackjack/{page}", query)
    assert response.status_code == 400
    assert cause in response.text


def test_a_counters_run_that_would_take_too_long_says_so(client, monkeypatch):
    monkeypatch.setattr(protection, "runs", runs.Runs())
    monkeypatch.setattr(counter, "MOST_COST", 1)
    address = "/odds/blackjack/protection/?bonuses=buster&shoes=1"
    eventually(lambda: "Ask for at most" in client.get(address).text)


def test_a_tables_link_shows_its_own_sheets_and_every_link_from_there_keeps_them(client, ours):
    answer = client.get("/api/v1/tables/ours/odds").json()
    assert f"{answer['wagers']['mine']['house_edge']:.4%}" == pair_edge(12, 6)
    for address in answer["page"], "/odds/baccarat/?table=ours":
        assert edge_of(client, address, "mine") == pair_edge(12, 6)
    page = client.get(answer["page"])
    assert "no-store" in page["Cache-Control"]
    assert pair_edge(12, 6) in client.get(page.context["protection_page"]).text
    assert "mine" in {row["spot"] for row in rows(client.get(page.context["csv"]))}
    other = {"table": "ours", "bonuses": "mine"}
    assert edge_of(client, "/odds/baccarat/", "mine", **other) == pair_edge(10, 8)
    unticked = client.get("/odds/baccarat/", other | {"bonuses": ""})["HX-Replace-Url"]
    assert client.get(unticked).context["rules"] == read_rules("baccarat", {})


def test_a_link_names_its_table_only_if_a_sheet_differs_from_the_librarys(client):
    older = library.sheet("pairs").text.replace("11 to 1", "9 to 1")
    for slug, bonus, pays in ("same", "pairs", 11), ("older", {"sheet": older}, 9):
        open_stacked(slug, "baccarat", {"bonuses": [bonus]})
        page = client.get(f"/api/v1/tables/{slug}/odds").json()["page"]
        assert (slug in page) == (slug == "older")
        assert edge_of(client, page, "player_pair") == pair_edge(pays, 8)


def test_a_class_tables_sheets_are_for_those_who_may_see_the_table(client, ours, ada):
    klass = Class.objects.create(name="Evening", code="abc")
    Table.objects.update(klass=klass)
    pages = "", "protection/", "odds.csv", "effects.csv"

    def statuses(game="baccarat", slug="ours"):
        return {client.get(f"/odds/{game}/{page}", {"table": slug}).status_code for page in pages}

    assert statuses() == {404}
    Enrolment.objects.create(klass=klass, player=ada)
    assert statuses() == {200}
    assert statuses(game="lucky-8") == statuses(slug="no\0where") == {404}


def test_only_pages_that_name_a_table_take_turns(client, ours, monkeypatch):
    monkeypatch.setattr(urls, "_TURNS", Semaphore(1))
    monkeypatch.setattr(urls, "_LONGEST_WAIT", 0)
    assert client.get("/odds/baccarat/?table=nowhere").status_code == 404
    assert client.get("/odds/baccarat/?table=ours").status_code == 200
    with urls._TURNS:
        assert client.get("/odds/baccarat/?table=ours").status_code == 503
        assert client.get("/odds/baccarat/?bonuses=pairs").status_code == 200


def test_other_tables_get_their_edges_while_a_sheet_is_first_priced(client, ours, monkeypatch):
    slow, price = rules_with(sheet("tie", spot="slow")), edges._price
    begun, release = Event(), Event()

    def held(rules):
        if rules == slow:
            begun.set()
            release.wait(PATIENCE)
        return price(rules)

    monkeypatch.setattr(edges, "_price", held)
    with ThreadPoolExecutor() as pool:
        first, second = (pool.submit(edges.full_shoe, slow) for _ in range(2))
        assert begun.wait(PATIENCE)
        assert "mine" in client.get("/api/v1/tables/ours/odds").json()["wagers"]
        assert not first.done()
        release.set()
        assert first.result() is second.result()
