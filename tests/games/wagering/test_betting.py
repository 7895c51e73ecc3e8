"""Limits and refusals. A refused command changes nothing."""

import pytest

from tests.support.hands import (
    BANKER_WINS,
    PLAYER_WINS,
    bet,
    deal_one,
    nets,
    refusals,
    refused,
    remove,
)
from tests.support.house import BANKROLL, House


@pytest.mark.parametrize(
    ("spot", "amount", "code"),
    [
        ("player", 400, "below_minimum"),
        ("player", 40100, "above_maximum"),
        ("player", 10**30, "above_maximum"),
        ("player_max", 10100, "above_maximum"),
        *(("player", odd, "bad_amount") for odd in (0, -500, 550, 500.5, True, "500", None)),
        ("world_player", 500, "unknown_spot"),
    ],
)
def test_a_wager_is_whole_dollars_within_its_spots_limits(spot, amount, code):
    dealt = deal_one("tie-max", PLAYER_WINS, bet(1, "player", 500), bet(1, spot, amount))
    assert (refusals(dealt), nets(dealt)) == ([(1, code)], {"player": 500})


@pytest.mark.parametrize(("main", "bonus"), [(500, 100), (40000, 10000)])
def test_the_limits_themselves_may_be_bet(main, bonus):
    dealt = deal_one("tie-max", PLAYER_WINS, bet(1, "player", main), bet(1, "banker_max", bonus))
    assert nets(dealt) == {"player": main, "banker_max": -bonus}


def test_a_bonus_has_a_minimum_of_its_own():
    wagers = bet(1, "player", 500), bet(1, "player_max", 100)
    assert refusals(deal_one("tie-max", PLAYER_WINS, *wagers, min_bonus=200)) == [
        (1, "below_minimum")
    ]


def test_a_bet_sets_the_total_on_its_spot():
    house = House("tie-max")
    house.seat(1)
    for amount in (1000, 1000, 2500, 500):
        house.bet(1, player=amount)
        assert [wager.amount for wager in house.table.wagers] == [amount]
        assert house.bankrolls[1] == BANKROLL - amount
    house.do(1, "remove", spot="player")
    assert (house.table.wagers, house.bankrolls[1]) == ((), BANKROLL)


def test_a_raise_needs_only_the_difference():
    house = House("tie-max")
    house.bankrolls[1] = 1000
    house.seat(1, player=500)
    with refused("not_enough_chips", "That takes $6 more, and you have $5."):
        house.bet(1, player=1100)
    house.bet(1, player=1000)
    assert house.bankrolls[1] == 0


def test_a_bonus_needs_a_main_wager_at_its_own_seat():
    wagers = bet(1, "tie", 500), bet(2, "player_max", 100), bet(1, "player_max", 100)
    assert refusals(deal_one("tie-max", PLAYER_WINS, *wagers)) == [(1, "needs_main")]


def test_the_last_main_wager_cannot_be_taken_from_under_a_bonus():
    dealt = deal_one(
        "tie-max",
        PLAYER_WINS,
        *(bet(1, "player", 500), bet(1, "tie", 500), bet(1, "banker_max", 100)),
        *(remove(1, "tie"), remove(1, "player"), remove(1, "banker_max"), remove(1, "player")),
    )
    assert (refusals(dealt), nets(dealt)) == ([(4, "needs_main")], {})


@pytest.mark.parametrize(("max_spots", "expected"), [(4, [(4, "too_many_spots")]), (None, [])])
def test_a_seat_covers_no_more_spots_than_the_table_allows(max_spots, expected):
    spots = ("player", "banker", "tie", "player_max", "banker_max")
    wagers = [*(bet(1, spot, 500) for spot in spots), bet(1, "tie", 1000), bet(2, "tie", 500)]
    assert refusals(deal_one("tie-max", PLAYER_WINS, *wagers, max_spots=max_spots)) == expected


def test_with_four_lucky_8_spots_covered_one_is_five_dollars_or_less():
    dealt = deal_one(
        "lucky-8",
        PLAYER_WINS,
        *(bet(1, spot, 1000) for spot in ("player", "tie", "lucky_8_player", "lucky_8_banker")),
        *(bet(1, "lucky_8_banker", 500), bet(1, "lucky_8_banker", 600)),
        *(bet(1, "tie", 500), bet(1, "lucky_8_banker", 600)),
    )
    assert refusals(dealt) == [(3, "last_spot_limit"), (5, "last_spot_limit")]


@pytest.mark.parametrize(("sides", "index"), [("player", 2), ("banker", 1)])
def test_a_lucky_8_side_that_is_not_offered_takes_no_wager(sides, index):
    wagers = (bet(1, spot, 500) for spot in ("player", "lucky_8_player", "lucky_8_banker"))
    dealt = deal_one("lucky-8", PLAYER_WINS, *wagers, lucky_8_sides=sides)
    assert refusals(dealt) == [(index, "unknown_spot")]


@pytest.mark.parametrize("seat", [0, 4, 9, True, "1", None])
def test_a_wager_needs_a_seat_that_the_table_has(seat):
    dealt = deal_one("tie-max", PLAYER_WINS, bet(seat, "player", 500))
    assert refusals(dealt) == [(0, "no_such_seat")]


@pytest.mark.parametrize(
    ("command", "fields"),
    [("bet", {"spot": "banker", "amount": 500}), ("remove", {"spot": "player"}), ("ready", {})],
)
def test_wagers_stand_once_betting_has_closed(command, fields):
    house = House("tie-max", BANKER_WINS, pace="normal")
    house.seat(1, player=500)
    house.ready(1)
    with refused("betting_closed"):
        house.do(1, command, **fields)
    house.wait(15)
    assert house.won == {1: -500}


@pytest.mark.parametrize(
    ("command", "fields"),
    [("bet", {"spot": "banker", "amount": 500}), ("leave", {}), ("chat", {"text": "Good luck"})],
)
def test_a_command_for_a_round_that_has_passed_is_refused(command, fields):
    house = House("tie-max")
    house.seat(1, player=500)
    house.ready(1)
    with refused("wrong_round", "this is round 2"):
        house.do(1, command, round=1, **fields)
    house.do(1, command, round=2, **fields)


def test_a_player_may_not_deal_at_a_house_table():
    house = House("tie-max")
    house.seat(1, player=500)
    with refused("not_dealer"):
        house.do(1, "dealer", step="close_betting")
