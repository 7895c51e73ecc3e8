"""A house may pay a player's blackjack without waiting for the dealer's hand."""

import msgspec
import pytest

from tables.games.dealing import dealer, turns
from tables.games.records.replay import replay
from tables.games.state.events import Decided, WagerSettled
from tables.games.trainees.marking import instruction
from tests.support.classroom import Classroom

AT_ONCE = {"blackjack_paid": "at-once"}


def after_the_deal(room, *answers):
    """Deal a round, and return each step from the hole card on. Without an answer, seats stand."""
    steps, answers, opening = [], list(answers), room.table
    while room.table.round == 1:
        if waiting := turns.waiting(room.table):
            room.act(waiting[0].seat, answers.pop(0) if answers else "stand")
            continue
        due = dealer.due(room.table)[0]
        if room.table.play and room.table.play.dealt:
            steps.append(instruction(room.table.rules, due))
        room.step(**msgspec.to_builtins(due.step))
    again = (e for change in replay(opening, room.events_of(Decided), ()) for e in change.events)
    assert [e for e in again if isinstance(e, WagerSettled)] == room.events_of(WagerSettled)
    return steps


def two_seats(up, hole):
    """Seat 1 has 19, and seat 2 a blackjack with a bonus."""
    room = Classroom("high-tie", f"KS AS {up} 9H KH {hole}", AT_ONCE)
    room.seat(1, main=1000)
    room.seat(2, main=1000, high_tie=100)
    return room


def test_after_a_peek_it_follows_insurance_and_the_bonus():
    room = two_seats("AD", "7C")
    assert after_the_deal(room, "insure", "decline")[:7] == [
        "Offer insurance",
        "Peek at the hole card",
        "Take seat 1's Insurance wager",
        "Pay $6 on seat 2's High Tie wager",
        "Pay $15 on seat 2's Main wager",
        "Call 19 for seat 1",
        "Turn the hole card",
    ]
    assert room.events_of(WagerSettled)[2].why.startswith(
        "The hand has blackjack and the dealer has none."
    )


def test_with_no_peek_it_is_paid_in_its_turn():
    assert after_the_deal(two_seats("9D", "8C"))[1:5] == [
        "Call 19 for seat 1",
        "Call blackjack for seat 2",
        "Pay $15 on seat 2's Main wager",
        "Turn the hole card",
    ]


def test_it_still_pushes_against_a_dealer_blackjack():
    room = two_seats("KD", "AC")
    after_the_deal(room)
    assert room.won == {1: -1000, 2: 5000}


@pytest.mark.parametrize(("bonus", "draws"), [({}, 0), ({"buster": 100}, 1)])
def test_the_dealer_turns_the_hole_card_and_draws_only_for_a_bonus(bonus, draws):
    room = Classroom("blackjack", "AS KD KH 6C KS", AT_ONCE | {"bonuses": ["buster"]})
    room.seat(1, main=1000, **bonus)
    steps = after_the_deal(room)
    assert steps[1:3] == ["Pay $15 on seat 1's Main wager", "Turn the hole card"]
    assert steps.count("Deal a card to the dealer") == draws


def test_it_may_be_called_before_it_is_paid():
    room = Classroom("blackjack", "AS KD KH 6C", AT_ONCE)
    room.seat(1, main=1000)
    room.deal_until("call_total")
    room.step("call_total", hand=1, word="blackjack")
    room.step("pay", seat=1, spot="main", amount=1500)
    assert room.view["hands"][0]["blackjack"]
