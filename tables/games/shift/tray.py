"""The tray: how a shift opens with it, how wagers change it, and which chips it gives."""

from typing import Any

from msgspec.structs import replace

from tables.games.money import dollars
from tables.games.refusal import Refusal
from tables.games.state import stacks
from tables.games.state.events import WagerSettled
from tables.games.state.shift import Chore, Shift
from tables.games.state.stacks import BLACK, FULL_STACK, GREEN, PINK, PURPLE, RED, WHITE, Chips
from tables.games.table import AnyTable, Change
from tables.games.wagering.verdicts import marks_commission

#: The tray with which a table's first shift opens: $20,430.
DEFAULT = {PURPLE: 20, BLACK: 60, GREEN: 120, RED: 240, PINK: 40, WHITE: 100, 50: 40, 25: 40}


def shift_of(table: AnyTable) -> Shift:
    """The table's shift, or a refusal if it has none."""
    if table.shift is None:
        raise Refusal("no_tray", "This table has no tray.")
    return table.shift


def updated(table: AnyTable, **changes: Any) -> AnyTable:
    """The table with these fields of its shift replaced."""
    return replace(table, shift=replace(shift_of(table), **changes))


def queued(table: AnyTable, *chores: Chore) -> AnyTable:
    """The table with these chores waiting after any others."""
    return updated(table, chores=(*shift_of(table).chores, *chores))


def open_shift(table: AnyTable) -> AnyTable:
    """Begin a shift, with the last one's closer. Its first chore is to count the tray."""
    last = table.last_shift
    tray = last.tray if last else DEFAULT
    number = last.table if last else 10 + int((table.shoe.fingerprint or "2")[:4], 16) % 80
    shift = Shift(last.number + 1 if last else 1, number, table.round, tray, stacks.total(tray))
    return queued(replace(table, shift=shift), Chore("open"))


def require(tray: Chips, chips: Chips) -> None:
    """Refuse chips that the tray does not hold."""
    for value in stacks.less(chips, tray):
        if value not in stacks.TRAY_VALUES:
            raise Refusal("bad_chips", "A tray holds nothing under 25 cents.")
        held = stacks.in_words({value: tray[value]}) if value in tray else "none"
        wanted = stacks.in_words({value: chips[value]})
        raise Refusal("tray_short", f"That takes {wanted}, and the tray has {held}.")


def swapped(table: AnyTable, taken: Chips, given: Chips, **sums: int) -> AnyTable:
    """Put some chips in the tray and take others out, and add to the shift's named sums."""
    shift = shift_of(table)
    require(shift.tray, given)
    tray = stacks.added(stacks.less(shift.tray, given), taken)
    return updated(table, tray=tray, **{name: getattr(shift, name) + sums[name] for name in sums})


def settle(change: Change, chosen: Chips | None) -> Change:
    """Move the chips of a change's settlements, into the tray or out. `chosen` is a payout's."""
    table = change.table
    for done in change.events:
        if isinstance(done, WagerSettled) and done.net < 0:
            table = swapped(table, stacks.usual(-done.net), {})
        elif isinstance(done, WagerSettled) and done.net > 0:
            table = _pay(table, done, chosen)
    return Change(table, change.events)


def _pay(table: AnyTable, done: WagerSettled, chosen: Chips | None) -> AnyTable:
    shift = shift_of(table)
    marked = done.commission if marks_commission(table, done.for_dealer) else 0
    chips = chosen or stacks.make(done.net + marked, shift.tray)
    if chips is None:
        raise Refusal("tray_short", f"The tray cannot make {dollars(done.net + marked)}.")
    table = swapped(table, {}, chips, tips=done.amount + done.net if done.for_dealer else 0)
    if not marked:
        return table
    seat = table.seat(done.seat)
    return updated(
        table,
        owed=shift.owed | {done.seat: shift.owed.get(done.seat, 0) + marked},
        owed_by=shift.owed_by | {done.seat: seat.player if seat else 0},
        chores=(Chore("mark", done.seat, marked, urgent=True), *shift.chores),
    )


def for_buy_in(amount: int, least: int, tray: Chips) -> Chips | None:
    """The house's chips for a buy-in: some that can make the minimum bet `least`, and the rest."""
    for bets in 10, 1:
        small = min(amount, bets * least) // least * least
        first = stacks.make(least if small else 0, tray)
        if first is None:
            return None
        left = stacks.less(tray, first)
        playable = {value: count for value, count in left.items() if value <= least}
        more = stacks.make(max(0, small - least), playable)
        rest = None if more is None else stacks.make(amount - small, stacks.less(left, more))
        if more is not None and rest is not None:
            return stacks.added(first, more, rest)
    return None


def for_change(value: int, tray: Chips) -> Chips | None:
    """The house's change for one chip: a black gives 3 green and 5 red."""
    smaller = {other: count for other, count in tray.items() if other < value}
    largest = max((other for other in smaller if other != PINK), default=0)
    most = smaller | {largest: min(smaller.get(largest, 0), value // max(largest, 1) - 1)}
    return stacks.make(value, most) or stacks.make(value, smaller)


def shortfall(tray: Chips, payout: int = 0) -> Chips:
    """The fill that brings a tray back to the default in full stacks, and can make a payout."""
    lacking = stacks.less(DEFAULT, tray)
    in_stacks = {value: count // FULL_STACK * FULL_STACK for value, count in lacking.items()}
    return stacks.added(in_stacks, stacks.usual(payout))


def surplus(tray: Chips) -> Chips:
    """The credit for any value that has outgrown its tubes, which hold twice the default."""
    over = {value: count - DEFAULT.get(value, 0) for value, count in tray.items()}
    return {
        value: count // FULL_STACK * FULL_STACK
        for value, count in over.items()
        if count > DEFAULT.get(value, FULL_STACK)
    }
