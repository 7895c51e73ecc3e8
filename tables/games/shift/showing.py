"""The public part of a shift: the tray, the boxes, and what lies before the dealer.

It shows what a dealer would see, and never which step is due.
"""

from typing import Any

from tables.games.money import DOLLAR
from tables.games.shift import chores, duties, tray
from tables.games.state import stacks
from tables.games.state.shift import Chore, Shift, Slip
from tables.games.table import AnyTable

_BILLS = (100, 20, 10, 5, 1)
#: What has brought each chore about. One that is not here is for the dealer to think of.
_OCCASIONS = {
    "open": "A shift begins.",
    "buy_in": "Seat {seat} puts down cash.",
    "change": "Seat {seat} asks for change.",
    "colour_in": "Seat {seat} asks to colour up.",
    "colour_up": "Seat {seat} is colouring up.",
    "fill": "A fill has come from the cage.",
    "credit": "The floor asks for a credit of {chips}.",
    "tip": "Seat {seat} gives you a tip.",
    "collect": "Seat {seat} is to settle its commission.",
    "shuffle": "The shoe is over.",
    "dealer_change": "The dealer changes.",
    "close": "The shift is over.",
}


def show(table: AnyTable) -> dict[str, Any]:
    """The view's `shift`."""
    shift, found = tray.shift_of(table), duties.current(table)
    chore = found[0] if found else None
    owed = dict(shift.owed)
    if chore and chore.kind == "mark":
        owed[chore.seat] -= chore.amount
    call = shift.awaiting
    return {
        "number": shift.number,
        "table": shift.table,
        "tray": stacks.less(shift.tray, chore.out if chore else {}),
        "owed": {seat: amount for seat, amount in owed.items() if amount},
        "awaiting": call and {"number": call.number, "words": call.words},
        "chore": _chore(shift, chore) if chore and chore.kind in _OCCASIONS else None,
    }


def _chore(shift: Shift, chore: Chore) -> dict[str, Any]:
    came_in = stacks.less(chore.chips, chore.short) if chore.kind != "credit" else {}
    if chore.kind == "tip":
        came_in = stacks.usual(chore.amount)
    elif chore.kind == "collect" and chore.done:
        came_in = chores.tendered(shift.owed[chore.seat])
    return {
        "kind": chore.kind,
        "seat": chore.seat or None,
        "words": _OCCASIONS[chore.kind].format(seat=chore.seat, chips=stacks.in_words(chore.chips)),
        "cash": bills(chore.amount) if chore.kind == "buy_in" else {},
        "spread": chore.done > 0,
        "in": came_in,
        "out": chore.out,
        "slip": _slip(shift, chore),
    }


def bills(amount: int) -> dict[int, int]:
    """The bills that make a buy-in, as counts by value in cents."""
    counts = {}
    for bill in _BILLS:
        counts[bill * DOLLAR], amount = divmod(amount, bill * DOLLAR)
    return {value: count for value, count in counts.items() if count}


def _slip(shift: Shift, chore: Chore) -> Slip | None:
    """The slip, from when the chips have been counted until it is dropped."""
    counted = chore.done - (chore.kind == "fill" and chore.urgent)
    if chore.kind not in ("open", "fill", "credit", "close") or counted < 1:
        return None
    if chore.kind == "open" and counted > 1:
        return chores.slip_of(shift, Chore("open"))
    return None if chore.kind == "fill" and counted > 2 else chores.slip_of(shift, chore)
