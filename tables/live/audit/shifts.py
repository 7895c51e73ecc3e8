"""The audit of trays: each shift's win must be what the house won on its rounds' wagers."""

from collections.abc import Iterator

from django.db.models import Sum

from tables.games.money import dollars
from tables.games.table import AnyTable
from tables.models import Table


def faults(row: Table, table: AnyTable) -> Iterator[str]:
    """Yield a sentence for each thing that is wrong with a table's shifts, closed or open."""
    if not (table.shift or table.last_shift):
        return
    closed = list(row.shifts.order_by("number"))
    if len(closed) != (table.last_shift.number if table.last_shift else 0):
        yield f"Table {row.slug} has closed a shift of which it has no record."
    settled = row.wagers.filter(net__isnull=False).values_list("closed_round")
    net_by_round = dict(settled.annotate(Sum("net")))
    shifts = [(s.number, s.first_round, s.last_round, s.opener, s.win) for s in closed]
    if shift := table.shift:
        shifts.append((shift.number, shift.first_round, table.round, shift.opener, shift.win))
    closers = {shift.number + 1: shift.closer for shift in closed}
    for number, first, last, opener, win in shifts:
        name = f"Table {row.slug}'s shift {number}"
        won = -sum(net_by_round.get(played, 0) for played in range(first, last + 1))
        if win != won:
            yield f"{name} has a win of {dollars(win)}, and its wagers come to {dollars(won)}."
        if opener != closers.get(number, opener):
            yield f"{name} did not open with the closer of the shift before."
