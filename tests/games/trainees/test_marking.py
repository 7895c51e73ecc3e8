"""Right steps pass, and wrong ones are stopped and explained."""

from random import Random

import pytest

from tables.games.refusal import Refusal
from tables.games.state.events import HouseTookOver, WagerSettled
from tests.support.classroom import GAMES, Classroom
from tests.support.reference_dealer import step
from tests.support.shoes import seeded


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.slow
def test_a_perfect_dealer_gets_through_a_thousand_rounds_unmarked(game):
    room, chance = Classroom(game, level="test", bots=3, shuffle=seeded(1)), Random(1)
    while room.table.round <= 1000:
        room.step(**chance.choice(room.right_steps()))
    assert room.table.shoes_finished >= 10
    assert not room.events_of(HouseTookOver)
    assert {event.spot for event in room.events_of(WagerSettled)} == set(room.table.rules.spots)


def every_kind_of_step(view, right):
    hands = ["player", "banker", "dealer", "nobody", 99, *view["seat_numbers"]]
    yield from map(step, ("close_betting", "offer_insurance", "peek", "reveal", "clear"))
    yield from (step("deal", to=hand) for hand in hands)
    yield from (step("call_total", hand=hand, total=7) for hand in hands)
    yield from (step("call_winner", winner=name) for name in ("player", "banker", "tie", "x"))
    yield from (step("burn", count=1), step("call_max", max=4))
    for wager in [*view["wagers"], {"seat": 1, "spot": "nothing", "hand": 0, "amount": 500}]:
        where = {"seat": wager["seat"], "spot": wager["spot"]}
        yield step("advance", **where)
        yield step("take", **where, hand=wager["hand"])
        yield step("pay", **where, hand=wager["hand"], amount=wager["amount"])
    for one in right:
        for figure in {"count", "total", "max", "amount", "seat"} & set(one):
            yield from (one | {figure: one[figure] + slip} for slip in (-1, 1, 10**30))


@pytest.mark.parametrize("game", GAMES)
def test_every_wrong_step_at_every_point_is_caught_and_changes_nothing(game):
    """From the last rounds of one shoe until well into the next."""
    room = Classroom(game, level="practice", bots=3, shuffle=seeded(2))
    while not room.table.shoe.cut_card_out:
        room.step(**room.right_steps()[0])
    points, last = set(), room.table.round + (30 if game == "high-tie" else 15)
    while room.table.round <= last:
        right, before, event_count = room.right_steps(), room.table, len(room.events)
        for wrong in every_kind_of_step(room.view, right):
            if wrong not in right:
                with pytest.raises(Refusal) as refusal:
                    room.step(**wrong)
                assert refusal.value.code == "wrong_step"
                assert room.table is before
                assert len(room.events) == event_count
        points.add(right[0]["step"])
        room.step(**right[0])
    own = {
        "tie-max": {"call_winner", "call_max"},
        "baccarat-world": {"call_winner", "advance"},
        "lucky-8": {"call_winner"},
        "high-tie": {"offer_insurance", "peek", "reveal"},
    }[game]
    assert points == {"burn", "close_betting", "deal", "call_total", "take", "pay", "clear"} | own


@pytest.fixture
def max_four():
    """Banker wins 8 to 2 with two fours. Seat 8 has lost, and seats 5 and 2 have won."""
    room = Classroom("tie-max", "KS 4H 2D 4C")
    room.seat(8, player=1000)
    room.seat(5, banker=2000)
    room.seat(2, banker=1200, banker_max=1500)
    return room


def test_a_wrong_payout_is_explained_with_its_working_and_costed(max_four):
    max_four.deal_until("call_max")
    max_four.step("call_max", max=4)
    mark = max_four.mark("pay", seat=2, spot="banker_max", amount=6000)
    assert (mark.skill, mark.grade, mark.cost) == ("bonus_payouts", "wrong", 1500)
    assert "Max is the highest card of the winning hand: 4." in mark.why
    assert "pays 3 to 1, so $15 wins $45." in mark.why


@pytest.mark.parametrize(
    ("wrong", "skill", "cost", "says"),
    [
        (step("pay", seat=5, spot="banker", amount=1900), "order", 0, "losers are taken before"),
        (step("pay", seat=5, spot="banker", amount=2000), "payouts", 100, "less $1 commission"),
        (step("pay", seat=8, spot="player", amount=1000), "outcomes", 2000, "Player loses"),
        (step("take", seat=2, spot="banker"), "outcomes", -2340, "$12 wins $12"),
        (step("deal", to="player"), "drawing", 0, "No more cards are drawn"),
        (step("clear"), "order", 0, "Take seat 8's Player wager"),
    ],
)
def test_a_mistake_in_settling_is_put_down_to_its_own_skill(max_four, wrong, skill, cost, says):
    max_four.deal_until("take")
    mark = max_four.mark(**wrong)
    assert (mark.skill, mark.cost) == (skill, cost)
    assert says in mark.why


def test_a_missed_third_card_is_a_mistake_in_drawing():
    room = Classroom("lucky-8", "KS 4H 2D QC 7S")
    room.deal_until("call_total")
    assert room.mark("call_total", hand="player", total=12).skill == "totals"
    room.deal_until("deal")
    room.step("deal", to="player")
    mark = room.mark("call_winner", winner="player")
    assert mark.skill == "drawing"
    assert "Banker has 4 and Player's third card is 7, so Banker draws" in mark.why


def test_a_card_before_the_players_signal_is_stopped():
    room = Classroom("high-tie", "5S 9D 5H 9C")
    room.seat(3, main=500)
    room.deal_until("call_total")
    room.step("call_total", hand=3, total=10)
    assert room.mark("deal", to=3).why == "Wait for seat 3's signal."
