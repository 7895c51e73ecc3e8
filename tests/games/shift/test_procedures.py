"""A shift's procedures, as a trainee is marked on them and as the house performs them."""

import pytest

from tables.games.actions import operator_commands as floor
from tables.games.actions import steps
from tables.games.refusal import Refusal
from tables.games.shift.floor import ANSWER_SECONDS
from tables.games.state.events import CardsBurned, CourseFinished, ShiftClosed
from tables.games.state.shoe import Shuffled
from tables.games.table import Timing
from tests.games.shift.working import DEE, MARKED, TRAY, Shift
from tests.support.house import BANKROLL, House

BANKER = "KS 9H 2D KC "
BET = [(3, "banker", 3500)]


def opened(*staged, **options):
    shift = Shift("baccarat", options.pop("rules", TRAY), staged, bets=BET, **options)
    shift.until(steps.Burn)
    shift.step()
    return shift


@pytest.mark.parametrize(
    ("staged", "taken"),
    [
        ("tip", "tap_tip drop"),
        ("colour_up", "call_floor prove_chips cut_chips call_floor push_chips"),
        ("wrong_fill", "prove_chips refuse_slip prove_chips sign_slip drop rack_chips"),
    ],
)
def test_each_procedure_has_its_steps_in_order(staged, taken):
    assert opened(staged).until(steps.CloseBetting) == taken.split()


def test_a_course_opens_with_a_count_and_closes_with_one():
    shift = Shift("baccarat", MARKED, ("",), bets=BET, cards=BANKER)
    assert shift.until(steps.Burn)[0] == "count_tray"
    assert shift.until(steps.Clear)[-2:] == ["pay", "mark_commission"]
    assert shift.view["shift"]["owed"] == {"3": 175}
    assert shift.until(steps.SignSlip) == ["clear", "collect_commission", "cut_chips", "count_tray"]
    shift.step()
    shift.step()
    [closed] = shift.events_of(ShiftClosed)
    assert (closed.win, closed.first_round, closed.last_round) == (-3325, 1, 1)
    assert shift.events_of(CourseFinished)


def seated(rules=TRAY):
    shift = Shift("baccarat", rules)
    shift.order(floor.ChangeSettings(shift.table.rules, Timing("instant"), 0, True))
    shift.seat(1)
    shift.until(steps.CloseBetting)
    return shift


@pytest.mark.parametrize(
    ("dollars", "calls", "waits"), [(80, False, False), (260, True, False), (500, True, True)]
)
def test_a_buy_in_is_called_by_its_size(dollars, calls, waits):
    shift = seated()
    shift.watched = True
    shift.do(1, "buy_in", amount=dollars * 100)
    shift.step(steps.SpreadCash())
    assert (shift.due == steps.CallFloor("changing", dollars * 100)) == calls
    if calls:
        shift.step()
    assert bool(shift.view["shift"]["awaiting"]) == waits
    shift.wait(ANSWER_SECONDS)
    assert shift.until(steps.CloseBetting) == ["cut_chips", "push_chips", "drop"]
    assert (shift.table.shift.drop, shift.bankrolls[1]) == (dollars * 100, BANKROLL)


def test_any_right_sum_is_a_buy_in_if_it_can_make_the_minimum_bet():
    shift = seated()
    shift.do(1, "buy_in", amount=26000)
    shift.until(steps.CutChips)
    assert shift.mark(steps.CutChips({2500: 6, 500: 22})).right
    assert "$255, and $260 is due" in shift.mark(steps.CutChips({2500: 6, 500: 21})).why
    shift = seated()
    shift.do(1, "buy_in", amount=10000)
    shift.until(steps.CutChips)
    assert "cannot make the minimum" in shift.mark(steps.CutChips({10000: 1})).why
    assert not shift.mark(steps.Drop("cash")).right


def test_an_operator_who_is_watching_answers_and_may_refuse():
    shift = seated()
    shift.watched = True
    shift.do(1, "buy_in", amount=60000)
    shift.step()
    assert shift.mark(steps.CutChips({500: 120})).step == "skipped_approval"
    shift.step()
    assert shift.mark(steps.CutChips({500: 120})).step == "skipped_approval"
    with pytest.raises(Refusal, match="has been answered"):
        shift.order(floor.AnswerFloor(2, True))
    shift.order(floor.AnswerFloor(1, False))
    assert (shift.due, shift.table.shift.drop) == (steps.CloseBetting(), 0)


def test_a_colour_up_that_is_refused_is_dropped_whole():
    shift = Shift("baccarat", MARKED, ("",), ("colour_up",), bets=BET, cards=BANKER)
    shift.watched = True
    shift.until(steps.CallFloor)
    shift.step()
    shift.order(floor.AnswerFloor(1, False))
    assert (shift.due, shift.table.shift.owed) == (steps.CloseBetting(), {3: 175})


