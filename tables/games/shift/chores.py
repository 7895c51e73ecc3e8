"""The procedures of a shift, each as the list of its steps.

The tray and the shift's sums change together in one step of each, so they agree at every moment.
"""

from collections.abc import Callable, Iterator
from itertools import islice

from msgspec.structs import replace

from tables.games.actions.steps import (
    Burn,
    CallFloor,
    CollectCommission,
    CountTray,
    CutChips,
    Drop,
    Due,
    Effect,
    MarkCommission,
    OfferCut,
    PassOn,
    ProveChips,
    PushChips,
    RackChips,
    RefuseSlip,
    SignSlip,
    SpreadCash,
    Step,
    TapTip,
)
from tables.games.cards import DECK
from tables.games.catalog import procedure_of
from tables.games.money import dollars
from tables.games.shift import floor, tray
from tables.games.state import stacks
from tables.games.state.events import CardsBurned, ShiftClosed
from tables.games.state.shift import Chore, ChoreKind, Shift, Slip
from tables.games.state.stacks import BLACK, GREEN, PURPLE, RED, Chips
from tables.games.table import AnyTable, Change
from tables.games.wagering.chips import give_back

#: A cut leaves at least this many cards at either end.
THINNEST_CUT = 10

_Script = Iterator[Due]


def next_step(table: AnyTable, chore: Chore) -> Due | None:
    """The step that a chore has come to, or None if it has no more."""
    steps = _SCRIPTS[chore.kind](table, tray.shift_of(table), chore)
    return next(islice(steps, chore.done, None), None)


def slip_of(shift: Shift, chore: Chore) -> Slip:
    """The slip that the dealer is handed."""
    lines = chore.chips or shift.tray
    return chore.wrong_slip or Slip(shift.table, lines, stacks.total(lines))


