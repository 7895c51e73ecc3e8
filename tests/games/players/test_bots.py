import pytest

from tables.games.catalog import GAMES
from tables.games.house import wakes_at
from tables.games.state.events import Decided, WagerPlaced
from tests.support.hands import refused
from tests.support.house import BANKROLL, BOTS, House


def bot_seats(house):
    return [seat["seat"] for seat in house.view["seats"] if seat["bot"]]


def dealing_with_a_bot():
    house = House("tie-max", bots=1, pace="normal")
    house.seat(1)
    house.ready(1)
    [seat] = bot_seats(house)
    return house, seat


def test_bots_come_only_when_a_person_sits_and_go_with_the_last_one():
    house = House("tie-max", bots=3)
    assert (bot_seats(house), wakes_at(house.table)) == ([], None)
    house.seat(1)
    assert len(bot_seats(house)) == 3
    house.do(1, "leave")
    assert (house.table.seats, wakes_at(house.table)) == ((), None)
    assert set(house.bankrolls.values()) == {BANKROLL}


def test_a_player_may_ask_for_bots_until_the_table_empties():
    house = House("tie-max")
    house.seat(1)
    for count in (6, 2):
        house.do(1, "bots", count=count)
        assert len(bot_seats(house)) == count
    house.do(1, "leave")
    house.seat(2)
    assert bot_seats(house) == []


@pytest.mark.parametrize("count", [-1, 7])
def test_bots_cannot_be_asked_to_fill_every_seat(count):
    house = House("tie-max")
    house.seat(1)
    with refused("bad_count", "0 to 6"):
        house.do(1, "bots", count=count)


@pytest.mark.parametrize("game", GAMES)
def test_bots_bet_on_main_and_bonus_spots(game):
    house = House(game, bots=5)
    house.seat(1)
    for _ in range(12):
        house.ready(1)
    opening = {name for name, spot in house.table.rules.spots.items() if spot.opening}
    assert house.table.round == 13
    assert {placed.spot for placed in house.events_of(WagerPlaced)} == opening


def test_bots_never_hurry_a_person():
    house = House("tie-max", bots=3)
    house.seat(1)
    house.wait(19)
    assert house.table.round == 1


def test_bots_stop_betting_while_everyone_is_away():
    house = House("tie-max", bots=3)
    house.seat(1)
    house.attend(1, present=False)
    house.wait(100)
    assert (house.table.round, house.table.wagers) == (2, ())


def test_a_bot_plays_its_own_hand_and_declines_insurance():
    house = House("high-tie", "6S AH 5D 7C 9S", bots=1)
    house.seat(1)
    house.ready(1)
    decisions = [(made.action, made.by) for made in house.events_of(Decided)]
    assert decisions == [("decline", "player"), ("double", "player")]


def test_before_the_deal_a_bot_gives_its_seat_up_at_once():
    house = House("tie-max", bots=6)
    house.seat(1)
    house.seat(2)
    assert house.table.seat(2).player == 2
    assert (house.table.wagers_at(2), house.bankrolls[BOTS + 2]) == ((), BANKROLL)


def test_in_a_round_a_bot_promises_its_seat_to_the_first_who_asks():
    house, seat = dealing_with_a_bot()
    house.do(20, "sit", seat=seat)
    with refused("seat_taken", "Player 20"):
        house.do(21, "sit", seat=seat)
    assert house.table.seat(seat).bot
    house.wait(15)
    assert house.table.seat(seat).player == 20


@pytest.mark.parametrize(
    "withdraw",
    [lambda house: house.do(20, "leave"), lambda house: house.attend(20, present=False)],
    ids=["leaves", "disconnects"],
)
def test_a_promised_seat_is_not_given_to_someone_who_has_gone(withdraw):
    house, seat = dealing_with_a_bot()
    house.do(20, "sit", seat=seat)
    withdraw(house)
    house.wait(15)
    assert house.table.seat_of(20) is None
