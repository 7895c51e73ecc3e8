"""The table never gives the answer away."""

import json
import re

import pytest

from tables.games.refusal import Refusal
from tables.games.state.events import CardDealt, DealerCalled
from tables.games.trainees import training
from tests.support.classroom import DEE, GAMES, Classroom
from tests.support.shoes import seeded


@pytest.mark.parametrize("game", GAMES)
def test_no_total_winner_or_payout_is_shown_before_it_is_called(game):
    room, checked = Classroom(game, bots=3, shuffle=seeded(3)), 0
    while room.table.round <= 60:
        view, due = room.view, room.right_steps()[0]
        hands = view["hands"] if "winner" in view else {"dealer": view["dealer"]}
        if due["step"] == "call_total" and isinstance(due["hand"], int):
            unsaid = [h for h in view["hands"] if h["seat"] == due["hand"] and h["total"] is None]
            assert not any(unsaid[0][flag] for flag in ("bust", "soft", "blackjack", "in_turn"))
        elif due["step"] == "call_total":
            assert hands[due["hand"]]["total"] is None
        elif due["step"] == "call_winner":
            assert view["winner"] is None
            assert len(view["roads"]["bead_plate"]) == len(room.table.score)
            assert all(hand["total"] is None for hand in hands.values() if len(hand["cards"]) > 2)
        elif due["step"] == "call_max":
            said = json.dumps([view["call"], view["settled"], view["bonus_call"]])
            assert not re.search(r"Max (is|\d)", said)
        assert set().union(*view["wagers"]) <= {"wager", "seat", "spot", "amount", "stage", "hand"}
        checked += due["step"].startswith("call")
        room.step(**due)
    assert checked > 150


@pytest.mark.parametrize(("hole", "next_step"), [("7C", "take"), ("6C", "deal")])
def test_the_view_does_not_say_whether_the_dealer_stands(hole, next_step):
    room = Classroom("high-tie", f"KS KD 2H {hole} 5S")
    room.seat(1, main=500)
    room.deal_until("call_total")
    room.step("call_total", hand=1, total=12)
    room.act(1, "stand")
    room.deal_until(next_step)
    assert room.view["phase"] == "dealing"
    assert room.view["call"]["why"] == ""


def test_a_trainees_calls_come_without_reasons():
    room = Classroom("tie-max", "KS 4H 2D QC 7S 5S")
    room.deal_until("clear")
    assert [call.why for call in room.events_of(DealerCalled)] == [""] * 6


def test_the_coach_does_not_know_the_hole_card():
    advice = []
    for hole in "KC", "5C":
        room = Classroom("high-tie", f"9S AD 9H {hole}", level="guided", bots=1)
        room.deal_until("peek")
        assert room.events_of(CardDealt)[-1].card is None
        advice.append((training.coaching(room.table), room.mark("clear")))
    assert advice[0] == advice[1]


@pytest.mark.parametrize(
    ("level", "shown", "hinted", "explained"),
    [("guided", True, True, True), ("practice", False, True, True), ("test", False, False, False)],
)
def test_each_level_tells_as_much_as_it_promises(level, shown, hinted, explained):
    room = Classroom("lucky-8", "KS 4H 2D QC", level=level)
    room.deal_until("call_total")
    assert bool(training.coaching(room.table)) is shown
    with pytest.raises(Refusal) as refusal:
        room.step("call_total", hand="player", total=3)
    assert ("Call 2 for Player" in refusal.value.message) is explained
    if not hinted:
        with pytest.raises(Refusal, match="no hints in a test"):
            room.do(DEE, "hint")
        return
    room.do(DEE, "hint")
    assert training.coaching(room.table)["words"] == "Call 2 for Player"
    room.step("call_total", hand="player", total=2)
    assert bool(training.coaching(room.table)) is shown
