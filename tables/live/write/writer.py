"""The writer: one thread that commits all the jobs that are waiting, and only then answers them.

Jobs come from `sockets.consumer`, from rooms and the sweep, and from pages. The writer passes them
to `batch`, which is the transaction. It then gives each job's answer to its sender, and the batch's
report to `sockets.manager`, which sends out the frames.
"""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from queue import SimpleQueue

from django.db import connection

from tables import models
from tables.games.refusal import Refusal
from tables.live import database, inputs, metrics
from tables.live.clock import clock
from tables.live.jobs import Answer, Job, Report, Resume, TableJob
from tables.live.write import batch

log = logging.getLogger(__name__)

#: The most jobs in a transaction, which keeps it under a second. In smaller batches, bets would
#: share fewer frames, and each would cost more just when the server is busiest.
LARGEST_BATCH = 4000
#: A stop of this long counts as an interruption: the players' clocks are restarted after it.
STALL_SECONDS = 3.0
#: The most tables whose state is kept in memory.
LARGEST_CACHE = 4000
_RETRY_SECONDS = 0.2

Reply = Callable[[Answer], object]
_Waiting = list[tuple[Job, Reply | None]]


class Writer:
    """A queue of jobs, and the thread that commits them in batches.

    Callbacks run on the writer's thread: first a batch's replies, then its report.

    After anything has interrupted play, it restarts the players' clocks before it does any job, so
    that no tick can time out a player who had no way to act.
    """

    def __init__(self) -> None:
        #: Called with each batch's report. The room manager sets it.
        self.on_report: Callable[[Report], object] | None = None
        #: This server's number. See `tables.live.cluster.membership`.
        self.server = 0
        self._queue: SimpleQueue[_Waiting | None] = SimpleQueue()
        self._cache: batch.Cache = {}
        self._thread: threading.Thread | None = None
        self._starting = threading.Lock()
        self._stopping = False
        self._interrupted = False
        self._failing = False
        self._last_heartbeat: float | None = None
        #: The value of `clock.jumps` when the players' clocks were last restarted.
        self._jumps = 0

    def submit(self, job: Job, reply: Reply | None = None) -> None:
        """Queue a job and return at once. `reply` gets its answer, after the commit."""
        self._put([(job, reply)])

    def do(self, job: Job) -> int:
        """Submit a job, block until its commit, and raise any refusal. Not for the event loop."""
        future: Future[Answer] = Future()
        self.submit(job, future.set_result)
        answer = future.result()
        if isinstance(answer, Refusal):
            raise answer
        return answer

    def heartbeat(self, interrupted: bool = False) -> None:
        """Note that the event loop is running and the database answers. Each sweep calls this.

        If `interrupted` says that play had stopped, or the last heartbeat was too long ago, the
        players' clocks are restarted.
        """
        if interrupted or self._stalled():
            self._interrupted = True
        self._last_heartbeat = time.monotonic()
        if self._interrupted:
            self._put([])

    def stop(self) -> None:
        """Finish what is waiting, and forget what is cached."""
        with self._starting:
            if self._thread is not None:
                self._stopping = True
                self._queue.put(None)
                self._thread.join()
            self._thread, self._stopping, self._interrupted = None, False, False
            self._cache.clear()

    def _put(self, waiting: _Waiting) -> None:
        with self._starting:
            if self._thread is None:
                self._thread = threading.Thread(target=self._run, name="writer", daemon=True)
                self._thread.start()
        self._queue.put(waiting)

    def _stalled(self) -> bool:
        """Whether the heartbeat is overdue, or the time has jumped, as after a laptop's sleep."""
        silent = (
            self._last_heartbeat is not None
            and time.monotonic() - self._last_heartbeat > STALL_SECONDS
        )
        return silent or clock.jumps != self._jumps

    def _run(self) -> None:
        database.keep_own_connection()
        while True:
            taken = [self._queue.get()]
            while len(taken) < LARGEST_BATCH and not self._queue.empty():
                taken.append(self._queue.get())
            self._store_or_split([item for waiting in taken if waiting for item in waiting])
            if len(self._cache) > LARGEST_CACHE:
                for table in list(self._cache)[: LARGEST_CACHE // 4]:
                    del self._cache[table]
            if None in taken:
                connection.close()
                return

    def _store_or_split(self, waiting: _Waiting) -> None:
        """Store a batch. If it fails, try each table alone, so that one cannot spoil the others."""
        if self._store(waiting):
            return
        by_table: dict[int | None, _Waiting] = {}
        for job, reply in waiting:
            table = job.table if isinstance(job, TableJob) else None
            by_table.setdefault(table, []).append((job, reply))
        refusal = Refusal("not_stored", "That could not be stored. Please try again.")
        for part in by_table.values():
            if not self._store(part):
                self._deliver(part, Report([refusal] * len(part)))

    def _store(self, waiting: _Waiting) -> bool:
        """Commit the jobs and deliver the answers. Return False if they were not stored.

        A commit that was cut off may have gone through. So, unless the writer is stopping, the jobs
        wait until the database answers again, and their receipts then say whether they are still to
        be done.
        """
        in_doubt = False
        while True:
            try:
                clock.read()
                if self._interrupted or self._stalled():
                    self._restart_clocks()
                began = time.monotonic()
                report = self._commit([job for job, _ in waiting])
                break
            except database.OUTAGE as error:
                if not self._failing:
                    log.error("The database is failing, and play waits for it: %s", error)
                self._failing = self._interrupted = True
                if database.waited_for_lock(error) and not self._stopping:
                    continue
                self._cache.clear()  # A database that was restored may use a version again.
                if (
                    database.close_after_error()
                ):  # The connection was lost, perhaps after the commit.
                    in_doubt = True
                if not in_doubt or self._stopping:
                    return False
                time.sleep(_RETRY_SECONDS)
            except Exception:
                log.exception("A batch of %d could not be stored.", len(waiting))
                database.close_after_error()
                return False
        self._failing = False
        if time.monotonic() - began > STALL_SECONDS:  # It waited for a lock, most likely.
            self._interrupted = True
        self._deliver(waiting, report)
        return True

    def _restart_clocks(self) -> None:
        """Commit a `Resume` for every table that has a deadline."""
        self._interrupted, self._jumps = False, clock.jumps
        timed = models.Table.objects.filter(wakes_at__isnull=False).values_list("pk", flat=True)
        jobs = [Resume(table) for table in timed]
        parts = deque(jobs[at : at + LARGEST_BATCH] for at in range(0, len(jobs), LARGEST_BATCH))
        while parts:
            part = parts.popleft()
            try:
                self._deliver([(job, None) for job in part], self._commit(part))
            except database.OUTAGE:
                raise
            except Exception:
                log.exception("The clocks of %d tables could not be restarted.", len(part))
                if len(part) > 1:  # Try each of its tables alone.
                    parts.extend([job] for job in part)

    def _commit(self, jobs: Sequence[Job]) -> Report:
        if not jobs:
            return Report([])
        with metrics.FAILED_COMMITS.count_exceptions(), metrics.COMMIT_SECONDS.time():
            report = batch.commit(jobs, self._cache, inputs.now(), server=self.server)
        metrics.BATCH_SIZE.observe(len(jobs))
        return report

    def _deliver(self, waiting: _Waiting, report: Report) -> None:
        for (_, reply), answer in zip(waiting, report.answers, strict=True):
            if reply:
                reply(answer)
        if self.on_report:
            self.on_report(report)


writer = Writer()
