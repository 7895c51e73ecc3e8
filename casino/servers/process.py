"""Fitting the process to hold many sockets for a long time."""

import asyncio
import gc
from contextlib import suppress

_COLLECTING_SECONDS = 60


def allow_many_sockets() -> None:
    """macOS starts a process with 256 open files, and Linux with 1,024."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = 10240 if hard == resource.RLIM_INFINITY else min(hard, 65536)
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))


def collect_seldom() -> None:
    """Every socket waits through a full collection, and most of what it would walk is Django."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000, 10, 20)


def keep_collecting() -> None:
    """On the event loop. Steady play never reaches the threshold for a full collection.

    Only a full one frees a long-lived socket's cycles, and the interpreter's spare tuples.
    """
    gc.collect()
    asyncio.get_running_loop().call_later(_COLLECTING_SECONDS, keep_collecting)
