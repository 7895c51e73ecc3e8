"""Decisions at a live table: their clock, their cost, and players who are not there."""

import pytest

from tables.games.state.events import Decided
from tests.support.hands import blackjack, refused
from tests.support.house import BANKROLL, House


def dealt(*hands, dealer, draws="", bankroll=BANKROLL, **table):
    """$10 on each hand, from seat 1 up."""
    house = House("high-tie", blackjack(*hands, dealer=dealer, draws=draws), **table)
    seats = range(1, len(hands) + 1)
    for seat in seats:
        house.bankrolls[seat] = bankroll
        house.seat(seat, main=1000)
    house.ready(*seats)
    return house


def decisions(house):
    return [(made.seat, made.action, made.by) for made in house.events_of(Decided)]


def offered(house):
    return house.view["turn"]["decisions"][0]["actions"]


def test_the_view_says_whose_turn_it_is_and_what_each_action_costs():
    house = dealt("8S 8D", "KS 9D", dealer="6H KC")
    assert house.view["turn"]["decisions"] == [
        {
            "seat": 1,
            "hand": 0,
            "actions": ["hit", "stand", "double", "split"],
            "costs": {"double": 1000, "split": 1000},
            "hint": "split",
        }
    ]
    assert [hand["in_turn"] for hand in house.view["hands"]] == [True, False]
    assert house.view["dealer"]["cards"] == ["6H", None]
    assert house.view["dealer"]["total"] == 6


def test_each_decision_gets_a_whole_clock_from_when_its_turn_opens():
    house = dealt("2S 3D", "KS 9D", dealer="6H KC", draws="4S")
    assert house.view["clock"] == {"ends_at": 15_000, "seconds": 15}
    house.wait(10)
    house.act(1, "hit")
    assert house.view["clock"]["ends_at"] == 25_000
    house.wait(14)
    house.act(1, "stand")
    assert house.view["clock"]["ends_at"] == 39_000


def test_the_dealers_pauses_take_nothing_off_the_clock():
    house = dealt("KS 9D", dealer="6H KC", pace="normal")
    while not house.view["turn"]:
        assert house.view["clock"] is None
        house.wait(0.05)
    assert house.view["clock"]["ends_at"] == house.now + 15_000


def test_other_players_comings_and_goings_do_not_reset_the_clock():
    house = dealt("KS 9D", dealer="6H KC")
    house.wait(10)
    house.seat(2)
    house.do(2, "leave")
    house.attend(1, present=False)
    house.attend(1, present=True)
    assert house.view["clock"]["ends_at"] == 15_000


@pytest.mark.parametrize(
    ("hand", "action"),
    [
        ("2S 3D", "hit"),
        ("6S 5D", "hit"),
        ("KS 2D", "stand"),
        ("AS 2D", "stand"),
        ("AS AD", "stand"),
    ],
)
def test_when_time_runs_out_the_house_hits_a_hard_11_or_less_and_otherwise_stands(hand, action):
    house = dealt(hand, dealer="KH 7C", draws="9S")
    house.wait(14.999)
    assert decisions(house) == []
    house.wait(0.001)
    assert decisions(house) == [(1, action, "house")]


def test_when_time_runs_out_the_house_declines_insurance_for_all_who_are_silent():
    house = dealt("KS 9D", "KD 9S", "AS KC", dealer="AH 7C")
    house.wait(10)
    house.act(2, "insure")
    house.wait(5)
    assert decisions(house) == [
        (2, "insure", "player"),
        (1, "decline", "house"),
        (3, "decline", "house"),
    ]
    assert house.view["clock"]["ends_at"] == 30_000


def test_a_player_who_leaves_in_mid_hand_is_played_out_without_a_wait():
    house = dealt("2S 3D", dealer="AH 7C", draws="4S 5S")
    house.do(1, "leave")
    assert decisions(house) == [
        (1, action, "house") for action in ("decline", "hit", "hit", "stand")
    ]
    assert (house.bankrolls[1], house.table.seats) == (BANKROLL - 1000, ())


def test_a_leavers_seat_is_kept_until_the_round_is_over():
    house = dealt("KS QD", "KD 9S", dealer="KH 8C")
    house.do(1, "leave")
    with refused("seat_taken"):
        house.do(9, "sit", seat=1)
    house.act(2, "stand")
    assert house.won == {1: 1000, 2: 1000}
    assert [seat.number for seat in house.table.seats] == [2]


def test_leaving_and_sitting_down_again_buys_no_time():
    house = dealt("KS 9D", dealer="6H KC", pace="normal")
    while not house.view["turn"]:
        house.wait(0.05)
    house.wait(14)
    house.do(1, "leave")
    house.do(1, "sit", seat=1)
    house.wait(1)
    assert decisions(house) == [(1, "stand", "house")]


@pytest.mark.parametrize("pace", ["instant", "normal"])
def test_a_double_click_never_takes_two_cards(pace):
    house = dealt("2S 3D", dealer="KH 7C", draws="4S 5S", pace=pace)
    house.wait(8)
    turn = house.view["turn"]["number"]
    house.act(1, "hit", turn=turn)
    with refused("wrong_turn" if pace == "instant" else "not_your_turn"):
        house.act(1, "hit", turn=turn)
    house.wait(5)
    with refused("wrong_turn"):
        house.act(1, "hit", turn=turn)
    assert house.view["hands"][0]["cards"] == ["2S", "3D", "4S"]


def test_a_double_click_on_stand_does_not_stand_the_next_split_hand():
    house = dealt("8S 8D", dealer="KH 7C", draws="KS 2S")
    house.act(1, "split")
    turn = house.view["turn"]["number"]
    house.act(1, "stand", turn=turn)
    with refused("wrong_turn"):
        house.act(1, "stand", turn=turn)


@pytest.mark.parametrize("action", ["double", "split"])
def test_a_double_or_split_that_the_bankroll_cannot_cover_is_not_offered_and_is_refused(action):
    house = dealt("8S 8D", dealer="6H KC", bankroll=1999)
    assert offered(house) == ["hit", "stand"]
    assert house.view["turn"]["decisions"][0]["hint"] == "stand"
    with refused("not_enough_chips"):
        house.act(1, action)


def test_the_last_chip_covers_a_double():
    house = dealt("6S 5D", dealer="KH 7C", draws="9S", bankroll=2000)
    house.act(1, "double")
    assert house.bankrolls[1] == 4000


def test_insurance_that_the_bankroll_cannot_cover_is_not_offered_and_is_refused():
    house = dealt("KS 9D", dealer="AH KC", bankroll=1499)
    assert offered(house) == ["decline"]
    with refused("not_enough_chips"):
        house.act(1, "insure")


def test_a_restart_gives_the_player_in_turn_a_whole_clock():
    house = dealt("KS 9D", dealer="6H KC")
    house.now = 600_000
    house.restart()
    assert (decisions(house), house.view["clock"]["ends_at"]) == ([], 615_000)
