import pytest

from tables.games.state.events import WagerReturned
from tests.support.hands import (
    BANKER_WINS,
    PLAYER_WINS,
    TIE,
    bet,
    deal,
    events_of,
    nets,
    refusals,
    remove,
    riding,
)
from tests.support.house import BANKROLL, House

GAME = "baccarat-world"
RIDE = bet(1, "world_banker", 500)
APPROVED = {
    (1, "banker"): (8, 8.5, 9),
    (1, "player"): (8, 8.5, 9, 10),
    (2, "banker"): (5, 5.5, 6, 6.5),
    (2, "player"): (5, 5.5, 6, 6.5, 7),
}


@pytest.mark.parametrize(
    ("version", "side", "odds"), [(*key, odds) for key, row in APPROVED.items() for odds in row]
)
def test_the_third_win_in_a_row_pays_the_tables_odds(version, side, odds):
    spot, win = f"world_{side}", BANKER_WINS if side == "banker" else PLAYER_WINS
    rules = {"world_version": version, f"{spot}_pays": odds}
    rounds = deal(GAME, win * 3, [bet(1, spot, 100)], [], [], **rules)
    assert [riding(dealt) for dealt in rounds] == [[(spot, 1, 100)], [(spot, 2, 100)], []]
    assert [nets(dealt) for dealt in rounds] == [{}, {}, {spot: odds * 100}]


@pytest.mark.parametrize("stage", [0, 1, 2])
@pytest.mark.parametrize(("version", "hand"), [(1, PLAYER_WINS), (2, PLAYER_WINS), (1, TIE)])
def test_the_other_side_or_a_version_1_tie_loses_it_at_any_stage(version, hand, stage):
    *_, last = deal(GAME, BANKER_WINS * stage + hand, [RIDE], *[[]] * stage, world_version=version)
    assert (nets(last), riding(last)) == ({"world_banker": -500}, [])


@pytest.mark.parametrize("stage", [0, 1, 2])
def test_a_version_2_tie_leaves_it_where_it_is(stage):
    *_, last = deal(GAME, BANKER_WINS * stage + TIE, [RIDE], *[[]] * stage, world_version=2)
    assert (nets(last), riding(last)) == ({}, [("world_banker", stage, 500)])


def test_one_left_in_the_circle_by_a_tie_may_be_changed():
    changed = [bet(1, "world_banker", 200)]
    _, second = deal(GAME, TIE + BANKER_WINS, [RIDE], changed, world_version=2)
    assert riding(second) == [("world_banker", 1, 200)]


def test_a_seat_can_have_a_wager_at_each_stage_with_its_own_amount():
    wagers = ([bet(1, "world_banker", amount)] for amount in (100, 200, 300))
    *_, third = deal(GAME, BANKER_WINS * 3, *wagers)
    assert nets(third) == {"world_banker": 900}
    assert riding(third) == [("world_banker", 2, 200), ("world_banker", 1, 300)]


@pytest.mark.parametrize("stage", [1, 2])
def test_a_riding_wager_may_be_taken_back_for_its_stake(stage):
    back = [remove(1, "world_banker"), remove(1, "world_banker", stage=stage)]
    *_, last = deal(GAME, BANKER_WINS * 3, [RIDE], *[[]] * (stage - 1), back)
    assert refusals(last) == [(0, "no_wager")]
    assert [returned.amount for returned in events_of(last, WagerReturned)] == [500]
    assert (nets(last), riding(last)) == ({}, [])


def test_a_wager_on_a_tracking_spot_cannot_be_added_to():
    _, second = deal(GAME, BANKER_WINS * 2, [RIDE], [bet(1, "world_banker", 900, stage=1)])
    assert refusals(second) == [(0, "tracking_spot")]
    assert riding(second) == [("world_banker", 2, 500)]


def test_wagers_on_tracking_spots_do_not_count_toward_the_spot_limit():
    both = [bet(1, "banker", 500), bet(1, "tie", 500)]
    _, second = deal(GAME, BANKER_WINS * 2, [RIDE], both, max_spots=1)
    assert refusals(second) == [(1, "too_many_spots")]


def test_an_earlier_rounds_bonus_does_not_pin_the_main_wager_down():
    main = bet(1, "banker", 500)
    again = [bet(1, "world_banker", 600), main, remove(1, "banker")]
    _, second = deal(GAME, TIE * 2, [main, RIDE], again, world_version=2, bonus_needs_main=True)
    assert refusals(second) == [(0, "needs_main")]


def test_the_clock_starts_at_once_while_a_wager_rides():
    house = House(GAME, BANKER_WINS * 3)
    house.seat(1, world_banker=500)
    house.ready(1)
    assert house.view["clock"] == {"ends_at": 20_000, "seconds": 20}
    house.wait(40)
    assert house.won == {1: 4500}


def test_a_player_who_leaves_gets_riders_back_after_the_hand_in_progress():
    house = House(GAME, BANKER_WINS * 2, pace="normal")
    house.seat(1, world_banker=500)
    house.ready(1)
    house.do(1, "leave")
    assert house.bankrolls[1] == BANKROLL - 500
    house.wait(15)
    assert [returned.stage for returned in house.events_of(WagerReturned)] == [1]
    assert (house.bankrolls[1], house.table.seats) == (BANKROLL, ())
