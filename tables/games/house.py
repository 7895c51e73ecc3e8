"""The entry point of the rules: it applies commands to a table, and deals on a clock.

Each function takes a table and leaves it untouched. Most return a `Change`, for the caller to
store. Times are epoch milliseconds, and are always passed in. So is the shuffle.

Here a player sits down and makes two bets, of which the first is refused:

>>> from tables.games.actions.player_commands import Bet, Sit
>>> from tables.games.catalog import read_rules
>>> from tables.games.state.shoe import Shuffled
>>> rules, mara = read_rules("lucky-8", {}), Patron(1, "Mara", bankroll=10_000)
>>> table = open_table(rules, Timing(), shuffle=lambda cards: Shuffled(cards, "salt")).table
>>> table = apply_command(table, mara, Sit(seat=1), now=0).table
>>> apply_command(table, mara, Bet("banker", 100), now=0)
Traceback (most recent call last):
tables.games.refusal.Refusal: The minimum on Banker is $5.
>>> table, events = apply_command(table, mara, Bet("banker", 500), now=0)
>>> events
(WagerPlaced(wager=1, seat=1, spot='banker', amount=500, stage=0, hand=0, added=500),)
>>> wakes_at(table)  # The time at which `tick` will close the betting.
20000
"""

from collections.abc import Collection

from msgspec.structs import replace

from tables.games.actions import steps
from tables.games.actions.operator_commands import OperatorCommand
from tables.games.actions.player_commands import Act, Chat, Command
from tables.games.catalog import procedure_of
from tables.games.dealing import dealer, turns
from tables.games.handlers import operator_handler, player_handler
from tables.games.outside import Outside
from tables.games.players import bots, chat, idle, names, seating
from tables.games.rules import Rules
from tables.games.shift import floor, irregularities, requests, staging, tray
from tables.games.state.shoe import Shuffle
from tables.games.state.trainee import Training
from tables.games.table import AnyTable, Change, Pace, Patron, Table, Timing
from tables.games.trainees import training

#: What each pace multiplies the dealer's pauses by.
_PAUSE_FACTOR: dict[Pace, float] = {"normal": 1, "fast": 0.35, "instant": 0}
#: How long the house pauses after each kind of step, in milliseconds at the normal pace.
_PAUSE_AFTER: dict[type, int] = {
    steps.CloseBetting: 800,
    steps.Deal: 650,
    steps.CallTotal: 850,
    steps.CallWinner: 1600,
    steps.CallMax: 1200,
    steps.Peek: 1100,
    steps.Take: 400,
    steps.Pay: 900,
    steps.Advance: 700,
    steps.Clear: 1500,
}
_DEFAULT_PAUSE = 900
_PAUSE_AFTER_DECISION = 200
_PAUSE_FOR_SHUFFLE = 2500
_PAUSE_BEFORE_CLEARING = 1300


def open_table(
    rules: Rules, timing: Timing, shuffle: Shuffle, bots: int = 0, school: Training | None = None
) -> Change:
    """Make a new table, with its first shoe shuffled and burned, and betting open.

    A table with a course stops before the trainee's first step: the burn, or the tray's count.
    """
    rules.require_room()
    change = dealer.load_shoe(Table(rules, timing, bots=bots, training=school), shuffle)
    if rules.tray:
        change = change._replace(table=staging.open_shift(change.table))
    if school and school.course:
        return change
    return change.then(dealer.do_chores).then(dealer.house_step)


def apply_command(table: AnyTable, patron: Patron, command: Command, now: int) -> Change:
    """Carry out a player's command and set the table's next deadline, or raise a `Refusal`."""
    player_handler.require_allowed(table, patron.id, command)
    if isinstance(command, Chat):
        player_handler.require_round(table, command)
        return chat.say(table, patron, command.text, now)
    change = player_handler.apply_command(table, patron, command)
    if isinstance(command, Act):
        change = change.then(_stop_clock)
    return change.then(_set_deadline, now, _PAUSE_AFTER_DECISION)


