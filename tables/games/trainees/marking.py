"""Marking a trainee's step against those that are due, and wording steps as instructions."""

from typing import Literal, NamedTuple

from msgspec.structs import replace

from tables.games.actions.steps import (
    Advance,
    Burn,
    CallMax,
    CallTotal,
    CallWinner,
    Clear,
    CloseBetting,
    Deal,
    Due,
    OfferInsurance,
    Pay,
    Peek,
    Reveal,
    ShiftStep,
    Step,
    Take,
    WagerStep,
)
from tables.games.dealing import dealer, turns
from tables.games.money import dollars
from tables.games.presets.teaching import CALLING, RIDING, SKILL_TITLES, UNNAMED_CALL
from tables.games.refusal import either
from tables.games.rules import Rules
from tables.games.sheets.conditions.english import listed
from tables.games.sheets.sheet import SheetSpot
from tables.games.table import AnyTable
from tables.games.trainees import advice, faults, handling, shift_faults
from tables.games.trainees.advice import hand_name, seat_names, wager_name
from tables.games.wagering import verdicts

#: What a dealer must be able to do, as a report names it.
SKILLS = {
    "procedure": "Procedure",
    "totals": "Totals",
    "drawing": "Drawing cards",
    "winner": "Calling the winner",
    CALLING: SKILL_TITLES[CALLING],
    "outcomes": "Reading outcomes",
    "order": "Order of settlement",
    "payouts": "Main payouts",
    "bonus_payouts": "Bonus payouts",
    "insurance": "Insurance",
    RIDING: SKILL_TITLES[RIDING],
    "errors": "Spotting errors",
    "stacks": "Reading stacks",
    "cutting": "Cutting chips",
    "chips": "Choosing chips",
    "buy_ins": "Buy-ins",
    "colour_ups": "Colour-ups",
    "commission": "Commission",
    "shift": "Procedures of a shift",
    "calls": "Calls to the floor",
    "protection": "Protecting the game",
    "rulings": "Carrying out rulings",
}
#: The only explanation that a trainee gets for a wrong step during a test.
STOPPED = "That is not the right step. Your report will say why."

#: A step was done right, done wrong, asked about, or left to the house.
Grade = Literal["right", "wrong", "hint", "house"]

_SKILL_OF_CALL: dict[type, str] = {CallTotal: "totals", CallWinner: "winner", CallMax: CALLING}
_FIXED_DESCRIPTIONS: dict[type, str] = {
    CloseBetting: "Close the betting",
    OfferInsurance: "Offer insurance",
    Peek: "Peek at the hole card",
    Reveal: "Turn the hole card",
    Clear: "Clear the cards",
}
#: The cap on a mistake's cost, which is more than any table can pay. It keeps a mistyped amount
#: within a database's integers.
_MAX_COST = 10**15


class Mark(NamedTuple):
    """The assessment of one step of a trainee's, under one of the `SKILLS`."""

    skill: str
    grade: Grade
    #: What the trainee did, in words.
    did: str = ""
    #: The right step, with the rule and the working. If it was right, any remark on its chips.
    why: str = ""
    #: What a wrong settlement would have cost the house; below zero, the player.
    cost: int = 0
    #: The kind of step, if it was right: `deal`, `pay`, `clear`. If it was wrong, it may be one of
    #: `shift_faults.Lapse`.
    step: str = ""

    @property
    def right(self) -> bool:
        return self.grade == "right"


def skill_titles(rules: Rules) -> dict[str, str]:
    """Return `SKILLS`, with the calls and the wagers that ride named as this table names them."""
    titles = dict(SKILLS)
    if says := dict.fromkeys(call.say for call in rules.calls):
        titles[CALLING] = f"Finding the {listed(says)}"
    riders = (spot for spot in rules.spots.values() if spot.rides)
    if names := dict.fromkeys(
        s.sheet.title if isinstance(s, SheetSpot) else s.label for s in riders
    ):
        titles[RIDING] = f"{listed(names)} wagers"
    return titles


def mark_step(table: AnyTable, step: Step) -> Mark:
    """Mark a step against those that are due, without performing it."""
    dues, did = dealer.due(table), describe(table.rules, step)
    if right := next((due for due in dues if due.accepts(step)), None):
        mistake, remark = handling.judge(table, step)
        if mistake:
            return Mark("chips", "wrong", did, mistake)
        return Mark(
            _skill(table, right), "right", did, remark, step=str(step.__struct_config__.tag)
        )
    if found := shift_faults.find(table, step, dues):
        then = f"Next: {instruction(table.rules, dues[0])}." if dues else awaited(table)
        skill = found.skill or (_skill(table, dues[0]) if dues else "procedure")
        return Mark(skill, "wrong", did, f"{found.why} {then}".strip(), step=found.lapse)
    dues = tuple(due for due in dues if not due.effect)
    meant = next((due for due in dues if _aim(due.step) == _aim(step)), None)
    if meant:
        why = f"{instruction(table.rules, meant)}. {faults.misread(table, step, meant)}"
    else:
        then = f"Next: {instruction(table.rules, dues[0])}." if dues else awaited(table)
        why = f"{faults.fault(table, step, dues)} {then}"
    skill = _skill_at_fault(table, step, meant or dues[0]) if dues else "procedure"
    cost = verdicts.cost(table, step) if isinstance(step, WagerStep) else None
    return Mark(skill, "wrong", did, why.strip(), max(-_MAX_COST, min(cost or 0, _MAX_COST)))


