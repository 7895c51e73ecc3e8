"""A call may be made in full or in part, and whatever is said is marked."""

import pytest

from tables.games.refusal import Refusal
from tables.games.trainees import training
from tests.support.classroom import Classroom


def holding(cards):
    """A blackjack table at which seat 1 has hit to these cards, and is to be called."""
    first, second, *more = cards.split()
    room = Classroom("blackjack", f"{first} 6D {second} 7C {' '.join(more)}", level="guided")
    room.seat(1, main=500)
    room.deal_until("call_total")
    for _ in more:
        room.step(**room.right_steps()[0])
        room.act(1, "hit")
        room.step("deal", to=1)
    return room


@pytest.mark.parametrize(
    ("cards", "total", "word", "taught"),
    [
        ("AS 6H", 17, "soft", "soft 17"),
        ("AS 6H KD", 17, "hard", "17"),
        ("AS 6H 4D", 21, "soft", "21"),
        ("AS KH", 21, "blackjack", "blackjack"),
        ("KS 6H 8D", 24, "bust", "bust (24)"),
    ],
)
def test_a_blackjack_hand_has_one_right_word(cards, total, word, taught):
    room = holding(cards)
    assert training.coaching(room.table)["words"] == f"Call {taught} for seat 1"
    for said in None, "soft", "hard", "bust", "blackjack":
        mark = room.mark("call_total", hand=1, total=total, word=said)
        assert (mark.skill, mark.right) == ("totals", said in (None, word))
    assert not room.mark("call_total", hand=1, total=total + 1, word=word).right


def test_only_bust_and_blackjack_need_no_total():
    room = holding("KS 6H 8D")
    with pytest.raises(Refusal, match="missing required field `total`"):
        room.step("call_total", hand=1, word="soft")
    room.step("call_total", hand=1, word="bust")
    assert room.view["call"]["words"] == "Seat 1 busts with 24"


def test_a_wrong_word_is_stopped_with_its_cause():
    assert holding("AS 6H KD").mark("call_total", hand=1, total=17, word="soft").why == (
        "Call 17 for seat 1. 1 + 6 + 10 is 17: an ace counts 1 where 11 would bust. "
        "A hand is soft only while an ace counts 11."
    )


@pytest.fixture
def nine_over_four():
    room = Classroom("baccarat", "KS 4H 2D QC 7S KD", level="guided")
    room.deal_until("call_winner")
    return room


@pytest.mark.parametrize(
    ("winner", "totals", "skill", "right"),
    [
        ("player", None, "winner", True),
        ("player", [9, 4], "winner", True),
        ("player", [4, 9], "totals", False),
        ("banker", [9, 4], "winner", False),
    ],
)
def test_the_final_totals_are_marked_if_they_are_said(nine_over_four, winner, totals, skill, right):
    mark = nine_over_four.mark("call_winner", winner=winner, totals=totals)
    assert (mark.skill, mark.right) == (skill, right)
    assert right or mark.why.startswith("Call Player the winner, 9 over 4. For Player, 0 + 2 + 7")


def test_a_new_total_may_be_called_once_and_makes_no_event(nine_over_four):
    room, events = nine_over_four, len(nine_over_four.events)
    assert room.mark("call_total", hand="player", total=8).skill == "totals"
    room.step("call_total", hand="player", total=9)
    assert [hand["total"] for hand in room.view["hands"].values()] == [9, None]
    assert len(room.events) == events
    assert not room.mark("call_total", hand="player", total=9).right