def apply_operator_command(table: AnyTable, command: OperatorCommand, now: int) -> Change:
    """Carry out an operator's command and set the table's next deadline, or raise a `Refusal`."""
    return operator_handler.apply_operator_command(table, command, now).then(_set_deadline, now)


def attend(table: AnyTable, player: int, present: bool, now: int) -> Change:
    """Note that a player's first connection opened, or that their last one closed."""
    seat = table.seat_of(player)
    if (attended := training.attend(table, player, present, now)) is not table:
        return _set_deadline(attended, now)
    if seat is None:
        return Change(table if present else seating.cancel_claim(table, player))
    if present == (seat.held_until is None):
        return Change(table)
    table = seating.come_back(table, seat) if present else seating.step_away(table, seat, now)
    return _set_deadline(table, now)


def reopen(table: AnyTable, now: int, present: Collection[int] = ()) -> Change:
    """Recover a table after a server has started or gone.

    Everyone but the players in `present` counts as away until they reconnect.
    """
    for seat in table.seats:
        if (seat.heir or seat).player not in present:
            table = seating.step_away(table, seat, now)
    trainee = table.in_dealers_place
    if trainee and trainee.player not in present:
        table = training.restart_clocks(table, now, away=True)
    return resume(names.tell_apart(table), now)


def resume(table: AnyTable, now: int) -> Change:
    """Restart the table's clocks after an interruption, so that it costs nobody their time."""
    table = seating.restart_holds(table, now)
    awaits_players = table.phase == "betting" or turns.awaits_a_person(table)
    # The dealer's own pause starts again too, since the time may have been set back.
    if awaits_players or training.awaits_trainee(table) or (table.deadline or 0) > now:
        table = replace(table, deadline=None)
    return _set_deadline(training.restart_clocks(table, now), now)


def wakes_at(table: AnyTable) -> int | None:
    """When `tick` next has work. None at a table where nothing is waiting."""
    if table.paused:
        return None
    holds = [seat.held_until for seat in table.seats if not seat.leaving]
    holds += [seat.idle_until for seat in table.seats]
    if trainee := table.in_dealers_place:
        holds.append(trainee.held_until)
    deadline = table.deadline
    if table.shift:
        holds.append(table.shift.next_step_at)
        if table.shift.awaiting:
            deadline = table.shift.awaiting.until
    return min((time for time in (deadline, *holds) if time is not None), default=None)


def tick(table: AnyTable, now: int, outside: Outside) -> Change | None:
    """Do the next thing whose time has come, or return None if there is nothing.

    That may be a dealer's step, a bot's move or a timeout. Call it again with the new table until
    it returns None.
    """
    if change := operator_handler.tick(table):
        return change.then(_set_deadline, now)
    if table.paused or table.closed:
        return None
    if (
        change := training.tick(table, now)
        or idle.tick(table, now)
        or bots.next_move(table, outside)
        or _shift_tick(table, now, outside)
    ):
        return change.then(_set_deadline, now)
    awaits_floor = table.shift and table.shift.awaiting
    if table.deadline is not None and table.deadline <= now and not awaits_floor:
        if turns.waiting(table):
            return _decide(table, now, outside)
        return _deal(table, now, outside)
    for seat in table.seats:
        if seat.held_until is not None and seat.held_until <= now and not seat.leaving:
            return seating.leave(table, seat, "absent").then(_set_deadline, now)
    return None


