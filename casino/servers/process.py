"""Tunes the process's file limit and garbage collector for holding many sockets for a long time."""

import asyncio
import gc
import time
from contextlib import suppress

_COLLECTING_SECONDS = 60
#: The most of its time that a server may spend paused for full collections.
_COLLECTING_SHARE = 1 / 3000


def allow_many_sockets() -> None:
    """Raise the limit on open files. macOS starts a process with 256, and Linux with 1,024."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = 10240 if hard == resource.RLIM_INFINITY else min(hard, 65536)
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, wanted), hard))


def collect_seldom() -> None:
    """Make garbage collections rare, and exempt from them everything that is loaded so far.

    Every socket waits through a full collection, and most of what it would walk is Django.
    """
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000, 10, 20)


def keep_collecting() -> None:
    """Run a full garbage collection, and schedule the next. Call it on the event loop.

    Steady play never reaches the threshold for a full collection, and only a full one frees a
    long-lived socket's cycles and the interpreter's spare tuples. The pause grows with the number
    of sockets, so a crowded server takes it less often.
    """
    began = time.thread_time()
    gc.collect()
    rest = max(_COLLECTING_SECONDS, (time.thread_time() - began) / _COLLECTING_SHARE)
    asyncio.get_running_loop().call_later(rest, keep_collecting)
