"""The one write path: any number of jobs, from any tables, in one transaction."""

import logging
from collections.abc import Sequence

from django.db import Error, transaction

from tables import models
from tables.games import house
from tables.games.actions.operator_commands import Close
from tables.games.actions.player_commands import DealerCommand
from tables.games.cards import Cards
from tables.games.dealing import turns
from tables.games.handlers import player_handler
from tables.games.refusal import Refusal
from tables.games.state.shoe import Shuffle, Shuffled
from tables.games.table import Patron
from tables.games.trainees import training
from tables.live import inputs
from tables.live.cluster.membership import SILENT_SECONDS
from tables.live.jobs import (
    Adjust,
    Admit,
    Answer,
    Attend,
    Job,
    Receipted,
    Reopen,
    Report,
    Resume,
    Retire,
    RunOperatorCommand,
    RunPlayerCommand,
    TableJob,
    TopUp,
)
from tables.live.write import rows
from tables.live.write.attendance import Attendance, elsewhere
from tables.live.write.draft import Committed, Draft
from tables.live.write.ledger import Ledger
from tables.live.write.operator_log import OperatorLog
from tables.live.write.receipts import Receipts

log = logging.getLogger(__name__)

#: Each table as this process last committed or loaded it. Trusted only while its version matches.
Cache = dict[int, Committed]
#: In milliseconds: long enough for a frozen server to drop off the roll, and a sweep to see it.
_OWN_SERVER_GRACE = (SILENT_SECONDS + 4) * 1000


def commit(
    jobs: Sequence[Job], cache: Cache, now: int, shuffle: Shuffle = inputs.shuffle, server: int = 0
) -> Report:
    """Do the jobs in order. If this raises, the cache is as it was."""
    with transaction.atomic():
        batch = _Batch(jobs, cache, now, shuffle, server)
        report = Report([batch.answer(job) for job in jobs])
        batch.count_chips()
        Draft.write(batch.drafts.values())
        batch.receipts.write()
        batch.operator_log.write()
        batch.attendance.write()
        report.bankrolls = batch.ledger.write()
        # Built before the commit, so that a state that cannot be shown is never stored.
        report.frames = [draft.frame() for draft in batch.drafts.values()]
    cache.update((pk, draft.committed()) for pk, draft in batch.drafts.items())
    return report


