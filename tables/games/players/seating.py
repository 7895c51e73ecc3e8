"""Sitting down, stepping away and leaving."""

from msgspec.structs import replace

from tables.games.players import names
from tables.games.refusal import Refusal, either
from tables.games.state.events import LeavingReason, SeatLeft, SeatTaken
from tables.games.table import AnyTable, Change, Patron, Seat
from tables.games.wagering import chips


def require_seat_number(table: AnyTable, number: object) -> None:
    if number not in table.rules.seats:
        raise Refusal("no_such_seat", f"There is no such seat. Choose {either(table.rules.seats)}.")


def sit(table: AnyTable, patron: Patron, number: int) -> Change:
    """Seat a player, or raise a `Refusal`. Sitting in one's own seat cancels leaving it.

    A bot gives its seat up. If it is in a round, the player waits as the seat's `heir`.
    """
    require_seat_number(table, number)
    if own := table.seat_of(patron.id):
        if own.number != number:
            raise Refusal("already_seated", f"You have seat {own.number}. Leave it first.")
        return Change(table.with_seat(replace(own, leaving=None)))
    table = cancel_claim(table, patron.id)
    name = names.choose(names.in_use(table), patron.id, patron.name)
    seat, taken = Seat(number, patron.id, name), table.seat(number)
    if taken is None:
        return _take(table, seat)
    if taken.heir or not taken.bot:
        raise Refusal("seat_taken", f"Seat {number} is taken by {(taken.heir or taken).name}.")
    return leave(table, replace(taken, heir=seat), "left")


def seat_bot(table: AnyTable, bot: Patron, number: int) -> Change:
    name = names.choose(names.in_use(table), bot.id, bot.name, bot=True)
    return _take(table, Seat(number, bot.id, name, bot=True))


def _take(table: AnyTable, seat: Seat) -> Change:
    return Change(table.with_seat(seat), (SeatTaken(seat.number, seat.name),))


def cancel_claim(table: AnyTable, player: int) -> AnyTable:
    """Cancel a player's claim to a bot's seat, if they have one."""
    for seat in table.seats:
        if seat.heir and seat.heir.player == player:
            return table.with_seat(replace(seat, heir=None))
    return table


def leave(table: AnyTable, seat: Seat, reason: LeavingReason) -> Change:
    """Free a seat, return its wagers, and give it to any person who has claimed it.

    A seat that is in the round being dealt is only marked as leaving, and is freed when that round
    ends. So leaving never cancels a loss.
    """
    wagers = table.wagers_at(seat.number)
    in_round = wagers or any(result.seat == seat.number for result in table.settled)
    if in_round and table.play is not None:
        return Change(table.with_seat(replace(seat, leaving=reason)))
    table, events = chips.give_back(table, wagers)
    seats = tuple(other for other in table.seats if other.number != seat.number)
    change = Change(replace(table, seats=seats), (*events, SeatLeft(seat.number, reason)))
    return change.then(_take, seat.heir) if seat.heir else change


def step_away(table: AnyTable, seat: Seat, now: int) -> AnyTable:
    """Start holding the seat of a player who has disconnected. On a bot's seat, drop any claim."""
    if seat.bot:
        return table.with_seat(replace(seat, heir=None))
    held_until = now + table.timing.hold_seconds * 1000
    return table.with_seat(replace(seat, held_until=held_until, idle_until=None))


def restart_holds(table: AnyTable, now: int) -> AnyTable:
    """Give everyone who is away the full time to come back, and reset the idle clocks."""
    for seat in table.seats:
        if seat.held_until is not None:
            table = step_away(table, seat, now)
        elif seat.idle_until is not None:
            table = table.with_seat(replace(seat, idle_until=None))
    return table


def come_back(table: AnyTable, seat: Seat) -> AnyTable:
    """End the hold on a seat. A player who was leaving only for being absent now stays."""
    leaving = None if seat.leaving == "absent" else seat.leaving
    return table.with_seat(replace(seat, held_until=None, leaving=leaving))
