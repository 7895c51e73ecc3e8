"""Seats, the betting clock, and players who step away."""

import pytest

from tables.games.house import wakes_at
from tables.games.state.events import SeatLeft
from tests.support.hands import BANKER_WINS, refused
from tests.support.house import BANKROLL, House


def test_of_two_who_reach_for_a_seat_the_second_is_told_who_has_it():
    house = House("tie-max")
    house.do(11, "sit", seat=3)
    with refused("seat_taken", "Seat 3 is taken by Player 11."):
        house.do(12, "sit", seat=3)


def test_a_player_has_one_seat_at_a_table():
    house = House("tie-max")
    house.seat(1)
    with refused("already_seated", "You have seat 1."):
        house.do(1, "sit", seat=2)


def test_there_is_no_sitting_at_seat_4():
    with refused("no_such_seat", "Choose 1, 2, 3, 5, 6, 7 or 8."):
        House("tie-max").do(1, "sit", seat=4)


def test_someone_without_a_seat_cannot_bet():
    with refused("not_seated"):
        House("tie-max").bet(1, player=500)


def test_leaving_before_the_deal_returns_the_wagers():
    house = House("tie-max")
    house.seat(1, player=500, player_max=100)
    house.do(1, "leave")
    assert (house.bankrolls[1], house.table.seats, wakes_at(house.table)) == (BANKROLL, (), None)


def test_leaving_never_cancels_a_loss():
    house = House("tie-max", BANKER_WINS, pace="normal")
    house.seat(1, player=500)
    house.ready(1)
    house.do(1, "leave")
    house.wait(15)
    assert (house.bankrolls[1], house.table.seats) == (BANKROLL - 500, ())


def test_the_betting_clock_starts_at_the_first_wager_and_later_ones_do_not_move_it():
    house = House("tie-max", BANKER_WINS)
    house.seat(1)
    house.wait(100)
    assert (house.view["clock"], wakes_at(house.table)) == (None, None)
    house.bet(1, banker=1000)
    house.wait(19)
    house.seat(2, player=500)
    assert house.view["clock"] == {"ends_at": 120_000, "seconds": 20}
    house.wait(1)
    assert house.won == {1: 950, 2: -500}


def test_taking_back_the_only_wager_stops_the_clock():
    house = House("tie-max")
    house.seat(1, banker=1000)
    house.do(1, "remove", spot="banker")
    house.wait(100)
    assert (house.table.round, house.view["clock"]) == (1, None)


def test_betting_closes_once_every_seated_player_is_ready():
    house = House("tie-max")
    house.seat(1, banker=1000)
    house.seat(2)
    house.ready(1)
    assert house.table.round == 1
    house.ready(2)
    assert house.table.round == 2


def test_nothing_is_dealt_until_a_wager_is_down():
    house = House("tie-max")
    house.seat(1)
    house.ready(1)
    assert house.table.round == 1
    house.bet(1, banker=1000)
    assert house.table.round == 2


def test_readiness_lasts_one_round():
    house = House("tie-max")
    house.seat(1, banker=1000)
    house.ready(1)
    house.bet(1, banker=1000)
    assert (house.table.round, house.table.phase) == (2, "betting")


def test_nobody_waits_for_a_player_who_is_away():
    house = House("tie-max", BANKER_WINS)
    house.seat(1, banker=1000)
    house.seat(2, player=500)
    house.ready(1)
    house.attend(2, present=False)
    assert house.won == {1: 950, 2: -500}


def test_with_everyone_away_only_the_clock_closes_betting():
    house = House("tie-max", BANKER_WINS)
    house.seat(1, banker=1000)
    house.attend(1, present=False)
    house.wait(19)
    assert house.table.round == 1
    house.wait(1)
    assert house.won == {1: 950}


def test_an_absent_players_seat_is_held_for_the_posted_time():
    house = House("tie-max")
    house.seat(1)
    house.attend(1, present=False)
    assert house.view["seats"][0]["held_until"] == house.view["timing"]["hold_seconds"] * 1000
    house.wait(119)
    with refused("seat_taken"):
        house.do(2, "sit", seat=1)
    house.wait(1)
    assert house.events_of(SeatLeft) == [SeatLeft(1, "absent")]
    assert wakes_at(house.table) is None


def test_a_player_who_comes_back_in_time_keeps_the_seat():
    house = House("tie-max")
    house.seat(1)
    house.attend(1, present=False)
    house.wait(119)
    house.attend(1, present=True)
    house.wait(1000)
    assert [seat["held_until"] for seat in house.view["seats"]] == [None]


@pytest.mark.parametrize(("comes_back", "seated"), [(True, 1), (False, 0)])
def test_a_hold_that_ends_in_mid_round_waits_for_the_round(comes_back, seated):
    house = House("tie-max", BANKER_WINS, pace="normal", hold_seconds=1)
    house.seat(1, banker=1000)
    house.ready(1)
    house.attend(1, present=False)
    house.wait(2)
    house.attend(1, present=comes_back)
    house.wait(15)
    assert (house.won, len(house.table.seats)) == ({1: 950}, seated)


def test_a_restart_holds_every_seat_and_starts_the_clock_afresh():
    house = House("tie-max")
    house.seat(1, banker=1000)
    house.now = 600_000
    house.restart()
    assert house.view["clock"]["ends_at"] == 620_000
    assert house.view["seats"][0]["held_until"] == 720_000
