"""What players and the floor ask of the dealer, to be done between rounds."""

from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal
from tables.games.shift import tray
from tables.games.state import stacks
from tables.games.state.events import Tipped
from tables.games.state.shift import Chore, ChoreKind
from tables.games.state.stacks import GREEN, RED, Chips
from tables.games.table import AnyTable, Change

LARGEST_BUY_IN = 10_000 * DOLLAR
LARGEST_TIP = 1000 * DOLLAR
#: How many fills and credits may wait at once.
_MOST_ORDERS = 3


def _waits(table: AnyTable, kind: ChoreKind, seat: int = 0) -> int:
    return sum((c.kind, c.seat) == (kind, seat) for c in tray.shift_of(table).chores)


def _ask(table: AnyTable, chore: Chore) -> Change:
    if _waits(table, "close"):
        raise Refusal("shift_closing", "The shift is closing. Ask again in a moment.")
    if _waits(table, chore.kind, chore.seat) >= (1 if chore.seat else _MOST_ORDERS):
        raise Refusal("already_asked", "The dealer has that to do already.")
    return Change(tray.queued(table, chore))


def _require_amount(what: str, amount: int, most: int, bankroll: int) -> None:
    if not 0 < amount <= most or amount % DOLLAR:
        raise Refusal("bad_amount", f"{what} is whole dollars, from $1 to {dollars(most)}.")
    if amount > bankroll:
        raise Refusal(
            "not_enough_chips", f"That takes {dollars(amount)}, and you have {dollars(bankroll)}."
        )


def buy_in(table: AnyTable, seat: int, amount: int, bankroll: int) -> Change:
    """Ask for chips for cash. It changes only the form of a bankroll, so no ledger is touched."""
    shift = tray.shift_of(table)
    _require_amount("A buy-in", amount, LARGEST_BUY_IN, bankroll)
    if tray.for_buy_in(amount, table.rules.min_bet, shift.tray) is None:
        raise Refusal("tray_short", f"The tray cannot make {dollars(amount)} until it has a fill.")
    return _ask(table, Chore("buy_in", seat, amount))


def tip(table: AnyTable, seat: int, amount: int, bankroll: int) -> Change:
    """Give the dealer a tip. It leaves the bankroll at once, and is tapped between rounds."""
    if not (table.shift or table.rules.dealer_bets):
        raise Refusal("no_tray", "This table has no tip box.")
    _require_amount("A tip", amount, LARGEST_TIP, bankroll)
    if table.shift:
        table = tray.updated(table, tips=table.shift.tips + amount)
        if not (_waits(table, "tip", seat) or _waits(table, "close")):
            table = tray.queued(table, Chore("tip", seat, amount))
    return Change(table, (Tipped(seat, amount),))


def pay_commission(table: AnyTable, seat: int) -> Change:
    """Ask to settle the seat's marked commission."""
    if seat not in tray.shift_of(table).owed:
        raise Refusal("nothing_owed", "You owe no commission.")
    return _ask(table, Chore("collect", seat))


def fill(table: AnyTable, chips: Chips) -> Change:
    """Send chips from the cage to the tray."""
    tray.require(dict.fromkeys(stacks.TRAY_VALUES, stacks.MOST), chips)
    return _ask(table, Chore("fill", chips=chips))


def credit(table: AnyTable, chips: Chips) -> Change:
    """Ask for chips to go from the tray to the cage."""
    tray.require(tray.shift_of(table).tray, chips)
    return _ask(table, Chore("credit", chips=chips))


def close(table: AnyTable) -> AnyTable:
    """Have the shift closed, after whatever else is waiting."""
    return table if _waits(table, "close") else tray.queued(table, Chore("close"))


def change_dealer(table: AnyTable) -> AnyTable:
    """Have the table passed on to a new dealer, once a shift has had a round."""
    shift = table.shift
    if not shift or shift.first_round == table.round or _waits(table, "dealer_change"):
        return table
    return table if _waits(table, "close") else tray.queued(table, Chore("dealer_change"))


def shuffle(table: AnyTable) -> AnyTable:
    """Have the shuffle called and the cut offered."""
    if not table.shift or _waits(table, "shuffle"):
        return table
    return tray.queued(table, Chore("shuffle"))


def floors_order(table: AnyTable) -> AnyTable | None:
    """Between rounds, the table with what the floor orders by itself, if it orders anything."""
    shift, rules = tray.shift_of(table), table.rules
    if table.play is not None or shift.chores:
        return None
    if table.round - shift.first_round >= rules.shift_rounds:
        return close(table)
    low = any(shift.tray.get(value, 0) < rules.fill_below for value in (RED, GREEN))
    if low and (needed := tray.shortfall(shift.tray)):
        return tray.queued(table, Chore("fill", chips=needed))
    if spare := tray.surplus(shift.tray):
        return tray.queued(table, Chore("credit", chips=spare))
    return None
