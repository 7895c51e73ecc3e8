"""What was wrong with a trainee's step, in a sentence or two about that step alone."""

from collections.abc import Sequence

from tables.games.actions.steps import (
    Burn,
    CallMax,
    Clear,
    CloseBetting,
    Due,
    Pay,
    Step,
    Take,
    WagerStep,
)
from tables.games.catalog import procedure_of
from tables.games.dealing import dealer
from tables.games.refusal import either
from tables.games.sheets.conditions.english import sentence
from tables.games.sheets.sheet import SheetSpot
from tables.games.table import AnyTable
from tables.games.trainees.advice import explained, wager_name
from tables.games.wagering import settlement, verdicts

_KINDS = {"lose": "losing", "win": "winning", "advance": "riding"}


def misread(table: AnyTable, step: Step, due: Due) -> str:
    """The reason to give when a step was the one due, but had the wrong figure or word."""
    why = explained(table, due).why
    if isinstance(step, WagerStep):
        return f"{why} {_misprint(table, step)}"
    if isinstance(step, Burn | CallMax):
        return why
    return procedure_of(table).fault(table, table.play, step) or why


def fault(table: AnyTable, step: Step, dues: Sequence[Due]) -> str:
    """Why a step is not one of those that are due."""
    if dealer.wants_cards(table):
        return ""
    if table.phase == "shuffling":
        return "A new shoe begins with the burn."
    if isinstance(step, Burn):
        return "Cards are burned only at the start of a shoe."
    if table.phase == "betting":
        return "Betting is still open."
    if isinstance(step, WagerStep):
        return _wager_fault(table, step, dues)
    match step:
        case CloseBetting():
            return "Betting is closed already."
        case CallMax():
            return _call_fault(table)
        case Clear():
            return _comes_first(table, dues) or _not_over(dues)
    return procedure_of(table).fault(table, table.play, step).strip() or _comes_first(table, dues)


def _not_over(dues: Sequence[Due]) -> str:
    return f"The round is not over. {dues[0].why if dues and dues[0].drawing else ''}".strip()


def _comes_first(table: AnyTable, dues: Sequence[Due]) -> str:
    """Name the settlement or the sheet's call that is due, if one is."""
    match dues:
        case [Due(step=CallMax()) as call, *_]:
            return f"Call the {settlement.name_of(call)} first."
        case [Due(step=step), *_] if isinstance(step, WagerStep):
            return sentence(_waiting(table, step))
    return ""


def _waiting(table: AnyTable, step: WagerStep) -> str:
    name = wager_name(table.rules, step, _KINDS[step.result])
    state = {"lose": "is still down", "win": "is not paid", "advance": "has not moved"}
    return f"{name} {state[step.result]}"


def _call_fault(table: AnyTable) -> str:
    rules = table.rules
    if made := procedure_of(table).show(table).get("bonus_call"):
        return f"{made} has been called."
    if not rules.calls:
        return "No such call is due."
    if not any(settlement.call_of(rules.spots[wager.spot]) for wager in table.wagers):
        says = either(dict.fromkeys(call.say for call in rules.calls))
        return f"No wager needs the {says}, so it is not called."
    return "That call comes once the hand is over and the other wagers are settled."


def _wager_fault(table: AnyTable, step: WagerStep, dues: Sequence[Due]) -> str:
    judged = verdicts.pointed_at(table, step)
    if not judged:
        return _not_judged(table, step)
    if verdicts.cost(table, step) is None:
        return _out_of_turn(table, step, dues)
    why = [verdicts.account(table, judged), _misprint(table, step)]
    spot, results = table.rules.spots[step.spot], {verdict.result for verdict in judged.values()}
    if results == {step.result}:
        why.append(f"It is also out of turn. {_out_of_turn(table, step, dues)}")
    elif results == {"push"} and not spot.rides:
        row = f" ({next(iter(judged.values())).outcome})" if spot.bonus else ""
        why.append(f"A push{row} is left alone.")
    return " ".join(filter(None, why))


def _not_judged(table: AnyTable, step: WagerStep) -> str:
    """Why a step cannot act on a spot that has no decided wager."""
    aimed, name = (step.seat, step.spot, step.hand, step.for_dealer), wager_name(table.rules, step)
    there = [w for w in table.wagers if (w.seat, w.spot, w.hand, w.for_dealer) == aimed]
    if any(wager.advanced for wager in there):
        return sentence(f"{name} has moved already, and rides on")
    if there:
        return procedure_of(table).undecided(table, table.play, there[0])
    if any((done.seat, done.spot, done.hand, done.for_dealer) == aimed for done in table.settled):
        return sentence(f"{name} is settled already")
    return "There is no wager there."


def _out_of_turn(table: AnyTable, step: WagerStep, dues: Sequence[Due]) -> str:
    """The one rule of order that a settlement breaks."""
    first = dues[0].step
    if not isinstance(first, WagerStep):
        return _comes_first(table, dues)
    rule = procedure_of(table).precedence(table, table.play, first, step)
    if not rule and first.result != step.result:
        rule = settlement.pass_order(first.result, step.result)
    if rule:
        return sentence(f"{_waiting(table, first)}: {rule}")
    if first.seat == step.seat:
        own_first = "A bet for the dealer is settled after the player's own."
        return own_first if step.for_dealer else settlement.MAIN_FIRST
    return f"Seat {first.seat} is to the right of seat {step.seat}, and you work from your right."


def _misprint(table: AnyTable, step: WagerStep) -> str:
    """The sheet's note on its printed pays, if the step follows a paytable whose labels slipped.

    That is the paytable's odds set against all of the sheet's rows, including one that this table
    leaves out.
    """
    spot = table.rules.spots[step.spot]
    if not (isinstance(spot, SheetSpot) and spot.printed_note) or table.rules.own_pays:
        return ""
    rows = next(wager.rows for wager in spot.sheet.wagers if wager.spot == spot.name)
    slipped = {row.name: line.odds for row, line in zip(rows, spot.lines, strict=False)}
    for wager, verdict in verdicts.on_spot(table, step.seat, step.spot, step.hand, "win").items():
        odds = slipped.get(verdict.outcome or "")
        if odds is None:
            follows = isinstance(step, Take)
        else:
            follows = isinstance(step, Pay) and step.amount == wager.amount * odds
        if follows and len(rows) > len(spot.lines):
            return spot.printed_note
    return ""
