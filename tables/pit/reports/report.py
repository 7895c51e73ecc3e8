"""A scope's figures by table, game, wager or day. It reads the daily totals, never the wagers."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import accumulate
from operator import attrgetter
from typing import Any, NamedTuple

from django.db.models import QuerySet, Sum

from tables.lobby import games
from tables.models import Table, Takings
from tables.pit.reports.hold import Hold, Line, add_up
from tables.pit.reports.prices import prices
from tables.pit.reports.scope import Scope

BY = {"table": "Table", "game": "Game", "wager": "Wager", "day": "Day"}


class Row(NamedTuple):
    """One row of a report: a table, a game, a wager or a day."""

    name: str
    #: The title of its game, where the name leaves that open.
    game: str
    hold: Hold
    #: The query that narrows the report to this row. Empty where none does.
    closer: dict[str, str]


class Report:
    """The play on shuffled shoes within a scope, which can be totalled or split into rows."""

    def __init__(self, scope: Scope) -> None:
        takings = Takings.objects.filter(day__range=(scope.first, scope.last))
        if scope.table:
            takings = takings.filter(table=scope.table)
        if scope.game:
            takings = takings.filter(games.dealt_at(scope.game, "table"))
        if scope.bots is not None:
            takings = takings.filter(bots=scope.bots)
        self._takings, self._titles = takings, games.titles()
        # The hands of a lesson or a table test are chosen, so the odds say nothing of them.
        self._lines = list(_lines(takings.filter(table__course=None)))

    def total(self) -> Hold:
        return add_up(self._lines)

    def stacked(self) -> int:
        """Returns the cents that were wagered on stacked shoes, which the report leaves out."""
        stacked = self._takings.filter(table__course__isnull=False)
        return int(stacked.aggregate(total=Sum("wagered", default=0))["total"])

    def notes(self) -> list[str]:
        """Returns the caveats that apply to the wagers in this report."""
        return sorted({note for line in self._lines for note in line.price.notes})

    def rows(self, by: str) -> list[Row]:
        """Splits the report by a key of `BY`. Days go latest first, the rest by amount wagered."""
        if by == "day":
            return [
                Row(str(day), "", hold, {"from": str(day), "to": str(day), "by": "table"})
                for day, hold in reversed(self._days())
            ]
        rows = {"table": self._tables, "game": self._games, "wager": self._wagers}[by]()
        return sorted(rows, key=lambda row: (-row.hold.wagered, row.name, row.game))

    def days_priced(self) -> int:
        """Counts the days that have a wager with an exact edge."""
        return len({line.day for line in self._lines if line.price.edge is not None})

    def running(self) -> list[tuple[date, Hold]]:
        """Returns each day that had play, with the total of all play up to its end."""
        days = dict(self._days())
        return list(zip(days, accumulate(days.values()), strict=True))

    def _days(self) -> list[tuple[date, Hold]]:
        return [(day, add_up(lines)) for day, lines in sorted(self._split("day").items())]

    def _tables(self) -> Iterator[Row]:
        played = self._split("table")
        tables = Table.objects.filter(pk__in=self._takings.values("table"), course=None)
        for pk, slug, name in tables.values_list("pk", "slug", "name"):
            if lines := played.get(pk):
                closer = {"table": slug, "by": "wager"}
                yield Row(name, self._titles[lines[0].game], add_up(lines), closer)

    def _games(self) -> Iterator[Row]:
        for game, lines in self._split("game").items():
            yield Row(self._titles[game], "", add_up(lines), {"game": game, "by": "wager"})

    def _wagers(self) -> Iterator[Row]:
        """Yields a row for each spot of each game, with different sheets kept apart.

        An added wager whose label is not its own alone also gets its sheet's title and its tables.
        """
        wagers = self._split("game", "spot", "price.sheet")
        labels = Counter((lines[0].game, lines[0].price.label) for lines in wagers.values())
        tables = dict(self._takings.values_list("table", "table__name").distinct())
        taken: Counter[tuple[str, str]] = Counter()
        for (game, _, sheet), lines in wagers.items():
            name = lines[0].price.label
            if sheet and labels[game, name] > 1:
                first, *more = sorted({line.table for line in lines})
                others = f" and {len(more)} more" if more else ""
                name += f" ({sheet.title}, at {tables[first]}{others})"
            taken[game, name] += 1
            if taken[game, name] > 1:
                name += f" #{taken[game, name]}"
            yield Row(name, self._titles[game], add_up(lines), {})

    def _split(self, *fields: str) -> dict[Any, list[Line]]:
        key, parts = attrgetter(*fields), defaultdict(list)
        for line in self._lines:
            parts[key(line)].append(line)
        return parts


def _lines(takings: QuerySet[Takings]) -> Iterator[Line]:
    columns = [name for name in Line._fields if name not in ("game", "price")]
    spot_at = columns.index("spot")
    found = takings.values_list(*columns, "table__game", "table__house_game", "terms")
    for *values, game, house_game, terms in found.iterator():
        yield Line._make((*values, house_game or game, prices(game, terms)[values[spot_at]]))
