import csv
from fractions import Fraction
from io import StringIO
from threading import Event

import pytest

from tables.games.catalog import GAMES, read_rules
from tables.games.table import Timing
from tables.live.opening import open_table
from tables.lobby.odds import protection, runs
from tables.lobby.odds.query import read_pay
from tables.odds.simulation import cores, counter
from tests.support.clients import eventually
from tests.support.server import PATIENCE

pytestmark = pytest.mark.django_db


def rows(response):
    assert response["Content-Type"].startswith("text/csv")
    return list(csv.DictReader(StringIO(response.content.decode("utf-8-sig"))))


@pytest.fixture(autouse=True)
def queue(monkeypatch):
    monkeypatch.setattr(protection, "runs", runs.Runs())
    return protection.runs


def test_the_overview_shows_each_misprint_beside_the_exact_edge(client):
    page = client.get("/odds/").text
    assert all(words in page for words in ("9.4484%", "printed 9345%", "labels slipped a row"))
    listed = {(r["rules"], r["decks"]): r for r in rows(client.get("/odds/paytables.csv"))}
    assert listed["paytable=v3", "8"]["printed_percent"] == "5.04"


@pytest.mark.parametrize("game", GAMES)
def test_each_game_has_its_pages_and_their_csv(client, game):
    added = {"baccarat": {"bonuses": "pairs"}, "blackjack": {"bonuses": "buster"}}.get(game, {})
    spots = read_rules(game, added).spots
    bonuses = {name for name, spot in spots.items() if spot.bonus}
    listed = {row["spot"] for row in rows(client.get(f"/odds/{game}/odds.csv", added))}
    assert listed == set(spots) - {"main"}
    assert len(rows(client.get(f"/odds/{game}/effects.csv", added))) == 13 * len(bonuses)
    for page in f"/odds/{game}/", f"/odds/{game}/protection/":
        assert all(spots[name].label in client.get(page, added).text for name in bonuses)


def test_a_changed_pay_reaches_the_page_and_its_csv(client):
    query = {"pay.tie.0": "10", "pay.player.0": "1"}
    response = client.get("/odds/lucky-8/", query)
    assert "The player has the advantage: the house loses 4.6716%" in response.text
    assert response["HX-Replace-Url"] == "/odds/lucky-8/?pay.tie.0=10"
    changed = [
        r for r in rows(client.get("/odds/lucky-8/odds.csv", query)) if r["what_if"] == "yes"
    ]
    assert [(row["spot"], row["pays"]) for row in changed] == [("tie", "10.0"), ("tie", "-1.0")]


@pytest.mark.parametrize(
    ("typed", "odds"),
    [("8.5", "17/2"), (" 3:2", "3/2"), ("6 to 5", "6/5"), ("Push", "0"), ("-.5", "-1/2")],
)
def test_a_pay_is_read_as_dealers_write_it(typed, odds):
    assert read_pay("Tie", typed) == Fraction(odds)


@pytest.mark.parametrize("typed", ["abc", "1/0", "-2", "nan", "1e999999", "9" * 5000, "=1+1"])
def test_a_pay_that_cannot_be_read_is_named_and_the_tables_own_is_used(client, typed):
    page = client.get("/odds/lucky-8/", {"pay.tie.0": typed}).text
    assert "Tie cannot pay" in page
    assert "14.3596%" in page
    refusal = client.get("/odds/lucky-8/odds.csv", {"pay.tie.0": typed})
    assert (refusal.status_code, refusal.text.count("\n")) == (400, 1)


@pytest.mark.parametrize("page", ["", "protection/", "odds.csv", "effects.csv", "counter.csv"])
@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"decks": "7"}, "decks cannot be"),
        ({"dekcs": "6"}, "has no rule"),
        ({"removed": "KS " * 9}, "Cannot remove 9 of KS"),
    ],
)
def test_a_bad_shoe_or_rule_is_refused_with_its_cause(client, page, query, cause):
    response = client.get(f"/odds/tie-max/{page}", query)
    assert response.status_code == 400
    assert cause in response.text
    assert "House edge" not in response.text


@pytest.mark.parametrize("field", ["removed", "decks", "pay.tie.0", "shoes"])
def test_what_a_visitor_types_stays_text(client, field):
    page = "protection/" if field == "shoes" else ""
    text = client.get(f"/odds/tie-max/{page}", {field: '"><i>x'}).text
    assert "<i>x" not in text
    assert "&lt;i&gt;x" in text


