"""Every place that shows an edge says so when a wager cannot be priced, and prices the rest."""

import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from tables.games.baccarat.procedure import BaccaratProcedure
from tables.games.baccarat.rules import BaccaratRules, result
from tables.games.cards import rank
from tables.games.catalog import GAMES, Game
from tables.games.spots import Spot, pays
from tables.lobby.odds import overview
from tests.support.hands import BANKER_WINS
from tests.support.operators import make_operator, sign_in
from tests.support.tables import open_stacked

REFUSAL = "Player Pair cannot be priced: it tells tens and court cards apart"


class Pairs(BaccaratRules, frozen=True, kw_only=True):
    game = "pairs"
    title = "Pairs"
    seats = (1, 2, 3, 5, 6, 7)

    with_zeroes: bool = False

    def bonus_spots(self):
        pair = pays("Pair", 11, lambda coup: rank(coup.player[0]) == rank(coup.player[1]))
        yield Spot("pair", "Player Pair", "It needs a pair.", (pair,), result, bonus=True)
        if self.with_zeroes:
            tie = pays("Tie at 0", 150, lambda coup: coup.result == "Tie at 0")
            yield Spot("zeroes", "Zeroes", "It needs a tie at 0.", (tie,), result, bonus=True)


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    monkeypatch.setitem(GAMES, "pairs", Game(Pairs, BaccaratProcedure()))
    overview._context.cache_clear()
    yield
    overview._context.cache_clear()


def run(command):
    out = StringIO()
    call_command(*command.split(), stdout=out)
    return " ".join(out.getvalue().split())


@pytest.mark.parametrize(
    ("command", "priced"),
    [
        ("odds pairs --effects", "1.0579%"),
        ("odds pairs --csv", "0.010579"),
        ("odds pairs --effects --csv --rule with_zeroes=true", "zeroes"),
        ("simulate pairs --rounds 5 --seed 1", "1.0579%"),
        ("simulate pairs --counter --shoes 1 --seed 1 --rule with_zeroes=true", "Zeroes"),
    ],
)
def test_the_commands_say_why_and_give_the_other_figures(command, priced):
    text = run(command)
    assert REFUSAL in text
    assert priced in text


def test_json_holds_the_reason_and_no_exact_figure():
    odds = json.loads(run("odds pairs --effects --json"))
    played = json.loads(run("simulate pairs --rounds 5 --seed 1 --json"))
    counted = json.loads(run("simulate pairs --counter --shoes 1 --rule with_zeroes=true --json"))
    assert all(REFUSAL in answer["unpriced"]["pair"] for answer in (odds, played, counted))
    assert list(odds["wagers"]) == ["player", "banker", "tie"]
    assert played["wagers"]["pair"]["exact_house_edge"] is None
    assert list(counted["wagers"]) == ["zeroes"]


def test_a_counter_with_no_bonus_to_count_is_refused():
    with pytest.raises(CommandError, match=REFUSAL):
        run("simulate pairs --counter")


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("", 200),
        ("paytables.csv", 200),
        ("pairs/?pay.pair.0=12", 200),
        ("pairs/odds.csv", 200),
        ("pairs/protection/", 200),
        ("pairs/protection/?with_zeroes=true", 200),
        ("pairs/protection/?shoes=1", 400),
        ("pairs/effects.csv", 200),
        ("pairs/counter.csv?shoes=1", 400),
    ],
)
def test_the_odds_pages_say_why(client, address, status):
    response = client.get(f"/odds/{address}")
    assert response.status_code == status
    assert REFUSAL in response.text


def test_the_api_says_why_and_prices_the_other_spots(client):
    open_stacked("pairs", "pairs")
    odds = client.get("/api/v1/tables/pairs/odds").json()
    assert list(odds["wagers"]) == ["player", "banker", "tie"]
    assert REFUSAL in odds["unpriced"]["pair"]


def test_the_pit_says_why_and_leaves_the_wager_out_of_the_expected_hold(client, pit):
    table = open_stacked("pairs", "pairs", cards=BANKER_WINS)
    pit.play(table, pit.seated(table), banker=1000, pair=500)
    sign_in(client, make_operator())
    form = client.get(reverse("pit_open"), {"game": "pairs"}).text
    report = client.get(reverse("pit_reports"), {"from": "2023-11-14", "to": "2023-11-15"}).text
    for page in form, report:
        assert REFUSAL in page
        assert "1.06%" in page
    assert "Depends on play" not in form
    assert "blackjack’s main wager" not in report.lower()
