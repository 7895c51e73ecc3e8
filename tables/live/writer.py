"""The writer: one thread that commits everything that is waiting, and only then tells anyone."""

import logging
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from queue import SimpleQueue

from django.db import connection

from tables.games.refusal import Refusal
from tables.live import batch, chance
from tables.live.jobs import Answer, Job, Report, TableJob

log = logging.getLogger(__name__)

#: Keeps a transaction short, and its queries within SQLite's limit on parameters.
LARGEST_BATCH = 500

Reply = Callable[[Answer], object]
_Waiting = list[tuple[Job, Reply | None]]


class Writer:
    """Callbacks run on the writer's thread: first a batch's replies, then its report."""

    def __init__(self) -> None:
        self.on_report: Callable[[Report], object] | None = None
        self._queue: SimpleQueue[tuple[Job, Reply | None] | None] = SimpleQueue()
        self._cache: batch.Cache = {}
        self._thread: threading.Thread | None = None
        self._starting = threading.Lock()

    def submit(self, job: Job, reply: Reply | None = None) -> None:
        with self._starting:
            if self._thread is None:
                self._thread = threading.Thread(target=self._run, name="writer", daemon=True)
                self._thread.start()
        self._queue.put((job, reply))

    def do(self, job: Job) -> int:
        """Submit a job and wait for its commit. Not for the event loop."""
        future: Future[Answer] = Future()
        self.submit(job, future.set_result)
        answer = future.result()
        if isinstance(answer, Refusal):
            raise answer
        return answer

    def stop(self) -> None:
        """Finish what is waiting, and forget what is cached."""
        with self._starting:
            if self._thread is not None:
                self._queue.put(None)
                self._thread.join()
            self._thread = None
            self._cache.clear()

    def _run(self) -> None:
        while True:
            taken = [self._queue.get()]
            while len(taken) < LARGEST_BATCH and not self._queue.empty():
                taken.append(self._queue.get())
            for waiting, report in self._commit([item for item in taken if item]):
                self._tell(waiting, report)
            if None in taken:
                connection.close()
                return

    def _commit(self, waiting: _Waiting) -> Iterator[tuple[_Waiting, Report]]:
        """If the batch fails, each table is tried alone, so that one cannot spoil the others.

        Receipts make the second try safe even where the first was in fact committed.
        """
        if report := self._try(waiting):
            yield waiting, report
            return
        by_table: dict[int | None, _Waiting] = {}
        for job, reply in waiting:
            table = job.table if isinstance(job, TableJob) else None
            by_table.setdefault(table, []).append((job, reply))
        refusal = Refusal("not_stored", "That could not be stored. Please try again.")
        for part in by_table.values():
            yield part, self._try(part) or Report([refusal] * len(part))

    def _try(self, waiting: _Waiting) -> Report | None:
        try:
            return batch.commit([job for job, _ in waiting], self._cache, chance.now())
        except Exception:
            log.exception("A batch of %d could not be stored.", len(waiting))
            connection.close()
            return None

    def _tell(self, waiting: _Waiting, report: Report) -> None:
        for (_, reply), answer in zip(waiting, report.answers, strict=True):
            if reply:
                reply(answer)
        if self.on_report:
            self.on_report(report)


writer = Writer()