def _shift_tick(table: AnyTable, now: int, outside: Outside) -> Change | None:
    """Do what a shift asks that does not wait for the table's deadline."""
    shift = table.shift
    if shift is None:
        opens = table.rules.tray and table.play is None
        return Change(staging.open_shift(table)) if opens else None
    if shift.awaiting:
        pause = int(_DEFAULT_PAUSE * _PAUSE_FACTOR[table.timing.pace])
        change = floor.tick(table, now, pause, outside.floor_is_watching)
        return change and change.then(turns.open_turn)
    if table.phase == "betting" and shift.incident and shift.incident.kind in irregularities.MISSED:
        return dealer.house_step(table)
    if ordered := requests.floors_order(table):
        return Change(ordered)
    # Once betting is due to close, nobody is kept waiting for a chore.
    times = [time for time in (shift.next_step_at, table.deadline) if time is not None]
    if times and now >= min(times) and _house_has_chores(table):
        return dealer.house_step(tray.updated(table, next_step_at=None))
    return staging.next_move(table, outside)


def _house_has_chores(table: AnyTable) -> bool:
    """Whether the house has steps to take while betting is open, beside the betting clock."""
    betting = table.shift and table.phase == "betting" and not table.trainee
    return bool(betting and any(due.effect for due in dealer.due(table)[:1]))


def _deal(table: AnyTable, now: int, outside: Outside) -> Change:
    """Take the house dealer's next step, or shuffle if that must come first."""
    table = replace(table, deadline=None)
    if dealer.wants_cards(table):
        return dealer.load_shoe(table, outside.shuffle).then(_set_deadline, now, _PAUSE_FOR_SHUFFLE)
    step = dealer.due(table)[0].step
    return dealer.perform(table, step).then(
        _set_deadline, now, _PAUSE_AFTER.get(type(step), _DEFAULT_PAUSE)
    )


def _decide(table: AnyTable, now: int, outside: Outside) -> Change:
    """Make the next decision for a bot, or for a player who has left or run out of time."""
    procedure = procedure_of(table)
    table = turns.note_unaffordable(table, outside.bankroll).table
    decision = turns.offered(table)[0]
    seat = table.seat(decision.seat)
    if seat and seat.bot:
        action = Act(bots.decide(table, decision))
        change = turns.act(table, seat.number, action, outside.bankroll(seat.player))
    else:
        action = Act(procedure.by_default(table.play, decision))
        change = turns.act(table, decision.seat, action, 0, by="house")
    return change.then(_stop_clock).then(_set_deadline, now, _PAUSE_AFTER_DECISION)


def _stop_clock(table: AnyTable) -> Change:
    """Stop the decision clock, if the last seat in this turn has answered."""
    return Change(table if turns.waiting(table) else replace(table, deadline=None))


def _set_deadline(table: AnyTable, now: int, pause: int = _DEFAULT_PAUSE) -> Change:
    """Set the deadline for whatever the table now waits for. A running clock keeps running."""
    if table.paused or table.closed:
        return Change(table)
    table = idle.set_clocks(table, now)
    if shift := table.shift:
        soon = now + int(_DEFAULT_PAUSE * _PAUSE_FACTOR[table.timing.pace])
        step_at = min(shift.next_step_at or soon, soon) if _house_has_chores(table) else None
        table = tray.updated(table, next_step_at=step_at)
        if shift.awaiting:
            keeps_clock = table.phase == "betting" and not table.trainee
            return Change(table if keeps_clock else replace(table, deadline=None))
    if training.awaits_trainee(table):
        return Change(training.set_deadline(table, now))
    deadline, timing = table.deadline, table.timing
    if table.phase == "betting":
        present = idle.taking_part(table)
        if not table.wagers:
            deadline = None
        elif present and all(seat.ready for seat in present):
            deadline = now
        elif deadline is None:
            deadline = now + timing.betting_seconds * 1000
    elif training.course_awaits_trainee(table):
        deadline = None
    elif turns.awaits_a_person(table):
        deadline = now + timing.decision_seconds * 1000 if deadline is None else deadline
    elif deadline is None or turns.waiting(table):
        if any(isinstance(due.step, steps.Clear) for due in dealer.due(table)):
            pause += _PAUSE_BEFORE_CLEARING
        soon = now + int(pause * _PAUSE_FACTOR[timing.pace])
        deadline = soon if deadline is None else min(deadline, soon)
    return Change(replace(table, deadline=deadline))
