"""The rules for a player who holds a seat and makes no wager.

Such a player first sits out, is then warned, and is then stood up. Each stage comes after
so many rounds without a wager or, at a table that is dealing no rounds, after so many minutes.
"""

from msgspec.structs import replace

from tables.games.players import seating
from tables.games.state.events import IdleWarned
from tables.games.table import AnyTable, Change, Seat

#: How many rounds in a row with no wager lead to each of the three stages.
SIT_OUT_AFTER, WARN_AFTER, STAND_UP_AFTER = 3, 10, 12
#: How long betting may stay open, beyond its own clock, before the warning comes anyway.
WARN_AFTER_SECONDS = 300
#: How long a warned player has to make a wager.
WARNING_SECONDS = 60


def sitting_out(table: AnyTable, seat: Seat) -> bool:
    """Whether the table has stopped waiting for this player. A wager ends that at once."""
    idle = seat.idle_rounds >= SIT_OUT_AFTER or seat.warned
    return idle and not table.wagers_at(seat.number)


def taking_part(table: AnyTable) -> list[Seat]:
    """The people for whom the deal waits and the bots bet.

    A player who is sitting out counts for one round if they say `ready`.
    """
    return [
        seat
        for seat in table.seats
        if _present(seat) and (seat.ready or not sitting_out(table, seat))
    ]


def count_round(table: AnyTable) -> AnyTable:
    """Count a round, as its betting closes, against each player who is there with no wager."""
    for seat in filter(lambda seat: not seat.bot, table.seats):
        if table.wagers_at(seat.number):
            counted = replace(seat, idle_rounds=0, warned=False, idle_until=None)
        elif _present(seat):
            counted = replace(seat, idle_rounds=seat.idle_rounds + 1)
        else:
            continue
        if counted != seat:
            table = table.with_seat(counted)
    return table


def uncount_round(table: AnyTable) -> AnyTable:
    """Take back the count of a round that is void."""
    seats = (replace(seat, idle_rounds=max(0, seat.idle_rounds - 1)) for seat in table.seats)
    return replace(table, seats=tuple(seats))


def set_clocks(table: AnyTable, now: int) -> AnyTable:
    """Start or stop each seat's idle clock. One that is running keeps running."""
    full = sum(not seat.bot for seat in table.seats) == len(table.rules.seats)
    for seat in table.seats:
        timed = seat.warned or (
            table.phase == "betting" and (full or seat.idle_rounds >= SIT_OUT_AFTER)
        )
        if timed and _present(seat) and not table.wagers_at(seat.number):
            if seat.idle_until is None:
                unwarned = WARN_AFTER_SECONDS + table.timing.betting_seconds
                seconds = WARNING_SECONDS if seat.warned else unwarned
                table = table.with_seat(replace(seat, idle_until=now + seconds * 1000))
        elif seat.idle_until is not None:
            table = table.with_seat(replace(seat, idle_until=None))
    return table


def tick(table: AnyTable, now: int) -> Change | None:
    """Warn or stand up one player, if that is due."""
    for seat in table.seats:
        limit = STAND_UP_AFTER if seat.warned else WARN_AFTER
        out_of_rounds = table.play is None and seat.idle_rounds >= limit
        out_of_time = seat.idle_until is not None and seat.idle_until <= now
        if (out_of_rounds or out_of_time) and _present(seat) and not table.wagers_at(seat.number):
            if seat.warned:
                return seating.leave(table, seat, "idle")
            warned = replace(seat, warned=True, idle_until=None)
            return Change(table.with_seat(warned), (IdleWarned(seat.number),))
    return None


def _present(seat: Seat) -> bool:
    return seat.held_until is None and not seat.bot