def test_a_large_bonus_payout_waits_for_approval():
    bets = [(3, "player", 500), (3, "lucky_8_player", 700)]
    shift = Shift("lucky-8", TRAY, ("",), bets=bets, cards="KH 7S 2H QC 6H")
    shift.until(steps.Pay)
    shift.step()
    assert shift.due == steps.CallFloor("paying", 35000)
    assert shift.mark(steps.Pay(3, "lucky_8_player", 35000)).step == "skipped_approval"
    shift.watched = True
    shift.step()
    with pytest.raises(Refusal, match="cards have decided"):
        shift.order(floor.AnswerFloor(1, False))
    shift.order(floor.AnswerFloor(1, True))
    shift.step(steps.Pay(3, "lucky_8_player", 35000, chips={10000: 3, 2500: 2}))


def test_cheques_play_is_called_once_for_a_seat():
    shift = Shift("baccarat", TRAY, ("",), ("",), bets=[(3, "player", 10000)])
    assert shift.until(steps.CloseBetting)[-1] == "call_floor"
    assert "call_floor" not in shift.until(steps.CountTray)


@pytest.mark.parametrize("seed", range(8))
def test_a_wrong_slip_shows_its_fault_and_signing_it_is_marked(seed):
    shift = opened("wrong_fill", seed=seed)
    before = shift.table.shift.tray
    shift.step()
    seen = shift.view["shift"]
    chips, slip = seen["chore"]["in"], seen["chore"]["slip"]
    total = sum(int(value) * count for value, count in chips.items())
    assert slip != {"table": seen["table"], "lines": chips, "total": total}
    assert shift.mark(steps.SignSlip()).step == "signed_wrong_slip"
    shift.step(steps.RefuseSlip())
    assert (shift.table.shift.tray, shift.table.shift.fills) == (before, 0)
    shift.step()
    assert not shift.mark(steps.RefuseSlip()).right


def test_a_right_sum_in_many_chips_gets_a_remark():
    shift = opened("", rules=MARKED, cards=BANKER)
    shift.until(steps.Pay)
    shift.step(chips={"500": 7})
    assert "1 green, 2 red is quicker" in shift.view["training"]["note"]
    assert shift.table.shift.tray[500] == 233


def test_the_house_collects_from_a_player_who_leaves_and_at_the_end_of_the_shoe():
    house = House("baccarat", BANKER * 2, MARKED)
    house.seat(1, banker=3500)
    house.ready(1)
    assert house.view["shift"]["owed"] == {"1": 175}
    assert house.bankrolls[1] == BANKROLL + 3325
    house.do(1, "leave")
    assert house.view["shift"]["owed"] == {}
    house.seat(2)
    while house.table.shoe.number == 1:
        house.bet(2, banker=500)
        house.ready(2)
    assert house.view["shift"]["owed"] == {}
    shoe = house.table.shoe
    assert house.table.shift.cut >= 10
    assert Shuffled(shoe.cards, shoe.salt).fingerprint == shoe.fingerprint


def test_a_cut_is_ten_cards_from_either_end():
    shift = Shift("blackjack", TRAY | {"decks": 1})
    shift.until(steps.OfferCut)
    assert [shift.mark(steps.OfferCut(n)).right for n in (9, 10, 42, 43)] == [
        False,
        True,
        True,
        False,
    ]


def test_a_new_blackjack_dealer_burns_a_card():
    shift = Shift("blackjack", TRAY)
    shift.until(steps.Clear)
    shift.step()
    shift.until(steps.CloseBetting)
    dealt, shift.events = shift.table.shoe.dealt, []
    shift.do(DEE, "leave_dealer_place")
    assert (shift.table.shoe.dealt - dealt, shift.events_of(CardsBurned)) == (1, [CardsBurned(1)])


def test_a_chore_never_holds_up_the_betting_clock():
    house = House("baccarat", BANKER, TRAY, pace="normal")
    house.seat(1, player=500)
    house.wait(19.9)
    house.do(1, "buy_in", amount=20000)
    house.wait(0.1)
    assert (house.table.phase, house.table.shift.drop) == ("dealing", 20000)


def test_the_floor_fills_a_low_tray_and_the_closer_is_the_next_opener():
    house = House("baccarat", BANKER, TRAY)
    house.order(floor.Credit({500: 201}))
    assert house.table.shift.tray[500] == 239
    house.order(floor.CloseShift())
    [closed] = house.events_of(ShiftClosed)
    assert (house.table.shift.number, house.table.shift.opener) == (2, closed.closer)


@pytest.mark.parametrize("how", ["close", "no tray"])
def test_the_shift_closes_with_its_table_or_its_rule(how):
    house = House("baccarat", BANKER, MARKED)
    house.seat(1, banker=3500)
    house.ready(1)
    plain = floor.ChangeSettings(house.table.rules.read({}), Timing("instant"), 0, False)
    house.order(floor.Close() if how == "close" else plain)
    assert [closed.win for closed in house.events_of(ShiftClosed)] == [-3325]
    assert house.view["shift"] is None
