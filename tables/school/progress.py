"""A trainee's record in each skill over time, at tables and in drills together."""

from collections.abc import Iterable
from datetime import date
from itertools import groupby
from typing import NamedTuple

from django.db import connection
from django.db.models import Count

from tables.games.marking import SKILLS
from tables.models import Mark, Player

#: A hint is a step that the trainee could not do alone. A round left to the house is no try.
_TRIES = ("right", "wrong", "hint")
#: A chart has a point for each run of at least so many tries, and at most so many points.
_SHORTEST_RUN, _MOST_RUNS = 10, 24
#: "Lately" is this many of a skill's latest tries.
LATELY = 30
#: In milliseconds. A trainee who takes longer has walked away, and should not spoil the mean.
_LONGEST = 120_000

#: Raw, because the ORM cannot group by a window function. SQLite and PostgreSQL both take it.
_RUNS = """
    SELECT skill, back / (CASE skill {lengths} END) AS run, back < %s AS lately,
        COUNT(*), SUM(was_right), COUNT(took), SUM(CASE WHEN took > %s THEN %s ELSE took END),
        MAX(id)
    FROM (
        SELECT id, skill,
            CASE grade WHEN 'right' THEN 1 ELSE 0 END AS was_right,
            CASE grade WHEN 'right' THEN milliseconds END AS took,
            ROW_NUMBER() OVER (PARTITION BY skill ORDER BY id DESC) - 1 AS back
        FROM {marks}
        WHERE player_id = %s AND grade IN (%s, %s, %s)
    ) AS tries
    GROUP BY 1, 2, 3
    ORDER BY 1, 2 DESC
"""


class Tally(NamedTuple):
    tries: int
    right: int
    #: How many of the right ones were timed, and their milliseconds in all.
    timed: int
    milliseconds: int
    #: The id of the latest mark.
    last: int

    @property
    def percent(self) -> int:
        """Rounded down, so that 100 means no miss."""
        return 100 * self.right // self.tries

    @property
    def seconds(self) -> float | None:
        """The mean time of a right answer."""
        return round(self.milliseconds / self.timed / 1000, 1) if self.timed else None


class Run(NamedTuple):
    tally: Tally
    #: How many tries there had been in all, and the day in UTC, as it ended.
    ended_at: int
    ended_on: date


class Record(NamedTuple):
    skill: str
    runs: list[Run]
    lately: Tally
    in_all: Tally

    @property
    def title(self) -> str:
        return SKILLS[self.skill]


def records(player: Player) -> list[Record]:
    """For each skill that the trainee has tried, in the order of `SKILLS`."""
    rows = _rows(player)
    ends = Mark.objects.filter(pk__in=[tally.last for *_, tally in rows])
    days = {pk: created.date() for pk, created in ends.values_list("pk", "created")}
    found = []
    for skill in SKILLS:
        own = [(run, lately, tally) for of, run, lately, tally in rows if of == skill]
        runs: list[Run] = []
        for _, parts in groupby(own, key=lambda row: row[0]):
            tally = _added(tally for *_, tally in parts)
            before = runs[-1].ended_at if runs else 0
            runs.append(Run(tally, before + tally.tries, days[tally.last]))
        if runs:
            latest = _added(tally for _, lately, tally in own if lately)
            found.append(Record(skill, runs, latest, _added(run.tally for run in runs)))
    return found


def _rows(player: Player) -> list[tuple[str, int, bool, Tally]]:
    """Runs are counted back from the latest try, so that the last point is never a scrap."""
    tries = Mark.objects.filter(player=player, grade__in=_TRIES)
    counts = dict(tries.values_list("skill").annotate(Count("pk")))
    lengths = [
        value
        for skill in SKILLS
        for value in (skill, max(_SHORTEST_RUN, -(-counts.get(skill, 0) // _MOST_RUNS)))
    ]
    query = _RUNS.format(lengths="WHEN %s THEN %s " * len(SKILLS), marks=Mark._meta.db_table)
    with connection.cursor() as cursor:
        cursor.execute(query, [*lengths, LATELY, _LONGEST, _LONGEST, player.pk, *_TRIES])
        return [
            (skill, run, bool(lately), Tally(*(int(figure or 0) for figure in figures)))
            for skill, run, lately, *figures in cursor.fetchall()
        ]


def _added(tallies: Iterable[Tally]) -> Tally:
    tries, right, timed, milliseconds, last = zip(*tallies, strict=True)
    return Tally(sum(tries), sum(right), sum(timed), sum(milliseconds), max(last))
