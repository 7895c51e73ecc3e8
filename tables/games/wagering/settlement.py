"""Settling wagers: giving each its verdict, and the order in which the dealer takes and pays.

A pass is one trip along the seats from the dealer's right, which is the highest seat number.
"""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from msgspec.structs import replace

from tables.games.actions.steps import Advance, CallMax, Due, Pay, Take, WagerStep
from tables.games.money import QUARTER, dollars, round_up
from tables.games.sheets.sheet import Call, SheetSpot
from tables.games.spots import Spot
from tables.games.state.wagers import Result, Verdict, Wager, judge
from tables.games.table import AnyTable, Change, P, R, Table
from tables.games.wagering import chips, verdicts

MAIN_FIRST = "At one seat, a main wager is paid before a bonus."
#: What is done in each pass, in their order.
_PASSES: dict[Result, str] = {
    "lose": "losers are taken",
    "win": "winners are paid",
    "advance": "riders are moved",
}


def judged(table: Table[R, P], dealt: Mapping[Wager, object]) -> Table[R, P]:
    """The table with a verdict on each of these wagers, from the cards that decide it.

    Bonus wins that are decided together share what is left of the round's aggregate limit.
    """
    spots, limit = table.rules.spots, table.rules.aggregate_limit
    found = {w: judge(w, table.terms_of(w).spots[w.spot], cards) for w, cards in dealt.items()}
    wins = [w for w, verdict in found.items() if verdict.net > 0 and spots[w.spot].bonus]
    total = sum(found[wager].net for wager in wins)
    if limit is not None and total > (left := limit - _won_on_bonuses(table)):
        for wager in wins:
            found[wager] = _scaled(found[wager], limit, left, total)
    if table.rules.tray:
        found = {wager: _payable(verdict) for wager, verdict in found.items()}
    wagers = (replace(w, verdict=found[w]) if w in found else w for w in table.wagers)
    return replace(table, wagers=tuple(wagers))


def _payable(verdict: Verdict) -> Verdict:
    """Round a result in the player's favour, to what a tray can pay."""
    net = round_up(verdict.net, QUARTER)
    if net == verdict.net:
        return verdict
    why = f"{verdict.why} The tray has nothing under 25 cents, so it is {dollars(abs(net))}."
    return replace(verdict, net=net, why=why)


def _won_on_bonuses(table: AnyTable) -> int:
    """What bonus wagers have won so far in this round, whether or not it is paid yet."""
    nets = [(done.spot, done.net) for done in table.settled]
    nets += [(wager.spot, wager.verdict.net) for wager in table.wagers if wager.verdict]
    return sum(net for spot, net in nets if net > 0 and table.rules.spots[spot].bonus)


def _scaled(verdict: Verdict, limit: int, left: int, total: int) -> Verdict:
    """Cut a win down to its share of the aggregate limit."""
    net = verdict.net * left // total
    rest = f", of which {dollars(left)} is left" if left < limit else ""
    why = (
        f"{verdict.why} Bonus wins come to {dollars(total)} and the aggregate limit is "
        f"{dollars(limit)}{rest}, so this one's share is {dollars(net)}."
    )
    return replace(verdict, net=net, why=why)


def passes(table: AnyTable, wagers: Iterable[Wager]) -> tuple[Due, ...]:
    """The steps due among these wagers: take the losers, pay the winners, then move the riders."""
    wagers = tuple(wagers)
    results = {wager.verdict.result for wager in wagers if wager.verdict}
    left = [result for result in _PASSES if result in results]
    if not left:
        return ()
    dues = one_pass(table, wagers, left[0])
    order = f"{_PASSES[left[0]].capitalize()} from your right"
    order += f", before {_PASSES[left[1]]}." if left[1:] else "."
    if left[0] == "win":
        order += _within_a_seat(table, wagers)
    return because(dues, order)


def pass_order(first: Result, later: Result) -> str:
    """The rule that puts one pass before another, as a clause."""
    return f"{_PASSES[first]} before {_PASSES[later]}"


def _within_a_seat(table: AnyTable, wagers: Iterable[Wager]) -> str:
    """The rule on main and bonus wagers that bears on the next seat to be paid, if one does."""
    spots = table.rules.spots
    won = {(w.seat, spots[w.spot].bonus) for w in wagers if w.verdict and w.verdict.result == "win"}
    seat, has_bonus = max(won)
    if has_bonus and (seat, False) in won:
        return f" {MAIN_FIRST}"
    if has_bonus and not all(bonus for _, bonus in won):
        return " Each seat is paid in full before the next."
    return ""


