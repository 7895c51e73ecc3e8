"""One table during a batch: its state as it changes, and the rows that will say so."""

from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

import msgspec

from tables import models
from tables.games import house
from tables.games.dealing import turns
from tables.games.state.events import Event, WagerEvent
from tables.games.table import AnyTable, Change
from tables.games.trainees import training
from tables.games.view import view
from tables.live import state
from tables.live.jobs import Frame
from tables.live.write import rows
from tables.live.write.ledger import Ledger
from tables.live.write.marks import Marks
from tables.live.write.round_records import Dealing, RoundRecords


class Committed(NamedTuple):
    """A table as of one version. It is immutable, so a failed batch cannot spoil the cache."""

    version: int
    table: AnyTable
    paused: bool
    dealing: Dealing | None

    @classmethod
    def load(cls, row: models.Table) -> "Committed":
        table = state.load(row)
        stored = row.rounds.filter(number=table.round).values_list(*Dealing._fields).first()
        return cls(row.version, table, row.paused, Dealing(*stored) if stored else None)


class Draft:
    def __init__(self, pk: int, before: Committed, now: datetime) -> None:
        self.pk = pk
        self.table = before.table
        self.paused = before.paused
        #: Its deadline has passed, but is another server's to meet.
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
        return self._before.version + self.changed

    @property
    def wakes_at(self) -> int | None:
        return None if self.paused else house.wakes_at(self.table)

    def keep(self, change: Change, ledger: Ledger) -> None:
        """Take on one change, and enter its events in the books and the round's record."""
        was, self.table = self.table, change.table
        if not change.events:
            return
        self._events += change.events
        owners = {seat.number: seat.player for seat in was.seats}
        for event in change.events:
            if isinstance(event, WagerEvent):
                ledger.post(self.pk, was.round, owners[event.seat], event)
        self._round_records.note(was, change, ledger)
        self.marks.note(was, change)

    def committed(self) -> Committed:
        return Committed(self.version, self.table, self.paused, self._round_records.dealing)

    def frame(self) -> Frame:
        trainee = self.table.training and self.table.training.trainee
        # A paused table cannot mark anyone present, so a room would go on asking it to.
        people = () if self.paused else (*self.table.seats, trainee)
        coaching = training.coaching(self.table)
        return Frame(
            self.pk,
            self.version,
            msgspec.json.encode(
                view(self.table) | ({"paused": True} if self.paused else {})
            ).decode(),
            msgspec.json.encode(self._events).decode(),
            None if self.deferred else self.wakes_at,
            tuple(one.player for one in people if one and one.held_until is not None),
            tuple(seat.player for seat, _ in turns.deciders(self.table)),
            (trainee.player, msgspec.json.encode(coaching).decode())
            if trainee and coaching
            else None,
            trainee.player if trainee and coaching else None,
            self.changed,
        )

    def _row(self) -> rows.Row:
        table = self.table
        flags = self.paused, table.training is not None, table.closed
        return state.encode(table), self.version, self.wakes_at, *flags, self.pk

    @staticmethod
    def write(drafts: Collection["Draft"]) -> None:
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
