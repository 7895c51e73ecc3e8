"""The dealer's steps, in the sheets' order, performed by hand."""

import msgspec
import pytest

from tables.games.dealing import dealer
from tables.games.state.events import DealerCalled, WagerReturned
from tests.support.hands import (
    BANKER_WINS,
    PLAYER_WINS,
    TIE,
    bet,
    coup,
    deal,
    deal_one,
    events_of,
    refusals,
    refused,
    riding,
    settled,
    step,
)
from tests.support.house import House

FIRST_FOUR = [step("close_betting"), *(step("deal", to=to) for to in ("player", "banker") * 2)]


def calls(player, banker):
    return [
        step("call_total", hand="player", total=player),
        step("call_total", hand="banker", total=banker),
    ]


def take(seat, spot):
    return step("take", seat=seat, spot=spot)


def pay(seat, spot, amount):
    return step("pay", seat=seat, spot=spot, amount=amount)


BANKER_CALLED = [*FIRST_FOUR, *calls(7, 9), step("call_winner", winner="banker")]


def only_this_order(game, cards, wagers, steps):
    """The steps deal the round, and no later one is accepted in place of an earlier."""
    dealt = deal_one(game, cards, *wagers, *steps, dealer="manual")
    assert refusals(dealt) == []
    for place, right in enumerate(steps):
        early = [later for later in steps[place:] if later != right]
        tried = [*wagers, *steps[:place], *early, *steps[place:]]
        again = deal_one(game, cards, *tried, dealer="manual")
        assert [code for _, code in refusals(again)] == ["wrong_step"] * len(early), right
        assert settled(again) == settled(dealt)
    return dealt


def test_totals_are_called_before_the_third_cards_and_player_draws_first():
    thirds = [step("deal", to="player"), step("deal", to="banker")]
    steps = [*FIRST_FOUR, *calls(2, 3), *thirds, step("call_winner", winner="tie"), step("clear")]
    dealt = only_this_order("lucky-8", coup("KS 2D 5C", "KH 3C 4D"), [], steps)
    assert dealt.table.score == ("T7",)


def test_lucky_8_takes_every_loser_and_then_pays_from_the_dealers_right():
    wagers = [bet(1, "banker", 500), bet(1, "lucky_8_player", 100)]
    wagers += [bet(8, "player", 500), bet(8, "lucky_8_player", 200), bet(8, "lucky_8_banker", 100)]
    steps = [
        *FIRST_FOUR,
        *calls(8, 7),
        step("call_winner", winner="player"),
        *(take(8, "lucky_8_banker"), take(1, "banker")),
        *(pay(8, "player", 500), pay(8, "lucky_8_player", 600), pay(1, "lucky_8_player", 300)),
        step("clear"),
    ]
    dealt = only_this_order("lucky-8", coup("3S 5D", "KH 7C"), wagers, steps)
    assert [seat for seat, _, _ in settled(dealt)] == [8, 1, 8, 8, 1]


def test_tie_max_settles_the_main_wagers_before_the_max_is_called():
    wagers = [bet(1, "player", 500), bet(1, "banker_max", 100)]
    wagers += [bet(2, "banker", 500), bet(2, "player_max", 100)]
    steps = [
        *FIRST_FOUR,
        *calls(8, 7),
        step("call_winner", winner="player"),
        *(take(2, "banker"), pay(1, "player", 500)),
        *(step("call_max", max=4), take(1, "banker_max"), pay(2, "player_max", 300)),
        step("clear"),
    ]
    dealt = only_this_order("tie-max", coup("4S 4D", "KH 7C"), wagers, steps)
    assert [net for _, _, net in settled(dealt)] == [-500, 500, -100, 300]


def test_the_max_is_not_called_with_no_max_wager_on_the_felt():
    dealt = deal_one("tie-max", PLAYER_WINS, bet(1, "player", 500))
    assert not [call for call in events_of(dealt, DealerCalled) if call.words.startswith("Max")]


