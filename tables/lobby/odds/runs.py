"""The queue of card-counter simulations, which run one at a time, in other processes.

A thread only hands out batches and adds up their results, so the event loop never waits. Runs are
seeded, and kept in memory alone: one that is lost is simply made again.
"""

import logging
import time
from threading import Lock, Thread, main_thread

from tables.games.refusal import Refusal
from tables.odds.simulation import counter
from tables.odds.simulation.counter import Findings, Study

MOST_WAITING = 4
MOST_KEPT = 32
#: A run stops after so many seconds with no request for it. The second applies if another waits.
ABANDONED_AFTER = 120
GIVES_WAY_AFTER = 5

logger = logging.getLogger(__name__)


class _Abandoned(Exception):
    pass


class Run:
    """One simulation: how far it has got, and its findings once it has finished."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.asked_at = time.monotonic()
        self.started = False
        self.shoes_dealt = 0
        self.findings: Findings | None = None
        self.failed = False
        #: Why the counter would not make this run, if that is how it failed.
        self.refusal: Refusal | None = None


class Runs:
    """This server's simulations, whether waiting, running or finished."""

    def __init__(self) -> None:
        self._runs: dict[Study, Run] = {}
        self._runs_lock = Lock()
        self._turn = Lock()  # Held by the one run that is being simulated.

    def of(self, study: Study) -> Run:
        """Return this study's run at once, and start it if need be.

        It refuses if the run has failed, or if too many are waiting.
        """
        with self._runs_lock:
            if run := self._runs.get(study):
                run.asked_at = time.monotonic()
                if run.failed:
                    del self._runs[study]
                    unknown = Refusal("run_failed", "The run failed. The server's log says why.")
                    raise run.refusal or unknown
                return run
            if self._unfinished() > MOST_WAITING:
                raise Refusal("busy", "The server has too many runs waiting. Try again shortly.")
            over = [run for run in self._runs.values() if run.findings or run.failed]
            if len(over) >= MOST_KEPT:
                del self._runs[min(over, key=lambda run: run.asked_at).study]
            run = self._runs[study] = Run(study)
        Thread(target=self._simulate, args=(run,), name="counter", daemon=True).start()
        return run

    def _unfinished(self) -> int:
        return sum(not (run.findings or run.failed) for run in self._runs.values())

    def _simulate(self, run: Run) -> None:
        def progress(shoes: int) -> None:
            run.shoes_dealt += shoes
            with self._runs_lock:
                timeout = GIVES_WAY_AFTER if self._unfinished() > 1 else ABANDONED_AFTER
                if time.monotonic() - run.asked_at > timeout:
                    del self._runs[run.study]
                    raise _Abandoned

        with self._turn:
            try:
                progress(0)
                run.started = True
                run.findings = counter.run(run.study, progress, background=True)
            except _Abandoned:
                pass
            except Refusal as refusal:
                run.refusal, run.failed = refusal, True
            except Exception:
                # A server that is stopping takes its workers with it, and that is no failure.
                if main_thread().is_alive():
                    logger.exception("A counter's run failed: %s", run.study.summary)
                run.failed = True


runs = Runs()
