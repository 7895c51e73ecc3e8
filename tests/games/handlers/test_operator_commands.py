"""What an operator tells a table to do."""

import pytest

from tables.games import house
from tables.games.actions.operator_commands import (
    AssignTrainee,
    Bar,
    ChangeSettings,
    Close,
    Mute,
    Pause,
    Relieve,
    Void,
)
from tables.games.catalog import read_rules
from tables.games.refusal import Refusal
from tables.games.state.events import HouseTookOver, WagerSettled
from tests.support.house import BANKROLL, House

BANKER_NINE, TIE = "KS 9H 2D KC ", "8S 8H KD KC "


class OperatedHouse(House):
    """A `House` that also takes an operator's commands."""

    def apply_operator_command(self, command):
        self._keep(house.apply_operator_command(self.table, command, self.now))
        self._catch_up()

    def change_settings(self, bots=0, training=False, **rules):
        table = self.table
        self.apply_operator_command(
            ChangeSettings(read_rules(table.rules.game, rules), table.timing, bots, training)
        )

    def refusal(self, player, command, **fields):
        with pytest.raises(Refusal) as refused:
            self.do(player, command, **fields)
        return refused.value.code


@pytest.fixture
def riding():
    """Seat 1 has $10 on World Banker's first tracking spot, at 6.5 to 1, and a tie comes next."""
    room = OperatedHouse(
        "baccarat-world", BANKER_NINE + TIE + BANKER_NINE * 4, {"world_version": 2}
    )
    room.seat(1, world_banker=1000)
    room.ready(1)
    return room


@pytest.fixture
def mid_hand():
    """Seat 1's pair has been paid $15, and its $20 hand of 16 is to act against a 9."""
    room = OperatedHouse("high-tie", "8S 9D 8H 9C")
    room.seat(1, main=2000, high_tie=500)
    room.ready(1)
    return room


def test_a_rider_keeps_its_odds_and_its_rule_for_ties_while_a_new_wager_takes_the_new(riding):
    riding.change_settings(world_version=1, world_banker_pays=8)
    assert riding.view["wagers"][0]["terms"]["pays"][0]["odds"] == "6.5 to 1"
    riding.bet(1, world_banker=500)
    riding.ready(1)
    assert riding.won[1] == -500
    riding.bet(1, world_banker=200)
    for _ in range(3):
        riding.ready(1)
    assert [event.net for event in riding.events_of(WagerSettled)] == [-500, 6500, 1600]


def test_a_change_waits_for_wagers_already_made_to_be_dealt():
    room = OperatedHouse("tie-max", TIE * 2, {"tie_pays": 9})
    room.seat(1, tie=500)
    room.change_settings(tie_pays=8, min_bet=1000)
    assert (room.view["rules"]["tie_pays"], room.view["changing"]) == (9, "rules")
    room.ready(1)
    assert room.won[1] == 4500
    assert room.refusal(1, "bet", spot="tie", amount=500) == "below_minimum"


def test_bots_do_not_hold_up_a_change_and_bet_again_by_its_limits():
    room = OperatedHouse("tie-max", bots=3)
    room.seat(1)
    room.change_settings(bots=3, min_bet=30000, min_bonus=9000)
    assert min(wager.amount for wager in room.table.wagers) >= 9000


def test_another_size_of_shoe_is_shuffled_and_the_old_one_revealed():
    room = OperatedHouse("high-tie")
    room.change_settings(decks=2)
    assert (len(room.table.shoe.cards), room.view["shoe"]["finished"]) == (104, 1)
    assert room.view["phase"] == "betting"


def test_a_pause_stops_every_clock_and_the_player_gets_a_fresh_one(mid_hand):
    mid_hand.wait(14)
    mid_hand.apply_operator_command(Pause(True))
    assert house.wakes_at(mid_hand.table) is None
    assert mid_hand.refusal(1, "act", action="hit") == "table_paused"
    mid_hand.do(1, "chat", text="still here")
    mid_hand.wait(1000)
    mid_hand.apply_operator_command(Pause(False))
    assert mid_hand.view["clock"]["ends_at"] == mid_hand.now + 15_000


def test_closing_returns_riders_and_reveals_the_shoe(riding):
    riding.apply_operator_command(Close())
    assert (riding.bankrolls[1], riding.table.seats, riding.table.wagers) == (BANKROLL, (), ())
    assert (riding.view["closed"], riding.view["shoe"]["finished"]) == (True, 1)
    assert riding.refusal(2, "sit", seat=2) == "table_closed"
    assert house.wakes_at(riding.table) is None


