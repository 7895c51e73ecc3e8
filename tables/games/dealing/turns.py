"""Turns: the moments at which a round waits for its players to decide."""

from collections.abc import Callable
from typing import Literal

from msgspec.structs import replace

from tables.games.actions.player_commands import Act
from tables.games.catalog import procedure_of
from tables.games.procedure import Decision
from tables.games.refusal import Refusal, either, quoted
from tables.games.shift import irregularities
from tables.games.state.events import Decided, WagerPlaced
from tables.games.table import AnyTable, Change, Seat


def waiting(table: AnyTable) -> tuple[Decision, ...]:
    """The decisions that the round is waiting for, if any."""
    if table.play is None or (
        table.shift and (table.shift.awaiting or irregularities.is_open(table))
    ):
        return ()
    return procedure_of(table).decisions(table, table.play)


def deciders(table: AnyTable) -> list[tuple[Seat, Decision]]:
    """Each waiting decision, with the seat that must make it."""
    return [(seat, d) for d in waiting(table) if (seat := table.seat(d.seat))]


def offered(table: AnyTable) -> list[Decision]:
    """The waiting decisions, less the actions that each seat's bankroll does not cover."""
    return [
        d._replace(costs={a: cost for a, cost in d.costs.items() if a not in seat.cannot_cover})
        for seat, d in deciders(table)
    ]


def awaits_a_person(table: AnyTable) -> bool:
    """Whether a decision is waiting for someone who is neither a bot nor leaving."""
    return any(not (seat.leaving or seat.bot) for seat, _ in deciders(table))


def open_turn(table: AnyTable) -> Change:
    """Start a new turn, if a dealer's step has left decisions waiting.

    A step always comes between two turns, so each turn has its own number.
    """
    return Change(replace(table, turn=table.turn + 1) if waiting(table) else table)


def note_unaffordable(table: AnyTable, bankroll: Callable[[int], int]) -> Change:
    """Note which actions each deciding seat cannot afford.

    This can change during a turn, because the same bankroll may be in use at other tables.
    """
    for seat, decision in deciders(table):
        chips = bankroll(seat.player)
        unaffordable = tuple(action for action, cost in decision.costs.items() if cost > chips)
        table = table.with_seat(replace(seat, cannot_cover=unaffordable))
    return Change(table)


def act(
    table: AnyTable,
    seat: int,
    command: Act,
    bankroll: int,
    by: Literal["player", "house"] = "player",
) -> Change:
    """Carry out a seat's decision. It is refused if it is out of turn or not allowed."""
    procedure, action = procedure_of(table), command.action
    if procedure.actions and action not in procedure.actions:
        choices = either(procedure.actions)
        raise Refusal("unknown_action", f"There is no action {quoted(action)}. Choose {choices}.")
    if command.turn not in (None, table.turn):
        raise Refusal("wrong_turn", "That turn has passed.")
    decision = next((decision for decision in waiting(table) if decision.seat == seat), None)
    if decision is None:
        raise Refusal("not_your_turn", "There is nothing for you to decide now.")
    if action not in decision.costs:
        terms = procedure.terms(table.rules, action)
        raise Refusal("not_allowed", f"Choose {either(decision.costs)} now. {terms}")
    table, events = procedure.act(table, table.play, decision, command, bankroll)
    staked = sum(event.added for event in events if isinstance(event, WagerPlaced))
    return Change(table, (Decided(seat, decision.hand, action, staked, by), *events))
