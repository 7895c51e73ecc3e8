"""Stores a table's history: its shoes, rounds, shifts, players' results, daily totals and chat.

`draft` passes each change here, after `ledger` has seen it.
"""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

import msgspec

from tables import models
from tables.games.state.events import (
    BettingClosed,
    DealerDid,
    FloorAnswered,
    RoundEnded,
    Said,
    ShiftClosed,
    ShoeShuffled,
)
from tables.games.table import AnyTable, Change
from tables.live import state
from tables.live.write import daily_totals, rows
from tables.live.write.ledger import Ledger


class RoundInProgress(NamedTuple):
    """A round's record as it grows, from the close of betting. Its fields are `models.Round`'s."""

    number: int
    opening: str
    started: datetime
    events: tuple[Any, ...] = ()
    ended: datetime | None = None

    def row(self, table: int) -> rows.Row:
        """The values to insert, for the table with this id."""
        events = msgspec.json.encode(self.events).decode()
        return (
            table,
            self.number,
            self.opening,
            rows.stamp(self.started),
            events,
            rows.stamp(self.ended),
        )


class RoundRecords:
    """The history rows that one table gains in one batch."""

    def __init__(self, table: int, dealing: RoundInProgress | None, now: datetime) -> None:
        self.dealing = dealing
        self._table = table
        self._now = now
        self._rounds: dict[int, RoundInProgress] = {}
        #: By round and player: the seat, and the chips before and after.
        self._results: dict[tuple[int, int], tuple[int, int, int]] = {}
        self._shoes: list[models.Shoe] = []
        self._shifts: list[models.Shift] = []
        self._steps: list[models.ShiftStep] = []
        self._daily_totals: list[daily_totals.Line] = []
        self._chat: list[models.ChatLine] = []

    def note(self, was: AnyTable, change: Change, ledger: Ledger) -> None:
        """Record a change to the table `was`. Post its wagers to the ledger first."""
        if any(isinstance(event, BettingClosed) for event in change.events):
            self.dealing = RoundInProgress(was.round, state.encode(was), self._now)
            self._note_results(was, ledger)
        if not self.dealing and any(
            isinstance(e, DealerDid | FloorAnswered) for e in change.events
        ):
            done, after = msgspec.to_builtins(change.events), state.encode(change.table)
            self._steps.append(
                models.ShiftStep(table_id=self._table, round=was.round, state=after, events=done)
            )
        self._daily_totals += daily_totals.lines(self._table, was, change, self._now.date())
        for event in change.events:
            if isinstance(event, Said):
                line = models.ChatLine(player_id=event.player, text=event.text, said=self._now)
                line.table_id = self._table
                self._chat.append(line)
                continue
            if isinstance(event, ShoeShuffled):
                self._shoes.append(state.shoe_row(self._table, change.table.shoe, self._now))
            if isinstance(event, ShiftClosed):
                figures = msgspec.structs.asdict(event)
                del figures["shift"], figures["win"]
                row = models.Shift(number=event.shift, closed=self._now, **figures)
                row.table_id = self._table
                self._shifts.append(row)
            if self.dealing:
                events = (*self.dealing.events, msgspec.to_builtins(event))
                self.dealing = self._rounds[was.round] = self.dealing._replace(events=events)
                if isinstance(event, RoundEnded):
                    self._rounds[was.round] = self.dealing._replace(ended=self._now)
                    self._note_results(was, ledger)
                    self.dealing = None

    def _note_results(self, table: AnyTable, ledger: Ledger) -> None:
        """Note the chips of each person in the round, as betting closes and as the round ends.

        If the result was stored by an earlier batch, `write` changes only its `after`.
        """
        playing = {wager.seat for wager in table.wagers} | {done.seat for done in table.settled}
        for seat in table.seats:
            if seat.number in playing and not seat.bot:
                key, worth = (table.round, seat.player), ledger.worth(seat.player)
                _, before, _ = self._results.get(key, (0, worth, 0))
                self._results[key] = seat.number, before, worth

    @staticmethod
    def write(records: Sequence["RoundRecords"]) -> None:
        """Store the records of all the tables in a batch."""
        daily_totals.write(line for record in records for line in record._daily_totals)
        if shoes := [shoe for record in records for shoe in record._shoes]:
            models.Shoe.objects.bulk_create(shoes)
        if shifts := [shift for record in records for shift in record._shifts]:
            models.Shift.objects.bulk_create(shifts)
        if steps := [step for record in records for step in record._steps]:
            models.ShiftStep.objects.bulk_create(steps)
        if chat := [line for record in records for line in record._chat]:
            models.ChatLine.objects.bulk_create(chat)
        rows.insert(
            models.Round,
            "table_id number opening started events ended",
            (
                dealing.row(record._table)
                for record in records
                for dealing in record._rounds.values()
            ),
            unique="table_id number",
            update="events ended",
        )
        rows.insert(
            models.Result,
            "table_id round player_id seat before after",
            ((r._table, *key, *result) for r in records for key, result in r._results.items()),
            unique="table_id round player_id",
            update="after",
        )
