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

#: For the threads that deal, whose statements all take far less.
DEALING_SECONDS = 6
#: For pages, among which a report may be slow.
PAGE_SECONDS = 120

_Steps = Generator[Any, Any, Any]


def limit_waits(connection: psycopg.Connection[Any], overdue: Callable[[float], bool]) -> None:
    """Close the connection and raise once `overdue`, given when a wait began, is true."""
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
    return time.monotonic() - began > DEALING_SECONDS


def page_connection_class(last_lost: Callable[[], float]) -> type[psycopg.Connection[Any]]:
    """For the pool. A page gives up as soon as a dealer would, if a connection was just lost."""

    def overdue(began: float) -> bool:
        if last_lost() > began - DEALING_SECONDS:
            return too_long_for_dealing(began)
        return time.monotonic() - began > PAGE_SECONDS

    class PageConnection(psycopg.Connection[Any]):
        def __init__(self, *args: Any, **kwargs: Any) -> None:
            super().__init__(*args, **kwargs)
            limit_waits(self, overdue)

    return PageConnection