def mark_help(table: AnyTable, grade: Literal["hint", "house"]) -> Mark:
    """Mark a step that the trainee asked about, or left to the house."""
    dues = dealer.due(table)
    did = "Asked for a hint" if grade == "hint" else "Left the round to the house"
    if not dues:
        return Mark("procedure", grade, did, awaited(table))
    why = f"{instruction(table.rules, dues[0])}. {advice.explained(table, dues[0]).why}"
    return Mark(_skill(table, dues[0]), grade, did, why)


def awaited(table: AnyTable) -> str:
    """Tell the trainee what to wait for, when no step is due."""
    if table.shift and table.shift.awaiting:
        return "Wait for the floor."
    seats = [decision.seat for decision in turns.waiting(table)]
    if len(seats) > 1:
        return f"Wait for {seat_names(seats)} to answer."
    return f"Wait for seat {seats[0]}'s signal." if seats else "Wait for the shuffle."


def describe(rules: Rules, step: Step) -> str:
    """Word a step as an instruction, even one that names a hand or a spot that is not there."""
    if isinstance(step, ShiftStep):
        return shift_faults.describe(step)
    match step:
        case Burn():
            return f"Burn {step.count}"
        case Deal():
            return f"Deal a card to {hand_name(step.to)}"
        case CallTotal():
            return f"Call {_total(step)} for {hand_name(step.hand)}"
        case CallWinner(winner="tie", totals=(one, another)):
            return f"Call a tie at {one}" if one == another else f"Call a tie, {one} to {another}"
        case CallWinner(totals=(high, low)):
            return f"Call {hand_name(step.winner)} the winner, {high} over {low}"
        case CallWinner(winner="tie"):
            return "Call a tie"
        case CallWinner():
            return f"Call {hand_name(step.winner)} the winner"
        case CallMax():
            words = dict.fromkeys(call.say for call in rules.calls) or [UNNAMED_CALL]
            return f"Call {either(words)} {step.max}"
        case Take():
            return f"Take {wager_name(rules, step)}"
        case Pay():
            return f"Pay {dollars(step.amount)} on {wager_name(rules, step)}"
        case Advance():
            return f"Move {wager_name(rules, step)} along"
    return _FIXED_DESCRIPTIONS[type(step)]


def instruction(rules: Rules, due: Due) -> str:
    """Word a step that is due, with the whole of its call as a dealer would say it."""
    if isinstance(due.step, CallMax) and len(rules.calls) > 1:
        return f"Call {due.words}"
    step = due.in_full or due.step
    if isinstance(step, CallTotal) and (
        step.word == "hard" or (step.word, step.total) == ("soft", 21)
    ):
        step = replace(step, word=None)
    return describe(rules, step)


def reason(due: Due) -> str:
    """Why a step is due, followed by why it comes before others."""
    return f"{due.why} {due.order}".strip()


def _total(step: CallTotal) -> str:
    if step.word in ("bust", "blackjack"):
        return f"bust ({step.total})" if step.word == "bust" and step.total else step.word
    return f"{step.word} {step.total}" if step.word else str(step.total)


def _aim(step: Step) -> tuple[object, ...]:
    """What a step is for, without the figure or the name that the trainee had to work out."""
    if isinstance(step, WagerStep):
        return type(step), step.seat, step.spot, step.hand, step.for_dealer
    return type(step), getattr(step, "to", None), getattr(step, "hand", None)


def _skill(table: AnyTable, due: Due) -> str:
    step = due.step
    if due.skill:
        return due.skill
    if not isinstance(step, WagerStep):
        return "drawing" if due.drawing else _SKILL_OF_CALL.get(type(step), "procedure")
    spot = table.rules.spots[step.spot]
    if not spot.opening:
        return "insurance"
    if isinstance(step, Pay):
        return "bonus_payouts" if spot.bonus else "payouts"
    if spot.rides:
        return RIDING
    return "outcomes" if spot.bonus else "order"


def _skill_at_fault(table: AnyTable, step: Step, due: Due) -> str:
    """The skill that a wrong step is put down to. `due` is the one it was meant as, or the next."""
    if _aim(step) == _aim(due.step):
        right_winner = isinstance(step, CallWinner) and due.accepts(CallWinner(step.winner))
        return "totals" if right_winner else _skill(table, due)
    if isinstance(step, WagerStep) and (judged := verdicts.pointed_at(table, step)):
        if verdicts.cost(table, step) is None:
            return "order"
        if any(verdict.result == step.result for verdict in judged.values()):
            return _skill(table, Due(step, ""))
        return RIDING if table.rules.spots[step.spot].rides else "outcomes"
    if due.drawing or (isinstance(step, Deal) and _one_card_too_many(table, step, due)):
        return "drawing"
    return "order" if isinstance(due.step, WagerStep) else "procedure"


def _one_card_too_many(table: AnyTable, step: Deal, due: Due) -> bool:
    """Whether the step deals to Player, Banker or the dealer after the drawing is over."""
    complete = isinstance(due.step, CallWinner) or table.phase == "settling"
    return complete and isinstance(step.to, str)
