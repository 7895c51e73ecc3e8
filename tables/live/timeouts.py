"""Time limits on PostgreSQL's answers.

psycopg waits for an answer for ever. TCP's own timeouts end that wait only if the peer has gone,
and not if a proxy or a firewall on the way takes our bytes and drops them. A server that is only
kept waiting for a lock says so first: see `lock_timeout` in `tables.live.database`.

Import this only for PostgreSQL. A site on SQLite may have no working psycopg.
"""

import time
from collections.abc import Callable, Generator
from typing import Any

import psycopg

#: The limit for the dealing threads (see `database`), whose statements all take far less.
DEALING_SECONDS = 6
#: The limit for pages, among which a report may be slow.
PAGE_SECONDS = 120

_Steps = Generator[Any, Any, Any]


def limit_waits(connection: psycopg.Connection[Any], overdue: Callable[[float], bool]) -> None:
    """Make the connection close and raise when a wait is overdue.

    `overdue` is given the time at which the wait began, by the monotonic clock.
    """
    wait = connection.wait

    def watched(steps: _Steps) -> _Steps:
        """psycopg resumes this when the socket is ready, and every tenth of a second if not."""
        began, ready = time.monotonic(), None
        try:
            while True:
                ready = yield steps.send(ready)
                if not ready and overdue(began):
                    connection.pgconn.finish()
                    raise psycopg.OperationalError("The database has stopped answering.")
        except StopIteration as end:
            return end.value

    def limited(steps: _Steps, *args: Any, **kwargs: Any) -> Any:
        return wait(watched(steps), *args, **kwargs)

    connection.wait = limited  # type: ignore[method-assign, assignment]


def too_long_for_dealing(began: float) -> bool:
    """Whether a wait that began at this monotonic time has passed `DEALING_SECONDS`."""
    return time.monotonic() - began > DEALING_SECONDS


def page_connection_class(last_lost: Callable[[], float]) -> type[psycopg.Connection[Any]]:
    """Make the connection class for the pages' pool, whose waits end after `PAGE_SECONDS`.

    They end after only `DEALING_SECONDS` if a dealing thread has just lost its connection.
    `last_lost` gives the monotonic time at which that last happened.
    """

    def overdue(began: float) -> bool:
        if last_lost() > began - DEALING_SECONDS:
            return too_long_for_dealing(began)
        return time.monotonic() - began > PAGE_SECONDS

    class PageConnection(psycopg.Connection[Any]):
        def __init__(self, *args: Any, **kwargs: Any) -> None:
            super().__init__(*args, **kwargs)
            limit_waits(self, overdue)

    return PageConnection
