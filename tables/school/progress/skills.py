"""A trainee's record in each skill over time, at tables and in drills together."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from itertools import accumulate, groupby
from math import ceil
from typing import NamedTuple

from django.db import connection

from tables.games.trainees.marking import SKILLS
from tables.models import Mark, Player

#: A chart has a point for each run of tries: a multiple of `_BLOCK`, and at most so many runs.
_BLOCK, _MOST_RUNS = 10, 24
#: "Lately" is this many of a skill's latest tries.
LATELY = 3 * _BLOCK
#: The most milliseconds that a try counts for. Any longer, and the trainee has walked away.
_LONGEST_TRY = 120_000

#: Each skill's tries in blocks, counted back from the latest so that the last is always full.
#: Where the runs are long anyway, old blocks are ten times the size. A hint is a step that the
#: trainee could not do alone, and neither a guided step nor a round left to the house is a try.
#:
#: It is raw because the ORM cannot group by a window function. Picking the ids first has SQLite
#: read the rows in their own order rather than their keys', which saves a third of the time.
_BLOCKS = f"""
    SELECT skill, MIN(back), COUNT(*), SUM(was_right), COUNT(took),
        SUM(CASE WHEN took > {_LONGEST_TRY} THEN {_LONGEST_TRY} ELSE took END), MIN(id), MAX(id)
    FROM (
        SELECT id, skill,
            CASE grade WHEN 'right' THEN 1 ELSE 0 END AS was_right,
            CASE grade WHEN 'right' THEN milliseconds END AS took,
            ROW_NUMBER() OVER (PARTITION BY skill ORDER BY id DESC) - 1 AS back
        FROM {Mark._meta.db_table}
        WHERE id IN (SELECT id FROM {Mark._meta.db_table} WHERE player_id = %s)
            AND grade IN ('right', 'wrong', 'hint') AND NOT guided
    ) AS tries
    GROUP BY skill, CASE WHEN back < {10 * _BLOCK * _MOST_RUNS}
        THEN back / {_BLOCK} ELSE back / {10 * _BLOCK} * 10 END
    ORDER BY 2 DESC
"""


class Tally(NamedTuple):
    """The totals of some consecutive tries at one skill."""

    tries: int
    right: int
    #: How many of the right ones were timed, and their milliseconds in all.
    timed: int
    milliseconds: int
    #: The ids of the earliest mark and the latest.
    first: int
    last: int

    @property
    def percent(self) -> int:
        """The share that were right. It is rounded down, so that 100 means no miss."""
        return 100 * self.right // self.tries

    @property
    def seconds(self) -> float | None:
        """The mean time of a right answer."""
        return round(self.milliseconds / self.timed / 1000, 1) if self.timed else None


class Run(NamedTuple):
    """A stretch of tries that makes one point on a chart."""

    tally: Tally
    #: How many tries there had been in all, and the day in UTC, as it ended.
    ended_at: int
    ended_on: date


class Record(NamedTuple):
    """A trainee's history in one skill."""

    skill: str
    runs: list[Run]
    lately: Tally
    in_all: Tally
    began_on: date

    @property
    def title(self) -> str:
        return SKILLS[self.skill]


def records(player: Player) -> list[Record]:
    """Return a record for each skill that the trainee has tried, in the order of `SKILLS`."""
    blocks = _blocks(player)
    tallies = {skill: _runs(blocks[skill]) for skill in SKILLS if skill in blocks}
    ends = [pk for runs in tallies.values() for pk in (runs[0].first, *(r.last for r in runs))]
    marks = Mark.objects.filter(pk__in=ends).values_list("pk", "created")
    days = {pk: created.date() for pk, created in marks}
    return [
        Record(
            skill,
            [
                Run(run, tries, days[run.last])
                for run, tries in zip(runs, accumulate(run.tries for run in runs), strict=True)
            ],
            _added(tally for back, tally in blocks[skill].items() if back < LATELY),
            _added(runs),
            days[runs[0].first],
        )
        for skill, runs in tallies.items()
    ]


def _blocks(player: Player) -> dict[str, dict[int, Tally]]:
    """Return each skill's blocks, oldest first, keyed by how many tries have come since."""
    found: dict[str, dict[int, Tally]] = defaultdict(dict)
    with connection.cursor() as cursor:
        cursor.execute(_BLOCKS, [player.pk])
        for skill, back, *figures in cursor.fetchall():
            found[skill][back] = Tally(*(int(figure or 0) for figure in figures))
    return found


def _runs(blocks: dict[int, Tally]) -> list[Tally]:
    """Merge a skill's blocks into the runs that are charted, oldest first."""
    length = _BLOCK * ceil(_added(blocks.values()).tries / (_BLOCK * _MOST_RUNS))
    runs = groupby(blocks, key=lambda back: back // length)
    return [_added(blocks[back] for back in run) for _, run in runs]


def _added(tallies: Iterable[Tally]) -> Tally:
    tries, right, timed, milliseconds, first, last = zip(*tallies, strict=True)
    return Tally(sum(tries), sum(right), sum(timed), sum(milliseconds), min(first), max(last))
