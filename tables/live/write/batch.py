"""One transaction that applies any number of jobs, from any tables, and stores the results.

`writer` calls `commit`. Each job goes to the rules (`tables.games.house`), which refuse it or
return a change. `draft` takes that change, and passes its wagers to `ledger`. At the end each of
them writes its rows, and the `Report` goes back to `writer`.
"""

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
#: How long, in milliseconds, a player's own server has to time them out before another does. It is
#: long enough for a frozen server to lose its membership, and for a sweep to see that.
_OWN_SERVER_GRACE = (SILENT_SECONDS + 4) * 1000


def commit(
    jobs: Sequence[Job], cache: Cache, now: int, shuffle: Shuffle = inputs.shuffle, server: int = 0
) -> Report:
    """Do the jobs in order, in one transaction, and report what was committed.

    A job that is refused gets its `Refusal` as its answer, and the others go on. If this raises,
    the cache is as it was. `now` is in epoch milliseconds, and `server` is this server's number.
    """
    with transaction.atomic():
        batch = _Batch(jobs, cache, now, shuffle, server)
        report = Report([batch.answer(job) for job in jobs])
        batch.note_unaffordable()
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
    """The state of one transaction. Making it locks the tables, and then the bankrolls."""

    def __init__(
        self, jobs: Sequence[Job], cache: Cache, now: int, shuffle: Shuffle, server: int
    ) -> None:
        self.now = now
        self.server = server
        self.shuffle = shuffle
        moment = inputs.moment(now)
        tables = {job.table for job in jobs if isinstance(job, TableJob)}
        self.drafts = {
            pk: Draft(pk, known, moment) for pk, known in _lock_tables(tables, cache).items()
        }
        players = {job.player for job in jobs if isinstance(job, RunPlayerCommand | TopUp | Adjust)}
        players |= {seat.player for draft in self.drafts.values() for seat in draft.table.seats}
        # A person who waits for a bot's seat may get it in this batch.
        players |= {s.heir.player for d in self.drafts.values() for s in d.table.seats if s.heir}
        self.ledger = Ledger(players, moment)
        self.operator_log = OperatorLog()
        self.receipts = Receipts([job for job in jobs if isinstance(job, Receipted)], moment)
        self.attendance = Attendance(jobs)

    def answer(self, job: Job) -> Answer:
        """Do one job, unless a receipt shows that it has been done already."""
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
                done = self._run_at_table(self.drafts[job.table], job)
        except Refusal as refusal:
            return refusal
        if isinstance(job, Receipted):
            self.receipts.issue(job, done)
        return done

    def note_unaffordable(self) -> None:
        """Note at each table which actions the players in turn cannot afford.

        This comes last, because any job in the batch may have moved a bankroll.
        """
        for draft in self.drafts.values():
            if not draft.paused:
                draft.keep(turns.note_unaffordable(draft.table, self.ledger.balance), self.ledger)

    def _run_at_table(self, draft: Draft, job: TableJob) -> int:
        """Apply the job, and then every step of the house that is due.

        Return the table's version with the job done. An unexpected error in the rules pauses the
        table.
        """
        version = None
        if isinstance(job, Attend):
            self.attendance.note(job)
            if draft.paused:  # The presence is stored even so, and the job counts as done.
                version = draft.version
        if isinstance(job, Reopen | RunOperatorCommand):  # Either may have fixed the fault.
            draft.paused = False
        try:
            if not draft.paused:
                self._apply(draft, job)
                version = draft.version
                outside = _Outside(draft.pk, self.ledger, self.shuffle, self.now)
                while not self._leaves_timeout_to_peer(draft) and (
                    change := house.tick(draft.table, self.now, outside)
                ):
                    draft.keep(change, self.ledger)
        except Error:
            raise
        except Exception as error:
            # Once the job is done, a refusal comes from the house's own step, so it is a fault.
            if isinstance(error, Refusal) and version is None:
                raise
            # The rules are pure, so the table still stands as it did before the failing step.
            log.exception("Table %s is paused: its rules raised an error.", draft.pk)
            draft.paused = True
        if version is None:
            raise Refusal("table_paused", "This table is paused by a fault. Your chips are safe.")
        return version

    def _leaves_timeout_to_peer(self, draft: Draft) -> bool:
        """Whether a deadline that has passed is left to another server, and note that in the draft.

        Only the server that a person is connected to times them out, since it alone knows that
        their commands could get through. If that server has died, a sweep soon finds so and their
        clock restarts. Otherwise any server times them out after `_OWN_SERVER_GRACE`.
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
                    player_handler.require_allowed(draft.table, job.player, job.command)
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
                self.operator_log.log_command(job, draft.table, change.table)
                draft.keep(change, self.ledger)
            case Reopen():
                self.attendance.forget(draft.pk, job.lost)
                connected = self.attendance.present(draft.pk)
                draft.keep(house.reopen(draft.table, self.now, connected), self.ledger)
            case Resume():
                draft.keep(house.resume(draft.table, self.now), self.ledger)
            case Retire():
                if not (draft.table.closed or self.attendance.present(draft.pk)):
                    draft.keep(
                        house.apply_operator_command(draft.table, Close(), self.now), self.ledger
                    )


class _Outside:
    """What the rules ask of the world. See `tables.games.outside`."""

    def __init__(self, table: int, ledger: Ledger, shuffle: Shuffle, now: int) -> None:
        self._now = now
        self._table = table
        self._ledger = ledger
        self._shuffle = shuffle

    def shuffle(self, cards: Cards) -> Shuffled:
        return self._shuffle(cards)

    def bankroll(self, player: int) -> int:
        return self._ledger.balance(player)

    def hire(self, seat: int) -> Patron:
        return self._ledger.hire(self._table, seat)

    def floor_is_watching(self) -> bool:
        watching = models.Player.objects.filter(watching_until__gt=inputs.moment(self._now))
        return watching.filter(operator=True).exists()


def _lock_tables(tables: set[int], cache: Cache) -> dict[int, Committed]:
    """Lock the tables' rows in id order, and return their states: cached ones, if still current."""
    return {
        pk: cache[pk]
        if pk in cache and cache[pk].version == version
        else Committed.load(models.Table.objects.get(pk=pk))
        for pk, version in list(rows.lock(models.Table, "id version", tables))
    }
