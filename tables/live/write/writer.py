"""The writer: one thread that commits everything that is waiting, and only then tells anyone."""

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

#: Keeps a transaction under a second. In smaller batches a crowd's bets would share fewer frames,
#: and each would cost more just when the server is busiest.
LARGEST_BATCH = 4000
#: A stop of this long has cost players time that they must get back.
STALL_SECONDS = 3.0
#: Tables whose state is kept in memory.
LARGEST_CACHE = 4000
_RETRY_SECONDS = 0.2

Reply = Callable[[Answer], object]
_Waiting = list[tuple[Job, Reply | None]]


class Writer:
    """Callbacks run on the writer's thread: first a batch's replies, then its report.

    After anything has interrupted play, it restarts the players' clocks before it does any job, so
    that no tick can time out a player who had no way to act.
    """

    def __init__(self) -> None:
        self.on_report: Callable[[Report], object] | None = None
        #: This process's number on the roll.
        self.server = 0
        self._queue: SimpleQueue[_Waiting | None] = SimpleQueue()
        self._cache: batch.Cache = {}
        self._thread: threading.Thread | None = None
        self._starting = threading.Lock()
        self._stopping = False
        self._interrupted = False
        self._failing = False
        self._pulse: float | None = None
        #: The clock's jumps that this writer has allowed for.
        self._jumps = 0

    def submit(self, job: Job, reply: Reply | None = None) -> None:
        self._put([(job, reply)])

    def do(self, job: Job) -> int:
        """Submit a job and wait for its commit. Not for the event loop."""
        future: Future[Answer] = Future()
        self.submit(job, future.set_result)
        answer = future.result()
        if isinstance(answer, Refusal):
            raise answer
        return answer

    def heartbeat(self, interrupted: bool = False) -> None:
        """From the sweep: the event loop runs and the database answers, as they may not have."""
        if interrupted or self._stalled():
            self._interrupted = True
        self._pulse = time.monotonic()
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
        """Whether the sweep has been silent, or the time has jumped, as after a laptop's sleep."""
        silent = self._pulse is not None and time.monotonic() - self._pulse > STALL_SECONDS
        return silent or clock.jumps != self._jumps

    def _run(self) -> None:
        database.keep_own_connection()
        while True:
            taken = [self._queue.get()]
            while len(taken) < LARGEST_BATCH and not self._queue.empty():
                taken.append(self._queue.get())
            self._work([item for waiting in taken if waiting for item in waiting])
            if len(self._cache) > LARGEST_CACHE:
                for table in list(self._cache)[: LARGEST_CACHE // 4]:
                    del self._cache[table]
            if None in taken:
                connection.close()
                return

    def _work(self, waiting: _Waiting) -> None:
        """If the batch fails, each table is tried alone, so that one cannot spoil the others."""
        if self._store(waiting):
            return
        by_table: dict[int | None, _Waiting] = {}
        for job, reply in waiting:
            table = job.table if isinstance(job, TableJob) else None
            by_table.setdefault(table, []).append((job, reply))
        refusal = Refusal("not_stored", "That could not be stored. Please try again.")
        for part in by_table.values():
            if not self._store(part):
                self._tell(part, Report([refusal] * len(part)))

    def _store(self, waiting: _Waiting) -> bool:
        """False only where it is certain that nothing was stored.

        A commit that was cut off may have gone through. So the jobs wait until the database
        answers again, and their receipts then say whether they are still to be done.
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
                self._cache.clear()  # A database that was put back may use a version again.
                in_doubt |= database.hang_up()
                if not in_doubt or self._stopping:
                    return False
                time.sleep(_RETRY_SECONDS)
            except Exception:
                log.exception("A batch of %d could not be stored.", len(waiting))
                database.hang_up()
                return False
        self._failing = False
        if time.monotonic() - began > STALL_SECONDS:  # It waited for a lock, most likely.
            self._interrupted = True
        self._tell(waiting, report)
        return True

    def _restart_clocks(self) -> None:
        self._interrupted, self._jumps = False, clock.jumps
        timed = models.Table.objects.filter(wakes_at__isnull=False).values_list("pk", flat=True)
        jobs = [Resume(table) for table in timed]
        parts = deque(jobs[at : at + LARGEST_BATCH] for at in range(0, len(jobs), LARGEST_BATCH))
        while parts:
            part = parts.popleft()
            try:
                self._tell([(job, None) for job in part], self._commit(part))
            except database.OUTAGE:
                raise
            except Exception:
                log.exception("The clocks of %d tables could not be restarted.", len(part))
                parts.extend([job] for job in part if len(part) > 1)

    def _commit(self, jobs: Sequence[Job]) -> Report:
        if not jobs:
            return Report([])
        with metrics.FAILED_COMMITS.count_exceptions(), metrics.COMMIT_SECONDS.time():
            report = batch.commit(jobs, self._cache, inputs.now(), server=self.server)
        metrics.BATCH_SIZE.observe(len(jobs))
        return report

    def _tell(self, waiting: _Waiting, report: Report) -> None:
        for (_, reply), answer in zip(waiting, report.answers, strict=True):
            if reply:
                reply(answer)
        if self.on_report:
            self.on_report(report)


writer = Writer()
