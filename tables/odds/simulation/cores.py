"""Sharing a long run among the cores, in processes of its own."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from threading import Thread
from typing import TypeVar

Result = TypeVar("Result")
#: A function that is called with the size of each finished batch. It may raise, to stop the run.
Progress = Callable[[int], object]
#: The most worker processes that Windows allows in one pool.
_MOST_WORKERS = 61
#: The niceness of a background run's workers, which is the lowest priority.
BACKGROUND_NICENESS = 19


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_batches(
    work: Callable[[int, int], Result],
    total: int,
    size: int,
    progress: Progress | None = None,
    background: bool = False,
) -> Iterator[Result]:
    """Split `total` into batches of `size`, and yield `work(number, amount)` for each in order.

    Batches don't depend on the number of cores, so a seed gives one result on any machine. A run in
    the `background` does no work in this process, and its workers have the lowest priority.
    """
    starts = range(0, total, size)
    batches = ((number, min(size, total - start)) for number, start in enumerate(starts))
    workers = min(cores(), len(starts), _MOST_WORKERS)
    if background or workers > 1:
        results = _pooled(work, batches, workers, background)
    else:
        results = ((work(number, amount), amount) for number, amount in batches)
    for result, amount in results:
        if progress:
            progress(amount)
        yield result


def _pooled(
    work: Callable[[int, int], Result],
    batches: Iterator[tuple[int, int]],
    workers: int,
    background: bool,
) -> Iterator[tuple[Result, int]]:
    # A fork would copy the server's threads' locks, and its sockets.
    context = multiprocessing.get_context("spawn")
    niceness = BACKGROUND_NICENESS if background else 0
    pool = ProcessPoolExecutor(workers, context, _init_worker, (niceness,))
    waiting: deque[tuple[Future[Result], int]] = deque()
    try:
        for number, amount in batches:
            waiting.append((pool.submit(work, number, amount), amount))
            if len(waiting) > 2 * workers:
                future, done = waiting.popleft()
                yield future.result(), done
        for future, done in waiting:
            yield future.result(), done
    finally:
        pool.shutdown(cancel_futures=True)


def _init_worker(niceness: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to answer.
    if niceness and hasattr(os, "nice"):
        os.nice(niceness)
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """Exit when the parent does. One that is killed would otherwise leave its workers for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
