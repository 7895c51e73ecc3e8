"""Calls to the floor. An alert is only said, and an approval waits for the floor's answer."""

from collections.abc import Callable

from msgspec.structs import replace

from tables.games.actions.steps import CallFloor, Due, FloorCall, Step
from tables.games.money import dollars
from tables.games.refusal import Refusal
from tables.games.shift import tray
from tables.games.state.events import DealerCalled, FloorAnswered
from tables.games.state.shift import Approval
from tables.games.table import AnyTable, Change

#: How long an operator who is watching has to answer, before the house does.
ANSWER_SECONDS = 20
_WORDS: dict[FloorCall, str] = {
    "changing": "Changing {}",
    "colour_in": "Colour coming in",
    "colour_out": "{} going out",
    "cheques_play": "Cheques play",
    "paying": "Paying {}",
    "shuffle": "Shuffle",
    "fill": "Fill, please",
    "problem": "Floor, please",
}


def words(step: CallFloor) -> str:
    """A call as it is said: "Changing 260"."""
    return _WORDS[step.call].format(dollars(step.amount or 0).removeprefix("$")).strip()


def alert(step: CallFloor, why: str) -> Due:
    return Due(step, f"{why} It is an alert: say it, and carry on.", words(step), skill="calls")


def approval(step: CallFloor, why: str, reply: str = "Go ahead", refusable: bool = False) -> Due:
    def wait(table: AnyTable, _: Step) -> Change:
        number = tray.shift_of(table).approvals + 1
        awaiting = Approval(number, words(step), reply, refusable)
        return Change(tray.updated(table, awaiting=awaiting, approvals=number))

    why += " Wait for the floor's answer."
    return Due(step, why, words(step), skill="calls", effect=wait, approval=True)


def answer(table: AnyTable, approved: bool = True, number: int | None = None) -> Change:
    """Give the floor's answer to the call that waits. A no ends its procedure."""
    shift = tray.shift_of(table)
    call = shift.awaiting
    if call is None or number not in (None, call.number):
        raise Refusal("no_call", "That call has been answered.")
    if not (approved or call.refusable):
        raise Refusal("not_allowed", "The cards have decided that. To undo it, void the round.")
    chores = shift.chores
    if not approved:
        refused = chores[0]
        # Commission is collected first, and only a colour-up asks for approval before that.
        kinds = ("collect", "colour_up") if refused.kind == "collect" else (refused.kind,)
        chores = tuple(c for c in chores if c.seat != refused.seat or c.kind not in kinds)
    said = f"Floor: {call.reply if approved else 'No. Give it back'}"
    table = tray.updated(replace(table, call=DealerCalled(said, "")), awaiting=None, chores=chores)
    return Change(table, (FloorAnswered(said, approved),))


def tick(table: AnyTable, now: int, pause: int, watched: Callable[[], bool]) -> Change | None:
    """Start the wait for an answer, or answer for the house once that is over."""
    call = tray.shift_of(table).awaiting
    assert call
    if call.until is None:
        until = now + (ANSWER_SECONDS * 1000 if watched() else pause)
        return Change(tray.updated(table, awaiting=replace(call, until=until)))
    # The time may have been set back since the call.
    return None if 0 < call.until - now <= ANSWER_SECONDS * 1000 else answer(table)