def test_world_takes_then_pays_then_advances():
    wagers = [bet(1, "world_player", 100), bet(2, "banker", 1000)]
    wagers += [bet(3, "world_banker", 100), bet(7, "world_banker", 100)]
    advances = [step("advance", seat=seat, spot="world_banker") for seat in (7, 3)]
    steps = [*BANKER_CALLED, take(1, "world_player"), pay(2, "banker", 950), *advances]
    dealt = only_this_order("baccarat-world", BANKER_WINS, wagers, [*steps, step("clear")])
    assert riding(dealt) == [("world_banker", 1, 100)] * 2


def test_one_advance_moves_every_stage_and_one_take_collects_them():
    ride = bet(1, "world_banker", 100)
    won = [ride, *BANKER_CALLED, step("advance", seat=1, spot="world_banker"), step("clear")]
    lost = [ride, *FIRST_FOUR, *calls(9, 7), step("call_winner", winner="player")]
    lost += [take(1, "world_banker"), step("clear")]
    rounds = deal("baccarat-world", BANKER_WINS * 2 + PLAYER_WINS, won, won, lost, dealer="manual")
    assert [refusals(dealt) for dealt in rounds] == [[], [], []]
    assert settled(rounds[2]) == [(1, "world_banker", -100)] * 3


@pytest.mark.parametrize("spots", [("player", "tie"), ("tie", "player")])
def test_within_a_seat_losers_may_be_taken_in_any_order(spots):
    wagers = [bet(1, "player", 500), bet(1, "tie", 500)]
    steps = [*BANKER_CALLED, *(take(1, spot) for spot in spots), step("clear")]
    dealt = deal_one("lucky-8", BANKER_WINS, *wagers, *steps, dealer="manual")
    assert [spot for _, spot, _ in settled(dealt)] == list(spots)


def test_a_push_is_left_alone():
    steps = [*FIRST_FOUR, *calls(7, 7), step("call_winner", winner="tie")]
    steps += [take(1, "player"), pay(1, "player", 0), step("clear")]
    dealt = deal_one("lucky-8", TIE, bet(1, "player", 500), *steps, dealer="manual")
    assert refusals(dealt) == [(9, "wrong_step"), (10, "wrong_step")]
    assert settled(dealt) == [(1, "player", 0)]


def test_a_payout_that_forgets_the_commission_is_a_wrong_step():
    steps = [*BANKER_CALLED, pay(1, "banker", 1000), pay(1, "banker", 950), step("clear")]
    dealt = deal_one("lucky-8", BANKER_WINS, bet(1, "banker", 1000), *steps, dealer="manual")
    assert (refusals(dealt), settled(dealt)) == ([(9, "wrong_step")], [(1, "banker", 950)])


def test_a_manual_round_must_be_dealt_to_its_end():
    with refused("out_of_steps", "Round 1"):
        deal("lucky-8", BANKER_WINS, BANKER_CALLED, dealer="manual")


def test_the_view_gives_no_total_or_winner_before_the_dealer_calls_it():
    house = House("lucky-8", BANKER_WINS, pace="normal")
    house.seat(1, banker=500)
    house.ready(1)
    seen = []
    while house.table.round == 1:
        shown = house.view
        totals = [shown["hands"][side]["total"] for side in ("player", "banker")]
        if (now := (*totals, shown["winner"], len(shown["roads"]["bead_plate"]))) not in seen:
            seen.append(now)
        house.wait(0.1)
    assert seen == [(None, None, None, 0), (7, None, None, 0), (7, 9, None, 0), (7, 9, "banker", 1)]


def test_a_void_round_returns_open_wagers_and_puts_riders_back():
    house = House("baccarat-world", BANKER_WINS * 2, pace="normal")
    house.seat(7, world_banker=100)
    house.ready(7)
    house.wait(15)
    house.seat(1, player=500, world_banker=300)
    house.bet(7, world_banker=200)
    house.ready(1, 7)
    while not any(wager.advanced for wager in house.table.wagers):
        house.wait(0.1)
    table, events = dealer.void(house.table, "A misdeal.")
    assert house.won == {1: -500}
    assert sorted(e.amount for e in events if isinstance(e, WagerReturned)) == [200, 300]
    assert [(wager.stage, wager.amount) for wager in table.wagers] == [(1, 100)]
    assert {"type": "round_ended", "round": 2, "void": True} in msgspec.to_builtins(events)
    assert (table.phase, table.score) == ("betting", ("B9",))
