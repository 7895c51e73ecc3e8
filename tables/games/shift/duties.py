"""Which of a shift's steps are due, and how they come before the steps of a round."""

from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from tables.games.actions.steps import CutChips, Due, Pay, Step
from tables.games.shift import chores, conduct, irregularities, tray
from tables.games.state import stacks
from tables.games.state.events import DealerCalled, DealerDid
from tables.games.state.shift import Chore
from tables.games.table import AnyTable, Change
from tables.games.wagering import verdicts


def due(table: AnyTable, usual: tuple[Due, ...]) -> tuple[Due, ...]:
    """The steps that are right at a table with a tray, where a table without would have `usual`."""
    shift = tray.shift_of(table)
    if shift.awaiting:
        return ()
    if ruled := irregularities.due(table):
        return (ruled,)
    noticed, usual = conduct.due(table, usual)
    if found := current(table):
        # A wager that is too large is mended before it is called.
        step = _step_of(table, *found)
        return (*noticed, step) if found[0].kind == "cheques_play" else (step, *noticed)
    return (*noticed, *(_before_paying(table, one) or one for one in usual))


def current(table: AnyTable) -> tuple[Chore, Due] | None:
    """The chore in hand and its next step, if there is one."""
    for chore in _waiting(table):
        if step := chores.next_step(table, chore):
            return chore, step
    return None


def _waiting(table: AnyTable) -> Iterator[Chore]:
    """The chores that could be done now, in order. Those that nobody asked for are made here."""
    shift = tray.shift_of(table)
    for chore in shift.chores:
        if table.play is not None and not chore.urgent:
            return
        if chore.kind in ("shuffle", "close"):
            yield from (Chore("collect", seat) for seat in sorted(shift.owed, reverse=True))
        yield chore
    if table.play is not None:
        return
    for seat, player in shift.owed_by.items():
        if table.seat_of(player) is None or table.seat_of(player) != table.seat(seat):
            yield Chore("collect", seat)
    for wager in table.wagers:
        owner = table.seat(wager.seat)
        large = wager.amount >= table.rules.alert_wager_from
        if large and owner and owner.player not in shift.noted:
            yield Chore("cheques_play", wager.seat, about=owner.player)


def _before_paying(table: AnyTable, usual: Due) -> Due | None:
    """The approval or the fill that a payout needs first, if it needs one."""
    step, shift, rules = usual.step, tray.shift_of(table), table.rules
    if not isinstance(step, Pay):
        return None
    wager = next(iter(verdicts.pointed_at(table, step)))
    large = step.amount >= min(rules.approve_payout_from, rules.approve_odds_from * wager.amount)
    if large and rules.spots[step.spot].bonus and shift.approved != wager.number:
        return _begin(
            table, Chore("paying", step.seat, step.amount, about=wager.number, urgent=True)
        )
    return _fill_for(table, step.amount) if stacks.make(step.amount, shift.tray) is None else None


def _fill_for(table: AnyTable, amount: int) -> Due:
    needed = tray.shortfall(tray.shift_of(table).tray, amount)
    return _begin(table, Chore("fill", amount=amount, chips=needed, urgent=True))


def _begin(table: AnyTable, chore: Chore) -> Due:
    first = chores.next_step(table, chore)
    assert first
    return _step_of(table, chore, first)


def _step_of(table: AnyTable, chore: Chore, due: Due) -> Due:
    if isinstance(due.step, CutChips) and not due.step.chips:
        return _fill_for(table, due.takes)
    return due._replace(skill=due.skill or "shift", effect=partial(_advance, chore, due))


def _advance(chore: Chore, due: Due, table: AnyTable, step: Step) -> Change:
    """Do a chore's step, with the chore at the head of the queue, and drop it once it is over."""
    others = list(tray.shift_of(table).chores)
    if chore in others:
        others.remove(chore)
    table = tray.updated(table, chores=(replace(chore, done=chore.done + 1), *others))
    table, events = due.effect(table, step) if due.effect else Change(table)
    if table.shift:
        left = (one for one in table.shift.chores if chores.next_step(table, one))
        table = tray.updated(table, chores=tuple(left))
    return Change(table, events)


def perform(table: AnyTable, right: Due, step: Step) -> Change:
    """Carry out one of the shift's steps.

    Its event is not one of `replay.PROGRESS`, because a replay may pay with other chips than a
    trainee did, and so need other fills.
    """
    assert right.effect
    why = "" if table.trainee else right.why
    if right.words:
        table = replace(table, call=DealerCalled(right.words, why))
    did = DealerDid(str(step.__struct_config__.tag), right.words or "", why)
    return Change(table, (did,)).then(right.effect, step)


def end_round(table: AnyTable) -> AnyTable:
    """Forget what a round left unfinished, as a void one can. What was never shown waits."""
    shift = tray.shift_of(table)
    unseen = ("stake_changed",) if conduct.came_to_nothing(table) else ()
    return tray.updated(
        table,
        chores=tuple(chore for chore in shift.chores if not chore.urgent),
        awaiting=None,
        incident=None,
        upcoming=(*unseen, *shift.upcoming),
    )
