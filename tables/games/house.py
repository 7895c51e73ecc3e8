"""The house dealer: the procedure performed on a clock.

Times are epoch milliseconds, and are always passed in. So is the shuffle.
"""

from collections.abc import Callable

from msgspec.structs import replace

from tables.games import dealer, orders, seating, steps
from tables.games.cards import Cards
from tables.games.commands import Command
from tables.games.rules import Rules
from tables.games.seating import Patron
from tables.games.table import AnyTable, Change, Pace, Table, Timing

Shuffle = Callable[[Cards], Cards]

_SPEED: dict[Pace, float] = {"normal": 1, "fast": 0.35, "instant": 0}
#: At the normal pace: how long the table is left to look at each step, in milliseconds.
_PAUSE_AFTER: dict[type, int] = {
    steps.CloseBetting: 800,
    steps.Deal: 650,
    steps.CallTotal: 850,
    steps.CallWinner: 1600,
    steps.CallMax: 1200,
    steps.Take: 400,
    steps.Pay: 900,
    steps.Advance: 700,
    steps.Clear: 1500,
}
_PAUSE = 900
_SHUFFLING = 2500
_BEFORE_CLEARING = 1300


def open_table(rules: Rules, timing: Timing, shuffle: Shuffle) -> Change:
    """A new table, with its first shoe shuffled and burned, and betting open."""
    table: AnyTable = Table(rules, timing)
    change = dealer.load_shoe(table, shuffle(dealer.to_shuffle(table)))
    return change.then(dealer.perform, dealer.due(change.table)[0].step)


def obey(table: AnyTable, patron: Patron, command: Command, now: int) -> Change:
    return orders.obey(table, patron, command).then(_wind, now)


def attend(table: AnyTable, player: int, present: bool, now: int) -> Change:
    """Note that a player's first connection opened, or that their last one closed."""
    seat = table.seat_of(player)
    if seat is None or present == (seat.held_until is None):
        return Change(table)
    table = seating.come_back(table, seat) if present else seating.step_away(table, seat, now)
    return _wind(table, now)


def reopen(table: AnyTable, now: int) -> Change:
    """After a restart everyone is away until they reconnect, and every clock starts afresh."""
    for seat in table.seats:
        table = seating.step_away(table, seat, now)
    return _wind(replace(table, deadline=None), now)


def wakes_at(table: AnyTable) -> int | None:
    """When `tick` next has work. None at a table where nothing is waiting."""
    holds = (seat.held_until for seat in table.seats if not seat.leaving)
    return min((time for time in (table.deadline, *holds) if time is not None), default=None)


def tick(table: AnyTable, now: int, shuffle: Shuffle) -> Change | None:
    """The next thing whose time has come, or None. Call again until it is None."""
    if table.deadline is not None and table.deadline <= now:
        return _deal(replace(table, deadline=None), now, shuffle)
    for seat in table.seats:
        if seat.held_until is not None and seat.held_until <= now and not seat.leaving:
            return seating.leave(table, seat, "absent").then(_wind, now)
    return None


def _deal(table: AnyTable, now: int, shuffle: Shuffle) -> Change:
    if cards := dealer.to_shuffle(table):
        return dealer.load_shoe(table, shuffle(cards)).then(_wind, now, _SHUFFLING)
    step = dealer.due(table)[0].step
    return dealer.perform(table, step).then(_wind, now, _PAUSE_AFTER.get(type(step), _PAUSE))


def _wind(table: AnyTable, now: int, pause: int = _PAUSE) -> Change:
    """Set the deadline for whatever the table now waits for. A running clock keeps running."""
    deadline = table.deadline
    if table.phase == "betting":
        present = [seat for seat in table.seats if seat.held_until is None]
        if not table.wagers:
            deadline = None
        elif present and all(seat.ready for seat in present):
            deadline = now
        elif deadline is None:
            deadline = now + table.timing.betting_seconds * 1000
    elif deadline is None:
        if any(isinstance(due.step, steps.Clear) for due in dealer.due(table)):
            pause += _BEFORE_CLEARING
        deadline = now + int(pause * _SPEED[table.timing.pace])
    return Change(replace(table, deadline=deadline))
