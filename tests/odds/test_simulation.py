import os
from statistics import mean, stdev

import pytest

from tables.games.cards import pips
from tables.games.catalog import GAMES, read_rules
from tables.odds.simulation import cores, measuring
from tables.odds.simulation.measuring import simulate
from tables.odds.simulation.sample import Sample
from tables.odds.simulation.seat import SimulatedSeat
from tests.odds import plain


@pytest.fixture
def one_core(monkeypatch):
    monkeypatch.setattr(cores, "cores", lambda: 1)


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.usefixtures("one_core")
def test_each_wager_lands_within_four_standard_errors_of_its_exact_edge(game):
    rules = read_rules(game, {})
    played = simulate(rules, 2000, seed=1)
    assert [wager.spot.name for wager in played.wagers] == list(rules.spots)
    for wager in played.wagers:
        assert wager.exact is None if wager.spot.name == "main" else abs(wager.errors_off) < 4
        if wager.spot.opening and not wager.spot.rides:
            assert wager.wagers == 2000


def test_a_seed_gives_one_result_on_any_number_of_cores(monkeypatch):
    monkeypatch.setattr(measuring, "BATCH", 25)
    rules, results, steps = read_rules("high-tie", {}), [], []
    for count, seed in (1, 7), (2, 7), (1, 8):
        monkeypatch.setattr(cores, "cores", lambda count=count: count)
        results.append(simulate(rules, 160, seed, progress=steps.append).wagers)
    assert results[0] == results[1] != results[2]
    assert steps == [25, 25, 25, 25, 25, 25, 10] * 3


def niceness(number, amount):
    return os.nice(0)


@pytest.mark.skipif(not hasattr(os, "nice"), reason="Windows has no niceness.")
def test_only_a_run_in_the_background_gives_way(monkeypatch):
    monkeypatch.setattr(cores, "BACKGROUND_NICENESS", 1)
    monkeypatch.setattr(cores, "cores", lambda: 2)
    ours = os.nice(0)
    assert list(cores.in_batches(niceness, 2, 1)) == [ours, ours]
    assert list(cores.in_batches(niceness, 1, 1, background=True)) == [min(ours + 1, 19)]


def test_a_world_wager_that_still_rides_at_the_end_is_played_out():
    rules = read_rules("baccarat-world", {"world_version": 2})
    assert {wager.wagers for wager in simulate(rules, 1, seed=3).wagers} == {1}


@pytest.mark.usefixtures("one_core")
def test_a_fresh_shoe_is_shuffled_before_every_round(monkeypatch):
    shuffles, shuffle = [], SimulatedSeat.shuffle
    monkeypatch.setattr(SimulatedSeat, "shuffle", lambda self: shuffles.append(shuffle(self)))
    simulate(read_rules("high-tie", {}), 12, seed=1, fresh_shoe=True)
    assert len(shuffles) == 12


@pytest.mark.parametrize(
    "given",
    [
        {"surrender": True},
        {"surrender": True, "dealer_hits_soft_17": False},
        {"decks": 1, "blackjack_pays": "6:5", "resplit_aces": True, "double_on": "10-11"},
    ],
)
def test_the_real_dealer_pays_what_a_plain_blackjack_loop_does_round_for_round(given):
    """The benchmark checks that loop against published edges, over millions of rounds."""
    rules = read_rules("high-tie", given)
    seat, play, nets = SimulatedSeat(rules, [1]), plain.blackjack_player(rules), set()
    for _ in range(700):
        seat.shuffle()
        shoe = seat.table.shoe
        net = sum(settled.net for settled in seat.play(["main"]) if settled.spot == "main")
        assert net / rules.min_bet == play(map(pips, shoe.cards[shoe.dealt :]))
        nets.add(net // rules.min_bet)
    assert {-2, -1, 0, 1, 2} < nets


def test_samples_that_are_merged_give_the_textbook_standard_error():
    results, first, second = [1, -1, 0, 2.5, -1, 8], Sample(), Sample()
    for place, result in enumerate(results):
        (first if place < 1 else second).add(result)
    assert first.standard_error is None
    first.merge(second)
    assert first.mean == pytest.approx(mean(results))
    assert first.standard_error == pytest.approx(stdev(results) / len(results) ** 0.5)
