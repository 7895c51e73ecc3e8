"""What a trainee is told about dealing and calling a coup: the working, and what was wrong."""

from collections.abc import Sequence

from tables.games.actions.steps import CallTotal, CallWinner, Deal, Due, Step
from tables.games.baccarat.hand import SIDES, Coup, Side, points


def working(coup: Coup, due: Due) -> str:
    """Why a step is due. For a total, that is its sum, with only the rules that it needs."""
    side = _side(due.step)
    if not (side and isinstance(due.step, CallTotal)):
        return due.why
    zeroes = " Tens and court cards count 0." if 0 in coup.values(side) else ""
    return f"{_sum(coup, side)}.{zeroes}"


def fault(coup: Coup, step: Step, dues: Sequence[Due]) -> str:
    """What is wrong with a card or a call, given the steps that are due."""
    if not isinstance(step, Deal | CallTotal | CallWinner):
        return "Baccarat has no insurance and no hole card."
    due, side = dues[0], _side(step)
    if not (side or isinstance(step, CallWinner)):
        return "The only hands are Player and Banker."
    if len(coup.banker) < 2:
        return due.why if isinstance(step, Deal) else "Nothing is called until four cards are out."
    decided = not isinstance(due.step, Deal | CallTotal | CallWinner)
    if decided and not isinstance(step, Deal):
        return "The winner has been called."
    if side and isinstance(step, CallTotal):
        return _total_fault(step, side, dues)
    if isinstance(due.step, CallTotal):
        return f"Both totals are called before {'any third card' if side else 'the winner'}."
    if side:
        return _card_fault(coup, side, due)
    if due.drawing:
        return f"The hand is not over. {due.why}"
    return " ".join(f"For {side.title()}, {_sum(coup, side)}." for side in SIDES)


def _side(step: Step) -> Side | None:
    """The side that a step deals to or calls the total of, if it names one."""
    named = step.to if isinstance(step, Deal) else getattr(step, "hand", None)
    return next((side for side in SIDES if side == named), None)


def _sum(coup: Coup, side: Side) -> str:
    values = list(map(points, coup.cards(side)))
    last_digit = ", and only the last digit counts" if sum(values) > 9 else ""
    return f"{' + '.join(map(str, values))} is {sum(values)}{last_digit}"


def _total_fault(step: CallTotal, side: Side, dues: Sequence[Due]) -> str:
    if any(isinstance(due.step, CallTotal) and due.step.hand == side for due in dues):
        return f"A baccarat total is never “{step.word}”." if step.word else ""
    if side == "banker" and isinstance(dues[0].step, CallTotal):
        return "Player's total is called first."
    return f"{side.title()}'s total has been called. {dues[0].why if dues[0].drawing else ''}"


def _card_fault(coup: Coup, side: Side, due: Due) -> str:
    if side == "banker" and due.step == Deal("player"):
        return f"Player's third card comes first. {due.why}"
    full = len(coup.cards(side)) == 3
    if due.drawing:
        return f"Player has had its third card. {due.why}" if full else due.why
    why = f"{side.title()} has had its third card." if full else coup.ruling(side).why
    return f"No more cards are drawn. {why}"
