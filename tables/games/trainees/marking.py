"""Marking a trainee's step against those that are due, and saying what was wrong with it."""

from typing import Literal, NamedTuple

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
    Step,
    Take,
    WagerStep,
)
from tables.games.dealing import dealer, turns
from tables.games.money import dollars
from tables.games.presets.teaching import CALLING, RIDING, SKILL_TITLES, UNNAMED_CALL
from tables.games.refusal import either, quoted
from tables.games.rules import Rules
from tables.games.sheets.conditions.english import listed
from tables.games.sheets.sheet import SheetSpot
from tables.games.state.wagers import Wager
from tables.games.table import AnyTable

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
    #: Unless it was right: the right step, with the rule and the working.
    why: str = ""
    #: What a wrong settlement would have cost the house; below zero, the player.
    cost: int = 0
    #: The kind of step, if it was right: `deal`, `pay`, `clear`.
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
    if right := next((due for due in dues if due.step == step), None):
        return Mark(_skill(table, right), "right", did, step=str(step.__struct_config__.tag))
    if not dues:
        return Mark("procedure", "wrong", did, awaited(table))
    meant = next((due for due in dues if _aim(due.step) == _aim(step)), None)
    due = meant or dues[0]
    skill, why = _skill(table, due), _correction(table, due)
    if isinstance(step, WagerStep) and (wagers := _judged(table, step)):
        cost = _cost(step, wagers)
        if not meant:
            skill, fault = _misjudged(table, step, wagers[0], cost is not None, due)
            why = f"{fault} Next: {instruction(table.rules, due).removesuffix('.')}."
        return Mark(skill, "wrong", did, why, max(-_MAX_COST, min(cost or 0, _MAX_COST)))
    if isinstance(step, Deal) and _one_card_too_many(table, step, due):
        skill = "drawing"
        why = f"No more cards are drawn. {_correction(table, due)}"
    elif isinstance(due.step, WagerStep):
        skill = "order"
    elif not meant and not due.drawing:
        skill = "procedure"
    return Mark(skill, "wrong", did, why)


def mark_help(table: AnyTable, grade: Literal["hint", "house"]) -> Mark:
    """Mark a step that the trainee asked about, or left to the house."""
    dues = dealer.due(table)
    did = "Asked for a hint" if grade == "hint" else "Left the round to the house"
    if not dues:
        return Mark("procedure", grade, did, awaited(table))
    return Mark(_skill(table, dues[0]), grade, did, _correction(table, dues[0]))


def awaited(table: AnyTable) -> str:
    """Tell the trainee what to wait for, when no step is due."""
    waiting = turns.waiting(table)
    return f"Wait for seat {waiting[0].seat}'s signal." if waiting else "Wait for the shuffle."


def describe(rules: Rules, step: Step) -> str:
    """Word a step as an instruction, even one that names a hand or a spot that is not there."""
    match step:
        case Burn():
            return f"Burn {step.count}"
        case Deal():
            return f"Deal a card to {_hand(step.to)}"
        case CallTotal():
            return f"Call {step.total} for {_hand(step.hand)}"
        case CallWinner(winner="tie"):
            return "Call a tie"
        case CallWinner():
            return f"Call {_hand(step.winner)} the winner"
        case CallMax():
            words = dict.fromkeys(call.say for call in rules.calls) or [UNNAMED_CALL]
            return f"Call {either(words)} {step.max}"
        case Take():
            return f"Take {_wager(rules, step)}"
        case Pay():
            return f"Pay {dollars(step.amount)} on {_wager(rules, step)}"
        case Advance():
            return f"Move {_wager(rules, step)} along"
    return _FIXED_DESCRIPTIONS[type(step)]


def instruction(rules: Rules, due: Due) -> str:
    """Word a step that is due. Unlike `describe`, this can say which of several calls it is."""
    if isinstance(due.step, CallMax) and len(rules.calls) > 1:
        return f"Call {due.words}"
    return describe(rules, due.step)


def reason(due: Due) -> str:
    """Why a step is due, followed by why it comes before others."""
    return f"{due.why} {due.order}".strip()


def _correction(table: AnyTable, due: Due) -> str:
    return f"{instruction(table.rules, due)}. {due.why}"


def _hand(name: str | int) -> str:
    if isinstance(name, int):
        return f"seat {name}"
    return {"player": "Player", "banker": "Banker", "dealer": "the dealer"}.get(name, quoted(name))


def _wager(rules: Rules, step: WagerStep) -> str:
    spot = rules.spots.get(step.spot)
    hand = f" (hand {step.hand + 1})" if step.hand else ""
    return f"seat {step.seat}'s {spot.label if spot else quoted(step.spot)} wager{hand}"


def _aim(step: Step) -> tuple[object, ...]:
    """What a step is for, without the figure or the name that the trainee had to work out."""
    if isinstance(step, WagerStep):
        return type(step), step.seat, step.spot, step.hand
    return type(step), getattr(step, "to", None), getattr(step, "hand", None)


def _skill(table: AnyTable, due: Due) -> str:
    step = due.step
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


def _judged(table: AnyTable, step: WagerStep) -> list[Wager]:
    """The decided wagers that a step points at. If some have the step's result, only those."""
    aimed = step.spot, step.hand
    there = [w for w in table.wagers_at(step.seat) if w.verdict and (w.spot, w.hand) == aimed]
    return [w for w in there if w.verdict and w.verdict.result == step.result] or there


def _cost(step: WagerStep, wagers: list[Wager]) -> int | None:
    """What the step would hand over, less what is owed. None if it is only out of turn."""
    verdicts = [wager.verdict for wager in wagers if wager.verdict]
    owed = sum(verdict.net for verdict in verdicts)
    right_result = verdicts[0].result == step.result
    if isinstance(step, Pay):
        return None if right_result and step.amount == owed else step.amount - owed
    if right_result:
        return None
    taken = sum(wager.amount for wager in wagers) if isinstance(step, Take) else 0
    return -taken - owed


def _misjudged(
    table: AnyTable, step: WagerStep, wager: Wager, misread: bool, due: Due
) -> tuple[str, str]:
    """The skill and the explanation, for a step that acts on a wager when it should not."""
    assert wager.verdict
    if not misread:
        return "order", f"That is out of turn. {due.order or due.why}"
    if wager.verdict.result == step.result:
        return _skill(table, Due(step, "")), f"{wager.verdict.why} It is also out of turn."
    left_alone = " A push is left alone." if wager.verdict.result == "push" else ""
    skill = RIDING if table.rules.spots[wager.spot].rides else "outcomes"
    return skill, wager.verdict.why + left_alone


def _one_card_too_many(table: AnyTable, step: Deal, due: Due) -> bool:
    """Whether the step deals to Player, Banker or the dealer after the drawing is over."""
    complete = isinstance(due.step, CallWinner) or table.phase == "settling"
    return complete and isinstance(step.to, str)