def test_an_unknown_game_or_table_is_not_found(client):
    assert client.get("/odds/poker/").status_code == 404
    assert client.get("/api/v1/tables/nowhere/odds").status_code == 404


def test_the_form_replaces_a_pay_that_the_new_version_does_not_approve_and_says_so(client):
    query = {"world_version": 2, "world_banker_pays": 9, "world_player_pays": 7}
    assert client.get("/odds/baccarat-world/", query).status_code == 400
    response = client.get("/odds/baccarat-world/", query | {"form": "rules"})
    assert "so it is now 6.5" in response.text
    assert response["HX-Replace-Url"].endswith("?world_version=2&world_player_pays=7")


@pytest.mark.parametrize(
    ("game", "given", "spot", "edge"),
    [
        ("high-tie", {"decks": 2, "surrender": True}, "high_tie", "6.4754%"),
        ("tie-max", {"base": "ez", "max_spots": None, "aggregate_limit": 9}, "banker", "1.0183%"),
    ],
)
def test_a_table_gives_its_own_edges_and_their_page(client, game, given, spot, edge):
    open_table("own", read_rules(game, given), Timing(), None)
    answer = client.get("/api/v1/tables/own/odds").json()
    assert f"{answer['wagers'][spot]['house_edge']:.4%}" == edge
    assert "main" not in answer["wagers"]
    assert edge in client.get(answer["page"]).text


def test_a_counters_run_is_made_in_other_processes_while_the_page_shows_progress(
    client, queue, monkeypatch
):
    # On a busy machine, the lowest priority could keep it waiting for minutes.
    monkeypatch.setattr(cores, "BACKGROUND_NICENESS", 0)
    study = counter.plan(read_rules("lucky-8", {}), 2, 26, 1)
    expected = counter.run(study).bonuses[0][1].overall
    monkeypatch.delattr(counter, "SimulatedSeat")  # From here on, this process cannot deal.
    page, export = (f"/odds/lucky-8/{end}?shoes=2&cut=26" for end in ("protection/", "counter.csv"))
    with queue._turn:
        assert "<progress" in client.get(page).text
    eventually(lambda: "data:image/svg+xml" in client.get(page).text)
    assert float(rows(client.get(export))[0]["share_with_advantage"]) == expected.how_often


def test_a_run_that_is_too_long_for_the_site_is_refused(client):
    response = client.get("/odds/lucky-8/protection/?shoes=5001")
    assert response.status_code == 400
    assert "from 1 to 5,000" in response.text


def test_runs_take_turns_and_only_a_few_may_wait(client, monkeypatch):
    release, begun = Event(), []

    def held(study, progress, background):
        begun.append(study.seed)
        release.wait(PATIENCE)
        return counter.Findings(study, [])

    def ask(seed):
        return client.get(f"/odds/lucky-8/protection/?shoes=1&seed={seed}").text

    monkeypatch.setattr(counter, "run", held)
    monkeypatch.setattr(runs, "GIVES_WAY_AFTER", PATIENCE)
    ask(0)
    eventually(lambda: begun)
    pages = [ask(seed) for seed in range(1, runs.MOST_WAITING + 2)]
    assert "Waiting for its turn" in pages[-2]
    assert "too many runs waiting" in pages[-1]
    assert begun == [0]
    release.set()
    eventually(lambda: len(begun) == runs.MOST_WAITING + 1)


def test_a_run_that_nobody_is_watching_stops(queue, monkeypatch):
    stopped = Event()

    def endless(study, progress, background):
        monkeypatch.setattr(runs, "ABANDONED_AFTER", 0)
        try:
            eventually(lambda: progress(1))
        finally:
            stopped.set()

    monkeypatch.setattr(counter, "run", endless)
    run = queue.of(counter.plan(read_rules("lucky-8", {}), 5000, None, 1))
    assert stopped.wait(PATIENCE)
    assert not run.failed


def test_a_run_that_fails_says_so(client, monkeypatch, caplog):
    monkeypatch.setattr(counter, "run", lambda *_, **__: 1 / 0)
    eventually(lambda: "The run failed" in client.get("/odds/lucky-8/protection/?shoes=1").text)
    assert "ZeroDivisionError" in caplog.text