def test_closing_lets_the_round_finish_even_at_a_paused_table(mid_hand):
    mid_hand.apply_operator_command(Pause(True))
    mid_hand.apply_operator_command(Close())
    assert not mid_hand.table.closed
    mid_hand.act(1, "stand")
    assert (mid_hand.table.closed, mid_hand.won[1]) == (True, 1500 - 2000)


def test_a_void_returns_what_is_unsettled_and_what_was_settled_stands(mid_hand):
    mid_hand.apply_operator_command(Void(1, "Exposed card"))
    assert mid_hand.bankrolls[1] == BANKROLL + 1500
    assert (mid_hand.view["round"], mid_hand.view["phase"], mid_hand.view["clock"]) == (
        2,
        "betting",
        None,
    )
    for late in Void(1, "Again"), Void(2, "Not begun"):
        with pytest.raises(Refusal, match="not being dealt"):
            mid_hand.apply_operator_command(late)


def test_a_void_puts_a_rider_that_had_moved_back_where_it_stood():
    room = OperatedHouse("baccarat-world", BANKER_NINE * 2, pace="normal")
    room.seat(1, world_banker=1000)
    room.ready(1)
    while room.table.wagers[0].stage < 2:
        room.wait(0.1)
    room.apply_operator_command(Void(2, "Misdeal"))
    assert [(wager.stage, wager.amount) for wager in room.table.wagers] == [(1, 1000)]


def test_a_removed_players_dealt_wager_stands_and_they_stay_out_until_let_back(mid_hand):
    mid_hand.apply_operator_command(Bar(1, True))
    assert (mid_hand.won[1], mid_hand.table.seats) == (1500 - 2000, ())
    assert mid_hand.refusal(1, "sit", seat=2) == "removed"
    mid_hand.apply_operator_command(Bar(1, False))
    mid_hand.seat(1)


def test_a_muted_player_plays_on_in_silence(mid_hand):
    mid_hand.apply_operator_command(Mute(1, True))
    assert mid_hand.refusal(1, "chat", text="hey") == "muted"
    mid_hand.act(1, "stand")
    mid_hand.apply_operator_command(Mute(1, False))
    mid_hand.do(1, "chat", text="sorry")


def test_a_trainee_is_put_in_at_a_house_table_and_taken_over_from():
    room = OperatedHouse("tie-max", BANKER_NINE)
    room.seat(1, banker=2000)
    room.apply_operator_command(AssignTrainee(50, "Dee", "test"))
    room.attend(50, True)
    room.do(50, "dealer", step="close_betting")
    room.apply_operator_command(Relieve())
    assert (room.won[1], len(room.events_of(HouseTookOver))) == (1900, 1)
    assert room.refusal(50, "dealer", step="close_betting") == "not_dealer"


def test_nobody_waits_for_a_trainee_who_was_put_in_and_never_came():
    room = OperatedHouse("tie-max", BANKER_NINE)
    room.apply_operator_command(AssignTrainee(50, "Dee", "test"))
    room.seat(1, banker=2000)
    room.ready(1)
    room.wait(8)
    assert room.won[1] == 1900


def test_own_pays_settle_to_the_cent_and_are_labelled():
    rules = {"own_pays": "lucky_8_player.4 = 8.37, lucky_8_banker.5=3"}
    room = OperatedHouse("lucky-8", "8S 9H KD KC", rules)
    assert room.table.rules.own_pays == "lucky_8_player.4=8.37"
    notes = {spot["spot"]: spot["note"] for spot in room.view["spots"] if spot["note"]}
    assert list(notes) == ["lucky_8_player"]
    assert notes["lucky_8_player"].startswith("Not an approved paytable")
    room.seat(1, banker=2000, lucky_8_player=300)
    room.ready(1)
    assert room.won[1] == 1900 + 2511


@pytest.mark.parametrize(
    ("pays", "says"),
    [
        ("tie.1=9", "SPOT.ROW=ODDS"),
        ("player_max.4=1", "1, 2 or 3"),
        ("player_max.1=3.125", "two decimals"),
        ("player_max.1=0", "from 0.01"),
        ("player_max.1=1e9", "from 0.01"),
        (7, "SPOT.ROW=ODDS"),
    ],
)
def test_an_own_pay_that_cannot_be_dealt_is_refused(pays, says):
    with pytest.raises(Refusal, match=says):
        read_rules("tie-max", {"own_pays": pays})


def test_a_table_keeps_its_game(riding):
    with pytest.raises(Refusal, match="keeps its game"):
        riding.apply_operator_command(
            ChangeSettings(read_rules("tie-max", {}), riding.table.timing, 0, False)
        )
