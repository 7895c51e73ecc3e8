"""A player who holds a seat and makes no wager."""

import pytest

from tables.games import house as rules_house
from tables.games.actions.operator_commands import Pause, Void
from tables.games.state.events import SeatLeft
from tables.games.state.trainee import Training
from tests.support.house import House

#: In seconds: five minutes and one betting clock.
STILL = 320


def play(house, rounds):
    """Seat 1 bets, and waits only as long as the table makes it. Returns the seconds waited."""
    began = house.now
    for _ in range(rounds):
        number = house.table.round
        house.bet(1, player=500)
        house.ready(1)
        while house.table.round == number or house.table.phase != "betting":
            house.wait(1)
    return (house.now - began) / 1000


def idle_for(rounds, game="tie-max", **options):
    house = House(game, **options)
    house.seat(1)
    house.seat(2)
    play(house, rounds)
    return house


def standing(house, number=2):
    [seat] = [seat for seat in house.view["seats"] if seat["seat"] == number]
    return seat["sitting_out"], seat["idle_warning"]


def warnings(house):
    return [e.seat for e in house.events if e.__struct_config__.tag == "idle_warned"]


def apply_operator_command(house, command):
    house.table = rules_house.apply_operator_command(house.table, command, house.now).table


def test_the_deal_waits_three_rounds_for_a_wager_and_no_more():
    house = idle_for(0)
    assert [play(house, 1) for _ in range(5)] == [20, 20, 20, 0, 0]
    assert (standing(house, 1), standing(house)) == ((False, False), (True, False))


def test_the_warning_comes_after_ten_rounds_and_the_seat_goes_two_later():
    house = idle_for(9)
    assert warnings(house) == []
    play(house, 1)
    assert (warnings(house), standing(house)) == ([2], (True, True))
    play(house, 1)
    assert house.table.seat(2)
    play(house, 1)
    assert (warnings(house), house.events_of(SeatLeft)) == ([2], [SeatLeft(2, "idle")])


def test_a_warning_runs_out_in_a_minute_if_no_rounds_pass():
    house = idle_for(10)
    house.wait(59.999)
    assert house.table.seat(2)
    house.wait(0.001)
    assert house.events_of(SeatLeft) == [SeatLeft(2, "idle")]


def test_a_wager_brings_the_player_back_at_once_and_starts_the_count_again():
    house = idle_for(10)
    house.wait(59)
    house.bet(2, banker=500)
    assert standing(house) == (False, False)
    assert [play(house, 1) for _ in range(5)] == [20, 20, 20, 20, 0]
    assert house.events_of(SeatLeft) == []


def test_a_wager_that_is_taken_back_counts_for_nothing():
    house = idle_for(0)
    for _ in range(12):
        house.bet(2, banker=500)
        house.do(2, "remove", spot="banker")
        play(house, 1)
    assert house.events_of(SeatLeft) == [SeatLeft(2, "idle")]


def test_a_riding_wager_is_a_wager():
    ties = "KS KH 8D 8C " * 13
    house = House("baccarat-world", f"9S KH KD KC {ties}", {"world_version": 2})
    house.seat(2, world_player=500)
    house.seat(1)
    assert play(house, 13) == 13 * 20
    assert standing(house) == (False, False)


def test_a_void_round_is_not_counted():
    house = idle_for(2, pace="normal")
    house.bet(1, player=500)
    house.wait(21)
    apply_operator_command(house, Void(3, "A card fell"))
    assert (house.table.round, standing(house)) == (4, (False, False))
    play(house, 1)
    assert standing(house) == (True, False)


def test_a_round_that_was_dealt_before_the_player_sat_is_not_counted():
    house = House("tie-max", pace="normal")
    house.seat(1, player=500)
    house.ready(1)
    house.seat(2)
    house.wait(30)
    play(house, 2)
    assert (house.table.round, standing(house)) == (4, (False, False))


def test_an_absent_player_keeps_the_seat_for_the_whole_hold():
    house = idle_for(10)
    house.attend(2, present=False)
    play(house, 5)
    house.wait(119)
    assert house.table.seat(2)


def test_a_pause_gives_the_whole_minute_again():
    house = idle_for(10)
    house.wait(50)
    apply_operator_command(house, Pause(True))
    house.wait(1000)
    apply_operator_command(house, Pause(False))
    house.wait(59)
    assert house.table.seat(2)
    house.wait(1)
    assert house.table.seat(2) is None


@pytest.mark.parametrize("game", ["tie-max", "high-tie"])
def test_bots_stop_for_a_lone_idle_player_who_then_loses_the_seat(game):
    house = House(game, bots=3)
    house.seat(1)
    house.wait(60 + STILL - 1)
    assert (house.table.round, house.table.wagers, warnings(house)) == (4, (), [])
    house.wait(1)
    assert warnings(house) == [1]
    house.wait(60)
    assert (house.table.seats, rules_house.wakes_at(house.table)) == ((), None)


def test_bots_bet_again_as_soon_as_the_player_does():
    house = House("tie-max", bots=3)
    house.seat(1)
    house.wait(100)
    house.bet(1, player=500)
    assert len({wager.seat for wager in house.table.wagers}) == 4


def test_saying_ready_does_not_keep_a_seat():
    house = House("tie-max", bots=3)
    house.seat(1)
    for _ in range(12):
        house.ready(1)
    assert house.table.seats == ()


def test_bots_play_on_for_a_trainee_beside_an_idle_player():
    house = House("tie-max", bots=2, school=Training())
    house.seat(1)
    house.wait(100)
    assert not house.table.wagers
    house.do(9, "take_dealer_place")
    assert len({wager.seat for wager in house.table.wagers}) == 2


def test_where_nothing_is_dealt_seats_are_lost_only_if_none_is_free():
    house = House("high-tie")
    for number in range(1, 6):
        house.seat(number)
    assert rules_house.wakes_at(house.table) is None
    house.seat(6)
    house.wait(STILL)
    assert warnings(house) == [1, 2, 3, 4, 5, 6]
    house.wait(60)
    assert house.table.seats == ()