def call_of(spot: Spot[Any]) -> Call | None:
    """The call that the dealer makes before settling a spot, if its sheet has one."""
    return spot.sheet.call if isinstance(spot, SheetSpot) else None


def call_step(call: Call, dealt: object) -> Due:
    """The step in which the dealer makes a sheet's call."""
    figure = call.figure(dealt)
    return Due(CallMax(figure), call.finding(dealt), f"{call.say} {figure}")


def name_of(call: Due) -> str:
    """What a call is known as: its words, without the figure."""
    return (call.words or "").rpartition(" ")[0] or "call"


def after_calls(
    table: AnyTable, calls: Mapping[Wager, Due], made: Collection[str | None]
) -> tuple[Due, ...]:
    """What is due among wagers that each wait for a call. `made` has the words of those made."""
    spots = list(table.rules.spots)
    in_order = sorted(calls, key=lambda wager: spots.index(wager.spot))
    for call in dict.fromkeys(calls[wager] for wager in in_order):
        if call.words not in made:
            return because([call], "It is called before its wagers are settled.")
        if dues := passes(table, (wager for wager in calls if calls[wager] == call)):
            return dues
    return ()


def because(dues: Iterable[Due], order: str) -> tuple[Due, ...]:
    """The same steps, with a sentence put in front of each one's explanation of its order."""
    return tuple(due._replace(order=f"{order} {due.order}".strip()) for due in dues)


def one_pass(table: AnyTable, wagers: Iterable[Wager], *results: Result) -> tuple[Due, ...]:
    """The steps at the next seat from the dealer's right that has any of these results.

    Within a seat the order is free, except that main wagers are paid before bonus wagers, and a bet
    for the dealer comes after the player's own.
    """
    waiting = [(w, w.verdict) for w in wagers if w.verdict and w.verdict.result in results]
    seat = max((wager.seat for wager, _ in waiting), default=None)
    here = [(wager, verdict) for wager, verdict in waiting if wager.seat == seat]
    own = {(wager.spot, wager.hand) for wager, _ in here if not wager.for_dealer}
    here = [(w, verdict) for w, verdict in here if not (w.for_dealer and (w.spot, w.hand) in own)]
    if "win" in results:
        here = [pair for pair in here if not table.rules.spots[pair[0].spot].bonus] or here
    dues = (_due(table, wager, verdict) for wager, verdict in here)
    return tuple({due.step: due for due in dues}.values())


def _due(table: AnyTable, wager: Wager, verdict: Verdict) -> Due:
    seat, spot = wager.seat, table.rules.spots[wager.spot]
    why = verdict.why
    if spot.rides:
        why = verdicts.account(table, verdicts.on_spot(table, seat, spot.name, 0, verdict.result))
    if verdict.result == "lose":
        return Due(Take(seat, spot.name, wager.hand, wager.for_dealer), why)
    if verdict.result == "advance":
        return Due(Advance(seat, spot.name), why, f"{spot.label} rides on for seat {seat}")
    won = f"{verdict.outcome} pays {verdict.odds}" if spot.bonus else spot.label
    amount = verdicts.handed_over(table, wager, verdict)
    if amount != verdict.net:
        why += f" Pay the whole {dollars(amount)}: the commission is marked."
    if wager.for_dealer:
        why += " It is a bet for the dealer, so it goes to the tip box with its stake."
    words = f"{won}: {dollars(amount)} to {'the dealer' if wager.for_dealer else f'seat {seat}'}"
    return Due(Pay(seat, spot.name, amount, wager.hand, wager.for_dealer), why, words)


def perform(table: AnyTable, step: WagerStep) -> Change:
    """Take, pay or advance the wagers that a step points at.

    One step covers the wagers at every stage of its spot whose verdict has the step's result.
    """
    change = Change(table)
    for wager, verdict in verdicts.pointed_at(table, step).items():
        if isinstance(step, Advance):
            change = change.then(chips.move, wager, 1)
        else:
            change = change.then(chips.settle, wager, verdict)
    return change


def release_pushes(table: AnyTable) -> Change:
    """Return each push to its owner as the cards are cleared. A push that rides stays put."""
    change = Change(table)
    for wager in sorted(table.wagers, key=lambda wager: -wager.seat):
        if wager.verdict and not table.rules.spots[wager.spot].rides:
            change = change.then(chips.settle, wager, wager.verdict)
    return change
