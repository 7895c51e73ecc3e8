"""The closed shifts of a report: each one's drop, win and hold."""

from collections.abc import Iterator

from django.db.models import QuerySet

from tables.lobby import games
from tables.models import Shift
from tables.pit.reports.scope import Scope
from tables.pit.spreadsheet import in_dollars

HEADINGS = ("Rounds", "Opener", "Fills", "Credits", "Closer", "Drop", "Win", "Hold", "Tips")


def closed(scope: Scope) -> QuerySet[Shift]:
    """Returns the shifts that closed in the scope, latest first. Lessons and tests are left out."""
    shifts = Shift.objects.filter(closed__range=scope.moments, table__course=None)
    if scope.table:
        shifts = shifts.filter(table=scope.table)
    if scope.game:
        shifts = shifts.filter(games.dealt_at(scope.game, "table"))
    return shifts.select_related("table").defer("table__state").order_by("-closed", "-pk")


def export(scope: Scope) -> tuple[list[str], Iterator[list[object]]]:
    """Returns the headings and the rows of the export."""

    def row(shift: Shift) -> list[object]:
        sums = shift.opener, shift.fills, shift.credits, shift.closer, shift.drop, shift.win
        hold = None if shift.hold is None else round(shift.hold, 2)
        named = shift.table.name, shift.number, shift.closed, shift.rounds
        return [*named, *map(in_dollars, sums), hold, in_dollars(shift.tips)]

    headings = ["Table", "Shift", "Closed", *(f"{h}, %" if h == "Hold" else h for h in HEADINGS)]
    return headings, map(row, closed(scope))
