"""Wording a shift's steps, and saying what was wrong with a step at a table with a tray."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from tables.games.actions import steps
from tables.games.actions.steps import Due, ShiftStep, Step
from tables.games.dealing import dealer
from tables.games.money import dollars
from tables.games.shift import floor, irregularities
from tables.games.state import stacks
from tables.games.table import AnyTable

#: The wrong steps that a shift test counts apart. They are stored in marks.
Lapse = Literal[
    "", "missed", "false_alarm", "signed_wrong_slip", "skipped_approval", "mended_alone"
]
_ALARMS = steps.CorrectWager | steps.NoBet | steps.TellSupervisor
_MENDS = steps.PlaceCard | steps.Burn | steps.ReturnWagers
_FIXED: dict[type, str] = {
    steps.SignSlip: "Sign the slip",
    steps.RefuseSlip: "Refuse the slip",
    steps.SpreadCash: "Spread the cash",
    steps.PushChips: "Push the chips out",
    steps.RackChips: "Rack the chips",
    steps.TapTip: "Tap the tip",
}
_PLACES = {
    "discards": "Put the card in the discards",
    "shoe": "Keep the card to be dealt next",
    "banker": "Give the card to Banker",
}


class Fault(NamedTuple):
    """What was wrong. Without a skill of its own, it counts against that of the step due."""

    why: str
    skill: str = ""
    lapse: Lapse = ""


def describe(step: ShiftStep) -> str:
    """Word one of a shift's steps as an instruction."""
    match step:
        case steps.CallFloor():
            return f"Call “{floor.words(step)}”"
        case steps.CountTray():
            return f"Count the tray: {stacks.in_words(step.chips)}"
        case steps.CutChips():
            return f"Cut out {stacks.in_words(step.chips)}"
        case steps.ProveChips():
            return f"Prove the chips as {dollars(step.amount)}"
        case steps.Drop():
            return f"Drop the {step.what}"
        case steps.MarkCommission():
            return f"Mark {dollars(step.amount)} in seat {step.seat}'s box"
        case steps.CollectCommission():
            return f"Collect {dollars(step.amount)} from seat {step.seat}"
        case steps.OfferCut():
            return f"Take a cut of {step.cards} cards"
        case steps.PassOn():
            return f"Pass on {dollars(step.amount)} as owed"
        case steps.CorrectWager():
            return f"Have seat {step.seat} put its wagers right"
        case steps.NoBet():
            return f"Call “No bet” at seat {step.seat}"
        case steps.TellSupervisor():
            return f"Tell a supervisor about seat {step.seat}"
        case steps.PlaceCard():
            return _PLACES[step.to]
        case steps.ReturnWagers():
            return f"Return seat {step.seat}'s wagers"
    return _FIXED[type(step)]


def find(table: AnyTable, step: Step, dues: Sequence[Due]) -> Fault | None:
    """What is wrong with a step that is not due, if the shift has to do with it."""
    if table.shift is None:
        return Fault("This table has no tray.") if isinstance(step, ShiftStep) else None
    open_incident = next((due for due in dues if due.skill == "protection"), None)
    if irregularities.is_open(table) and (open_incident or not dues) and _mends(table, step):
        why = "Never mend an error alone. Stop, touch nothing, and let the floor rule."
        return Fault(why, "protection", "mended_alone")
    if table.shift.awaiting:
        hasty = isinstance(step, steps.Pay | steps.PushChips | steps.CutChips)
        return Fault("The floor has not answered.", "calls", "skipped_approval" if hasty else "")
    if isinstance(step, _ALARMS) or step == steps.CallFloor("problem"):
        if open_incident:
            return Fault(f"Something is wrong, but not that. {open_incident.why}", "rulings")
        if not any(due.skill == "rulings" for due in dues):
            return Fault("Nothing is wrong there.", "protection", "false_alarm")
    duty = next((due for due in dues if due.effect), None)
    if duty is None:
        return (
            Fault("Nothing calls for that now.", "shift") if isinstance(step, ShiftStep) else None
        )
    held_up = _is_held_up(table, step, dues)
    if duty is open_incident and held_up:
        return Fault(duty.why, "protection", "missed")
    return _in_chore(step, duty) if held_up or isinstance(step, ShiftStep) else None


def _mends(table: AnyTable, step: Step) -> bool:
    remedy = irregularities.remedy(table)
    return isinstance(step, _MENDS) or any(due.accepts(step) for due in remedy)


def _is_held_up(table: AnyTable, step: Step, dues: Sequence[Due]) -> bool:
    """Whether the shift holds up all of the round's steps, or the one that this is meant as."""
    allowed = [due.step for due in dues if not due.effect]
    held = [due.step for due in dealer.due_in_round(table) if due.step not in allowed]
    seat = getattr(step, "seat", None)
    return not allowed or any(seat and getattr(other, "seat", None) == seat for other in held)


def _in_chore(step: Step, duty: Due) -> Fault:
    if isinstance(step, steps.SignSlip) and isinstance(duty.step, steps.RefuseSlip):
        return Fault(duty.why, lapse="signed_wrong_slip")
    if duty.approval and isinstance(step, steps.Pay | steps.PushChips | steps.CutChips):
        return Fault(duty.why, lapse="skipped_approval")
    if type(step) is not type(duty.step):
        return Fault(duty.why)
    if duty.fault:
        return Fault(duty.fault(step))
    if isinstance(step, steps.CountTray) and isinstance(duty.step, steps.CountTray):
        right = duty.step.chips
        wrong = [v for v in stacks.NAMES if step.chips.get(v, 0) != right.get(v, 0)]
        return Fault(f"Count the {stacks.NAMES[wrong[0]]} again. {duty.why}")
    return Fault(duty.why)
