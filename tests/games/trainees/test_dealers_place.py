"""Taking the dealer's place, and the house's cover for a trainee who stalls or goes."""

import pytest

from tables.games import house
from tables.games.refusal import Refusal
from tables.games.state.events import HouseTookOver, WagerPlaced
from tests.support.classroom import DEE, Classroom
from tests.support.house import House

BANKER_NINE = "KS 9H 2D KC "


@pytest.fixture
def room():
    room = Classroom("tie-max", BANKER_NINE * 3)
    room.seat(1, banker=2000)
    return room


def refusal(room, player, command, **fields):
    with pytest.raises(Refusal) as refused:
        room.do(player, command, **fields)
    return refused.value.code


def test_only_the_trainee_closes_the_betting(room):
    room.ready(1)
    room.wait(60)
    assert (room.view["phase"], room.view["clock"]) == ("betting", None)
    room.step("close_betting")
    assert room.view["phase"] == "dealing"


def test_the_place_is_one_persons_and_is_not_a_seat(room):
    assert refusal(room, 2, "take_dealer_place") == "place_taken"
    assert refusal(room, 1, "dealer", step="close_betting") == "not_dealer"
    assert refusal(room, 1, "leave_dealer_place") == "not_dealer"
    assert refusal(room, DEE, "sit", seat=2) == "already_dealing"
    room.do(DEE, "leave_dealer_place")
    assert refusal(room, 1, "take_dealer_place") == "already_seated"
    assert refusal(House("tie-max"), 1, "take_dealer_place") == "not_training"


@pytest.mark.parametrize("stuck_at", ["close_betting", "deal", "call_winner", "pay", "clear"])
def test_the_house_finishes_for_a_trainee_who_stalls_and_gives_the_next_round_back(room, stuck_at):
    room.deal_until(stuck_at)
    room.wait(44)
    assert room.table.round == 1
    room.wait(21)
    assert (room.table.round, room.won[1]) == (2, 1900)
    assert room.events_of(HouseTookOver) == [HouseTookOver(1, "stalled")]
    room.step("close_betting")


def test_wrong_steps_buy_no_time(room):
    room.deal_until("pay")
    for _ in range(4):
        room.wait(11)
        assert refusal(room, DEE, "dealer", step="clear") == "wrong_step"
    room.wait(1)
    assert room.won[1] == 1900


@pytest.mark.parametrize("command", ["leave_dealer_place", "hand_over"])
def test_the_house_finishes_at_once_for_a_trainee_who_asks(room, command):
    room.deal_until("call_total")
    room.do(DEE, command)
    assert room.won[1] == 1900


def test_a_trainee_who_drops_out_has_a_moment_to_return_then_loses_the_round_and_the_place(room):
    room.deal_until("call_total")
    room.attend(DEE, False)
    room.wait(7)
    room.attend(DEE, True)
    room.wait(7)
    room.deal_until("pay")
    room.attend(DEE, False)
    room.wait(8)
    assert room.won[1] == 1900
    room.bet(1, banker=2000)
    room.ready(1)
    assert room.won[1] == 3800
    room.wait(120)
    assert room.view["training"]["trainee"] is None


def test_after_a_restart_the_trainee_goes_on_from_the_same_step(room):
    room.deal_until("pay")
    room.restart()
    room.attend(DEE, True)
    room.attend(1, True)
    room.wait(30)
    room.step("pay", seat=1, spot="banker", amount=1900)
    assert not room.events_of(HouseTookOver)


def test_a_trainee_who_arrives_in_mid_round_gets_the_next():
    room = Classroom("high-tie", "KS 9D 9H 9C")
    room.do(DEE, "leave_dealer_place")
    room.seat(1, main=500)
    room.ready(1)
    room.do(DEE, "take_dealer_place")
    assert refusal(room, DEE, "dealer", step="reveal") == "house_dealing"
    room.wait(15)
    assert room.won[1] == 500
    room.step("close_betting")


def test_a_slow_player_is_not_the_trainees_stall():
    room = Classroom("high-tie", "KS 9D 9H 9C", decision_seconds=100)
    room.seat(1, main=500)
    room.deal_until("call_total")
    room.step("call_total", hand=1, total=19)
    room.wait(140)
    room.step("reveal")
    assert not room.events_of(HouseTookOver)


def test_a_trainee_alone_with_bots_is_not_hurried_and_they_go_when_the_trainee_does():
    room = Classroom("tie-max", bots=4)
    assert house.wakes_at(room.table) is None
    room.deal_until("call_total")
    room.wait(400)
    assert room.table.round == 1
    room.attend(DEE, False)
    room.wait(120)
    assert (room.table.round, room.table.seats, room.table.wagers) == (2, (), ())
    assert house.wakes_at(room.table) is None


def test_bots_bet_more_awkwardly_at_higher_levels():
    odd, spots = {}, {}
    for level in "guided", "practice", "test":
        room, most = Classroom("lucky-8", level=level, bots=6), 0
        for _ in range(15):
            most += sum(len(room.table.wagers_at(seat)) == 4 for seat in room.table.rules.seats)
            room.deal_until("clear")
            room.step("clear")
        odd[level] = len({event.amount for event in room.events_of(WagerPlaced)})
        spots[level] = most
    assert odd["guided"] < odd["practice"] < odd["test"]
    assert spots["guided"] < spots["test"]
