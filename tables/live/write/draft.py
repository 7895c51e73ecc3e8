"""One table during a batch: its state as it changes, and the rows that will store it.

`batch` gives it each change that the rules make. It passes wagers on to `ledger`, and the other
events to `round_records` and `marks`. At the end it writes the `Table` and `Seat` rows, and builds
the frame that sockets are sent after the commit.
"""

from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

import msgspec

from tables import models
from tables.games import house
from tables.games.dealing import turns
from tables.games.state.events import Event, Tipped, WagerEvent
from tables.games.table import AnyTable, Change
from tables.games.trainees import training
from tables.games.view import view
from tables.live import state
from tables.live.jobs import Frame
from tables.live.write import rows
from tables.live.write.ledger import Ledger
from tables.live.write.marks import Marks
from tables.live.write.round_records import RoundInProgress, RoundRecords


class Committed(NamedTuple):
    """A table as of one version. It is immutable, so a failed batch cannot spoil the cache."""

    version: int
    table: AnyTable
    paused: bool
    #: The record of the round in progress, once its betting has closed.
    dealing: RoundInProgress | None

    @classmethod
    def load(cls, row: models.Table) -> "Committed":
        table = state.load(row)
        stored = row.rounds.filter(number=table.round).values_list(*RoundInProgress._fields).first()
        return cls(row.version, table, row.paused, RoundInProgress(*stored) if stored else None)


class Draft:
    """A table's changes in one batch, not yet committed. Together they make one new version."""

    def __init__(self, pk: int, before: Committed, now: datetime) -> None:
        self.pk = pk
        self.table = before.table
        self.paused = before.paused
        #: Whether its deadline has passed, but is left to another server to act on.
        self.deferred = False
        self.marks = Marks(pk, now)
        self._before = before
        self._events: list[Event] = []
        self._round_records = RoundRecords(pk, before.dealing, now)

    @property
    def changed(self) -> bool:
        before = self._before
        return bool(self._events) or (self.table, self.paused) != (before.table, before.paused)

    @property
    def version(self) -> int:
        return self._before.version + 1 if self.changed else self._before.version

    @property
    def wakes_at(self) -> int | None:
        """When the house next has work here, in epoch milliseconds, if it has any."""
        return None if self.paused else house.wakes_at(self.table)

    def keep(self, change: Change, ledger: Ledger) -> None:
        """Accept one change, and pass its events to the ledger, the round records and the marks."""
        was, self.table = self.table, change.table
        if not change.events:
            return
        self._events += change.events
        owners = {seat.number: seat.player for seat in was.seats}
        for event in change.events:
            if isinstance(event, WagerEvent):
                ledger.post(self.pk, was.round, owners[event.seat], event)
            elif isinstance(event, Tipped):
                ledger.tip(owners[event.seat], event.amount)
        self._round_records.note(was, change, ledger)
        self.marks.note(was, change)

    def committed(self) -> Committed:
        """The state to cache once the transaction has committed."""
        return Committed(self.version, self.table, self.paused, self._round_records.dealing)

    def frame(self) -> Frame:
        """The table as it now stands, encoded for its sockets."""
        trainee = self.table.training.trainee if self.table.training else None
        # A paused table cannot mark anyone present, so a room would go on asking it to.
        people = () if self.paused else (*self.table.seats, trainee)
        shown = view(self.table)
        if self.paused:
            shown = shown | {"paused": True}
        coaching, coached = None, None
        if trainee and (advice := training.coaching(self.table)):
            coached = trainee.player
            coaching = coached, msgspec.json.encode(advice).decode()
        return Frame(
            table=self.pk,
            version=self.version,
            view=msgspec.json.encode(shown).decode(),
            events=msgspec.json.encode(self._events).decode(),
            wakes_at=None if self.deferred else self.wakes_at,
            away=tuple(one.player for one in people if one and one.held_until is not None),
            deciding=tuple(seat.player for seat, _ in turns.deciders(self.table)),
            coaching=coaching,
            coached=coached,
            fresh=self.changed,
        )

    def _row(self) -> rows.Row:
        table = self.table
        flags = self.paused, table.training is not None, table.closed
        return state.encode(table), self.version, self.wakes_at, *flags, self.pk

    @staticmethod
    def write(drafts: Collection["Draft"]) -> None:
        """Store all the drafts of a batch in bulk, with their marks and round records."""
        Marks.write([draft.marks for draft in drafts])
        changed = [draft for draft in drafts if draft.changed]
        rows.change(
            models.Table,
            "state version wakes_at paused training closed",
            (draft._row() for draft in changed),
        )
        RoundRecords.write([draft._round_records for draft in changed])
        reseated = [d for d in changed if _seating(d.table) != _seating(d._before.table)]
        if reseated:
            models.Seat.objects.filter(table__in=[draft.pk for draft in reseated]).delete()
            models.Seat.objects.bulk_create(
                models.Seat(table_id=draft.pk, number=number, player_id=player)
                for draft in reseated
                for number, player in _seating(draft.table)
            )


def _seating(table: AnyTable) -> list[tuple[int, int]]:
    return [(seat.number, seat.player) for seat in table.seats]