def tendered(owed: int) -> Chips:
    """What a player hands over for commission: the least chip that covers it, or several purple."""
    value = next((value for value in (RED, GREEN, BLACK) if value >= owed), PURPLE)
    return {value: -(-owed // value)}


def _swap(taken: Chips, given: Chips, **sums: int) -> Effect:
    return lambda table, _: Change(_with_out(tray.swapped(table, taken, given, **sums), {}))


def _with_out(table: AnyTable, chips: Chips) -> AnyTable:
    first, *rest = tray.shift_of(table).chores
    return tray.updated(table, chores=(replace(first, out=chips), *rest))


def _cut(amount: int, chips: Chips | None, why: str, rule: Callable[[Chips], str] | None) -> Due:
    """The step that builds an amount before the tray. `rule` says what is wrong with a choice."""

    def fault(step: Step) -> str:
        assert isinstance(step, CutChips)
        if stacks.total(step.chips) != amount:
            return f"{stacks.working(step.chips).capitalize()}, and {dollars(amount)} is due."
        return rule(step.chips) if rule else ""

    def keep(table: AnyTable, step: Step) -> Change:
        assert isinstance(step, CutChips)
        tray.require(tray.shift_of(table).tray, step.chips)
        return Change(_with_out(table, step.chips))

    return Due(CutChips(chips or {}), why, skill="chips", effect=keep, fault=fault, takes=amount)


def _prove(chips: Chips) -> Due:
    why = f"Cut down what came in, on your left. {stacks.working(chips).capitalize()}."
    return Due(ProveChips(stacks.total(chips)), why, skill="stacks")


def _changing(table: AnyTable, amount: int) -> _Script:
    rules, step = table.rules, CallFloor("changing", amount)
    if amount >= rules.approve_change_from:
        why = f"From {dollars(rules.approve_change_from)}, change needs approval."
        yield floor.approval(step, why, refusable=True)
    elif amount >= rules.alert_change_from:
        yield floor.alert(step, f"Change is called from {dollars(rules.alert_change_from)}.")


def _count(shift: Shift) -> Due:
    why = "Count each value. A spacer follows each 20, so count those and then the odd chips."
    return Due(CountTray(shift.tray), why, skill="stacks")


def _slip_fault(slip: Slip, shift: Shift, chips: Chips) -> str:
    if slip.table != shift.table:
        return f"The slip is for table {slip.table}, and this is table {shift.table}."
    for value in stacks.added(slip.lines, chips):
        if (written := slip.lines.get(value, 0)) != chips.get(value, 0):
            there = stacks.in_words({value: chips.get(value, 0)}) or "none"
            return f"The slip says {written}, and you have {there}."
    return f"The lines come to {dollars(stacks.total(chips))}, not {dollars(slip.total)}."


def _refuse(shift: Shift, chore: Chore, chips: Chips, then: str) -> Due:
    why = f"{_slip_fault(slip_of(shift, chore), shift, chips)} Never sign a wrong slip. {then}"
    return Due(RefuseSlip(), why, "Floor, this slip is wrong")


_SIGN = Due(SignSlip(), "The table, every line and the total agree with the chips.")
_DROP_SLIP = Due(Drop("slip"), "A signed slip goes in the drop box.")


def _open(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    yield _count(shift)
    if chore.wrong_slip:
        yield _refuse(shift, chore, shift.tray, "The floor writes an error slip.")
    yield _SIGN
    yield _DROP_SLIP._replace(words=f"The table opens with {dollars(shift.opener)}")


def _buy_in(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    amount, least = chore.amount, table.rules.min_bet

    def playable(chips: Chips) -> str:
        unplayable = amount >= least and stacks.make(least, chips) is None
        return f"Those chips cannot make the minimum bet, {dollars(least)}." if unplayable else ""

    yield Due(SpreadCash(), "Spread the bills, so that each can be seen and counted.")
    yield from _changing(table, amount)
    why = f"The cash comes to {dollars(amount)}. Give chips that can make the minimum bet."
    yield _cut(amount, tray.for_buy_in(amount, least, shift.tray), why, playable)._replace(
        skill="buy_ins"
    )
    words = f"{dollars(amount)} in chips. Good luck"
    why = "The chips go out while the cash is still on the table."
    yield Due(PushChips(), why, words, effect=_swap({}, chore.out, drop=amount))
    yield Due(Drop("cash"), "Drop the cash only once the player has the chips.")


def _change(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    amount = stacks.total(chore.chips)

    def smaller(chips: Chips) -> str:
        return "Change is made of smaller chips." if amount in chips else ""

    yield from _changing(table, amount)
    why = f"{stacks.working(chore.chips).capitalize()}. Prove the smaller chips on your right."
    yield _cut(amount, tray.for_change(amount, shift.tray), why, smaller)
    yield Due(RackChips(), "Rack the large chip before the small ones go out.")
    yield Due(PushChips(), "The change is proved.", effect=_swap(chore.chips, chore.out))


def _colour_in(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    yield floor.approval(CallFloor("colour_in"), "Touch nothing yet.", refusable=True)


def _colour_up(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    amount = stacks.total(chore.chips)
    best = stacks.make(amount, shift.tray)

    def fewer(chips: Chips) -> str:
        spare = stacks.size(chips) > stacks.size(best or chips) + 2
        return f"A colour-up gives few chips: {stacks.in_words(best or {})}." if spare else ""

    yield _prove(chore.chips)
    yield _cut(
        amount, best, f"Make {dollars(amount)} of the largest chips, on your right.", fewer
    )._replace(skill="colour_ups")
    why = "The floor checks both sides before anything moves."
    yield floor.approval(CallFloor("colour_out", amount), why, refusable=True)
    yield Due(PushChips(), "The floor has agreed.", effect=_swap(chore.chips, chore.out))


def _replace_slip(table: AnyTable, _: Step) -> Change:
    """Follow a refused fill or credit with one that is right."""
    first, *rest = tray.shift_of(table).chores
    again = Chore(first.kind, chips=first.chips)
    return Change(tray.updated(table, chores=(first, again, *rest)))


def _fill(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    amount, came = stacks.total(chore.chips), stacks.less(chore.chips, chore.short)
    if chore.urgent:
        yield floor.alert(CallFloor("fill"), f"The tray cannot make {dollars(chore.amount)}.")
    yield _prove(came)
    if chore.wrong_slip:
        yield _refuse(shift, chore, came, "It all goes back.")._replace(effect=_replace_slip)
        return
    yield _SIGN
    yield _DROP_SLIP
    why, effect = (
        "Chips are racked only once the slip is down.",
        _swap(chore.chips, {}, fills=amount),
    )
    yield Due(RackChips(), why, f"A fill of {dollars(amount)}", effect=effect)


def _credit(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    amount, asked = stacks.total(chore.chips), stacks.in_words(chore.chips)
    if not chore.done and stacks.less(chore.chips, shift.tray):
        return  # They have been paid out since the floor asked.

    def exact(chips: Chips) -> str:
        return "" if chips == chore.chips else f"The floor asked for {asked}."

    yield _cut(amount, chore.chips, f"Take out {asked}, and prove them.", exact)
    if chore.wrong_slip:
        yield _refuse(shift, chore, chore.chips, "The chips stay.")._replace(effect=_replace_slip)
        return
    yield _SIGN
    effect = _swap({}, chore.chips, credits=amount)
    yield _DROP_SLIP._replace(words=f"A credit of {dollars(amount)}", effect=effect)


def _tip(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    yield Due(TapTip(), "Tap a tip on the table, so that it is seen to be one.", "Thank you")
    yield Due(Drop("tip"), "A tip goes in the tip box, and never in the tray.")


def _mark(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    why = (
        "Commission is 25 cents for each $5 of the wager, or part of it. "
        "It goes in the seat's box before you move on."
    )
    yield Due(MarkCommission(chore.seat, chore.amount), why, skill="commission")


def _collect(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    if not (owed := shift.owed.get(chore.seat)):
        return
    paid = tendered(owed)
    change = stacks.total(paid) - owed

    def finish(table: AnyTable, step: Step) -> Change:
        table = tray.swapped(table, paid, step.chips if isinstance(step, CutChips) else {})
        left = {seat: sum_ for seat, sum_ in shift.owed.items() if seat != chore.seat}
        return Change(tray.updated(table, owed=left, owed_by={s: shift.owed_by[s] for s in left}))

    why, words = "State the sum in the seat's box.", f"{dollars(owed)} commission, please"
    stated = Due(CollectCommission(chore.seat, owed), why, words, skill="commission")
    yield stated if change else stated._replace(effect=finish)
    why = f"{dollars(stacks.total(paid))} less {dollars(owed)} is {dollars(change)} in change."
    yield _cut(change, stacks.make(change, shift.tray), why, None)._replace(effect=finish)


def _cheques_play(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    def note(table: AnyTable, _: Step) -> Change:
        noted = [player for player in shift.noted if table.seat_of(player)]
        return Change(tray.updated(table, noted=(*noted, chore.about)))

    least = dollars(table.rules.alert_wager_from)
    why = f"Seat {chore.seat} has bet {least} or more, for the first time."
    yield floor.alert(CallFloor("cheques_play"), why)._replace(effect=note)


def _paying(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    rules = table.rules
    why = (
        f"A bonus payout needs approval from {dollars(rules.approve_payout_from)}, or from "
        f"{rules.approve_odds_from} to 1. Seat {chore.seat} wins {dollars(chore.amount)}."
    )
    call = floor.approval(CallFloor("paying", chore.amount), why)

    def note(table: AnyTable, step: Step) -> Change:
        assert call.effect
        return call.effect(tray.updated(table, approved=chore.about), step)

    yield call._replace(effect=note)


def _shuffle(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    cards = len(DECK) * procedure_of(table).decks(table.rules)
    why = f"A cut is at least {THINNEST_CUT} cards from either end of the {cards}."

    def fault(step: Step) -> str:
        assert isinstance(step, OfferCut)
        return "" if THINNEST_CUT <= step.cards <= cards - THINNEST_CUT else why

    def keep(table: AnyTable, step: Step) -> Change:
        assert isinstance(step, OfferCut)
        return Change(tray.updated(table, cut=step.cards))

    yield floor.alert(CallFloor("shuffle"), "Every shuffle is called.")
    step = OfferCut(cards // 3 + table.round % (cards // 3))
    yield Due(step, why, "Cut, please", effect=keep, fault=fault)


def _dealer_change(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    def burn(table: AnyTable, _: Step) -> Change:
        return Change(replace(table, shoe=table.shoe.skip(1)), (CardsBurned(1),))

    owed = sum(shift.owed.values())
    why = "The two dealers agree on the commission that is still owed, in all the boxes."
    yield Due(PassOn(owed), why, f"New dealer. {dollars(owed) if owed else 'Nothing'} is owed")
    if table.rules.family == "blackjack" and table.phase == "betting" and table.shoe.left:
        yield Due(Burn(1), "A new blackjack dealer burns a card.", "Burning one", effect=burn)


def _close(table: AnyTable, shift: Shift, chore: Chore) -> _Script:
    closer = stacks.total(shift.tray)

    def lock(table: AnyTable, _: Step) -> Change:
        sums = shift.opener, shift.fills, shift.credits, shift.drop, closer, shift.win, shift.tips
        closed = ShiftClosed(shift.number, shift.first_round, table.round - 1, *sums)
        last = replace(shift, chores=(), incident=None, upcoming=(), seen=())
        # Nothing is dealt after a course's shift, so its riders go back.
        riders = table.wagers if table.training and table.training.course else ()
        return give_back(replace(table, shift=None, last_shift=last), riders).with_events(closed)

    yield _count(shift)
    yield _SIGN._replace(why="The closer agrees with your count. It is the next shift's opener.")
    yield _DROP_SLIP._replace(words=f"The shift closes with {dollars(closer)}", effect=lock)


_SCRIPTS: dict[ChoreKind, Callable[[AnyTable, Shift, Chore], _Script]] = {
    "open": _open,
    "buy_in": _buy_in,
    "change": _change,
    "colour_in": _colour_in,
    "colour_up": _colour_up,
    "fill": _fill,
    "credit": _credit,
    "tip": _tip,
    "mark": _mark,
    "collect": _collect,
    "cheques_play": _cheques_play,
    "paying": _paying,
    "shuffle": _shuffle,
    "dealer_change": _dealer_change,
    "close": _close,
}
