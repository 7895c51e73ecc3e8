"""Stores a trainee's marks, and the end of a course. Even a refused step leaves a mark."""

from collections.abc import Sequence
from datetime import datetime
from hashlib import blake2b

from tables import models
from tables.games.state.events import CourseFinished, HouseTookOver
from tables.games.table import AnyTable, Change
from tables.games.trainees import marking, training


class Marks:
    """The `Mark` rows that one table gains in one batch."""

    def __init__(self, table: int, now: datetime) -> None:
        self._table = table
        self._now = now
        self._marks: list[models.Mark] = []
        self._course_finished = False

    def enter(self, table: AnyTable, mark: marking.Mark, command_id: str = "") -> None:
        """Add the mark for one step. `table` is as it stood before the step."""
        assert table.training
        assert table.trainee
        # Betting stays open for the players' sake, so that wait is not held against the trainee.
        since = None if table.phase == "betting" else table.training.since
        guided = mark.grade != "house" and training.coaching(table) is not None
        # A command that is sent again gets the same key, so it is marked once.
        attempt = ascii((self._table, table.round, command_id, mark))
        # A course's shift closes after its last round, and counts with that.
        course = table.training.course
        self._marks.append(
            models.Mark(
                player_id=table.trainee.player,
                table_id=self._table,
                round=min(table.round, len(course.bets)) if course else table.round,
                milliseconds=None if since is None else max(0, self._milliseconds - since),
                key=blake2b(attempt.encode(), digest_size=16).hexdigest(),
                created=self._now,
                guided=guided,
                **mark._asdict(),
            )
        )

    def note(self, was: AnyTable, change: Change) -> None:
        """Mark the trainee if the house had to take over, and notice if the course has finished."""
        for event in change.events:
            if isinstance(event, HouseTookOver) and (was.play or event.reason != "away"):
                self.enter(was, marking.mark_help(was, "house"))
            if isinstance(event, CourseFinished):
                self._course_finished = True

    @property
    def _milliseconds(self) -> int:
        return round(self._now.timestamp() * 1000)

    @staticmethod
    def write(tables_marks: Sequence["Marks"]) -> None:
        """Store the marks of all the tables in a batch."""
        if marks := [mark for table_marks in tables_marks for mark in table_marks._marks]:
            models.Mark.objects.bulk_create(marks, ignore_conflicts=True)
        for table_marks in tables_marks:
            if table_marks._course_finished:
                models.Course.objects.filter(pk=table_marks._table).update(
                    finished=table_marks._now
                )
