import pytest

from tables.games.cards import DECK, RANKS, rank, read_cards
from tables.games.catalog import GAMES, read_rules
from tables.games.refusal import Refusal
from tables.odds.composition import composition
from tables.odds.removal import bonus_pricer, effects_of_removal
from tables.odds.simulation import counter
from tables.odds.simulation.seat import SimulatedSeat
from tests.odds.shoes import all_but


def test_an_effect_of_removal_is_the_change_in_the_exact_edge():
    rules = read_rules("lucky-8", {})
    before, after = (
        bonus_pricer(rules).odds(composition(rules, read_cards(cards)))[0].house_edge
        for cards in ("", "8D")
    )
    assert effects_of_removal(rules)[0].by_rank["8"] == pytest.approx(float(after - before))


@pytest.mark.parametrize("game", ["tie-max", "lucky-8", "high-tie"])
def test_removing_a_card_unseen_changes_nothing_on_average(game):
    rules, removed = read_rules(game, {}), read_cards("AS AS AS 8H 8H KD 3S")
    left = all_but(rules, removed)
    for bonus in effects_of_removal(rules, removed):
        assert any(abs(change) > 1e-4 for change in bonus.by_rank.values())
        assert sum(bonus.by_rank[rank(card)] for card in left) == pytest.approx(0, abs=1e-9)


def test_a_rank_that_the_shoe_cannot_spare_has_no_effect():
    rules = read_rules("high-tie", {"decks": 1})
    [no_aces] = effects_of_removal(rules, read_cards("AS AH AD AC"))
    assert [name for name in RANKS if no_aces.by_rank[name] is None] == ["A"]
    [six_left] = effects_of_removal(rules, DECK[6:])
    assert set(six_left.by_rank.values()) == {None}


def test_the_counter_sees_baccarats_first_card_but_not_the_burn():
    seat = SimulatedSeat(read_rules("tie-max", {}), [1])
    seat.shuffle()
    seat.play([])
    shoe = seat.table.shoe
    assert shoe.burned > 1
    assert seat.seen == (shoe.cards[0], *shoe.cards[shoe.burned : shoe.dealt])


def test_the_counters_gain_is_the_sum_of_the_exact_edges_that_favour_the_player():
    rules = read_rules("tie-max", {})
    seat, edges = SimulatedSeat(rules, (5, 0)), []
    seat.shuffle()
    while not seat.shoe_is_over:
        edges.append(bonus_pricer(rules).odds(composition(rules, seat.seen))[1].house_edge)
        seat.play([])
    gains = [float(-edge) for edge in edges if edge < 0]
    _, exposure = counter.run(counter.plan(rules, 1, None, seed=5)).bonuses[1]
    assert gains
    assert exposure.overall.how_often == len(gains) / len(edges)
    assert exposure.overall.how_much == pytest.approx(sum(gains) / len(gains))
    assert exposure.per_shoe.mean == pytest.approx(sum(gains))
    assert sum(chances.rounds for chances in exposure.by_depth.values()) == len(edges)


@pytest.mark.parametrize("game", [game for game in GAMES if game not in ("baccarat", "blackjack")])
def test_cutting_off_more_cards_leaves_the_counter_less(game):
    rules = read_rules(game, {})
    deep, shallow = (
        sum(exposure.overall.gain for _, exposure in counter.run(study).bonuses)
        for study in (counter.plan(rules, 6, cut, seed=2) for cut in (12, 200))
    )
    assert deep > 2 * shallow >= 0


def test_a_single_deck_that_runs_out_within_a_round_is_finished_with_its_discards():
    seat = SimulatedSeat(read_rules("high-tie", {"decks": 1}), [1], behind_cut=0)
    seat.shuffle()
    while not seat.shoe_is_over:
        assert seat.play(["main"])
    assert seat.table.shoe.number == 2


@pytest.mark.parametrize("cut", [11, 405])
def test_the_cut_card_must_leave_cards_on_both_sides(cut):
    with pytest.raises(Refusal, match=f"12 to 404 cards from the end, not {cut}"):
        counter.plan(read_rules("lucky-8", {}), 1, cut, 1)