class _Batch:
    def __init__(
        self, jobs: Sequence[Job], cache: Cache, now: int, shuffle: Shuffle, server: int
    ) -> None:
        self.now = now
        self.server = server
        self.shuffle = shuffle
        moment = inputs.moment(now)
        tables = {job.table for job in jobs if isinstance(job, TableJob)}
        self.drafts = {pk: Draft(pk, known, moment) for pk, known in _lock(tables, cache).items()}
        players = {job.player for job in jobs if isinstance(job, RunPlayerCommand | TopUp | Adjust)}
        players |= {seat.player for draft in self.drafts.values() for seat in draft.table.seats}
        # A person who waits for a bot's seat may get it in this batch.
        players |= {s.heir.player for d in self.drafts.values() for s in d.table.seats if s.heir}
        self.ledger = Ledger(players, moment)
        self.operator_log = OperatorLog()
        self.receipts = Receipts([job for job in jobs if isinstance(job, Receipted)], moment)
        self.attendance = Attendance(jobs)

    def answer(self, job: Job) -> Answer:
        try:
            if isinstance(job, Admit):
                return self.ledger.admit(job.name, job.token_hash)
            if isinstance(job, Receipted) and (done := self.receipts.find(job)) is not None:
                return done
            if isinstance(job, TopUp):
                done = self.ledger.top_up(job.player)
            elif isinstance(job, Adjust):
                done = self.operator_log.adjust(job, self.ledger)
            else:
                done = self._at_table(self.drafts[job.table], job)
        except Refusal as refusal:
            return refusal
        if isinstance(job, Receipted):
            self.receipts.issue(job, done)
        return done

    def count_chips(self) -> None:
        """Last, because any job in the batch may have moved a bankroll."""
        for draft in self.drafts.values():
            if not draft.paused:
                draft.keep(turns.count_chips(draft.table, self.ledger.balance), self.ledger)

    def _at_table(self, draft: Draft, job: TableJob) -> int:
        version = None
        if isinstance(job, Attend):
            self.attendance.note(job)
            version = draft.version if draft.paused else None  # Noted, even at a paused table.
        if isinstance(job, Reopen | RunOperatorCommand):  # Either may have mended a fault.
            draft.paused = False
        try:
            if not draft.paused:
                self._apply(draft, job)
                version = draft.version
                outside = _Outside(draft.pk, self.ledger, self.shuffle)
                while not self._defers(draft) and (
                    change := house.tick(draft.table, self.now, outside)
                ):
                    draft.keep(change, self.ledger)
        except Error:
            raise
        except Exception as error:
            # Once the job is done, a refusal is of the house's own step, and so a fault.
            if isinstance(error, Refusal) and version is None:
                raise
            # The rules are pure, so the table still stands as it did before the failing step.
            log.exception("Table %s is paused: its rules raised an error.", draft.pk)
            draft.paused = True
        if version is None:
            raise Refusal("table_paused", "This table is paused by a fault. Your chips are safe.")
        return version

    def _defers(self, draft: Draft) -> bool:
        """Time is called on a person by their own server, which knows that it could hear them.

        If that server is lost instead, the roll soon says so, and they get a fresh clock.
        """
        table, draft.deferred = draft.table, False
        if table.deadline is not None and 0 <= self.now - table.deadline < _OWN_SERVER_GRACE:
            people = [s.player for s, _ in turns.deciders(table) if not (s.bot or s.leaving)]
            if table.trainee and training.awaits_trainee(table):
                people.append(table.trainee.player)
            draft.deferred = bool(people) and elsewhere(draft.pk, people, self.server)
        return draft.deferred

    def _apply(self, draft: Draft, job: TableJob) -> None:
        match job:
            case RunPlayerCommand():
                if isinstance(job.command, DealerCommand):
                    player_handler.require_welcome(draft.table, job.player, job.command)
                    player_handler.require_round(draft.table, job.command)
                    if mark := training.mark(draft.table, job.player, job.command):
                        draft.marks.enter(draft.table, mark, job.command_id)
                patron = Patron(job.player, job.name, self.ledger.balance(job.player))
                draft.keep(
                    house.apply_command(draft.table, patron, job.command, self.now), self.ledger
                )
            case Attend():
                present = job.player in self.attendance.present(draft.pk)
                draft.keep(house.attend(draft.table, job.player, present, self.now), self.ledger)
            case RunOperatorCommand():
                change = house.apply_operator_command(draft.table, job.command, self.now)
                self.operator_log.direct(job, draft.table, change.table)
                draft.keep(change, self.ledger)
            case Reopen():
                self.attendance.forget(draft.pk, job.lost)
                still = self.attendance.present(draft.pk)
                draft.keep(house.reopen(draft.table, self.now, still), self.ledger)
            case Resume():
                draft.keep(house.resume(draft.table, self.now), self.ledger)
            case Retire():
                if not (draft.table.closed or self.attendance.present(draft.pk)):
                    draft.keep(
                        house.apply_operator_command(draft.table, Close(), self.now), self.ledger
                    )


class _Outside:
    def __init__(self, table: int, ledger: Ledger, shuffle: Shuffle) -> None:
        self._table = table
        self._ledger = ledger
        self._shuffle = shuffle

    def shuffle(self, cards: Cards) -> Shuffled:
        return self._shuffle(cards)

    def bankroll(self, player: int) -> int:
        return self._ledger.balance(player)

    def hire(self, seat: int) -> Patron:
        return self._ledger.hire(self._table, seat)


def _lock(tables: set[int], cache: Cache) -> dict[int, Committed]:
    """Lock the tables' rows in id order, and give each one's state."""
    return {
        pk: cache[pk]
        if pk in cache and cache[pk].version == version
        else Committed.load(models.Table.objects.get(pk=pk))
        for pk, version in list(rows.lock(models.Table, "id version", tables))
    }
