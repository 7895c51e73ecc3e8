"""The server's database connections: a pool for pages, and one for each dealing thread.

The dealing threads are the three that play depends on: the writer's, and the room manager's reader
and sweeper.
"""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import Any

from django.db import (
    DEFAULT_DB_ALIAS,
    Error,
    InterfaceError,
    InternalError,
    OperationalError,
    connection,
)
from django.db import connections as _connections
from django.db.backends.signals import connection_created

#: The errors that mean that the database is failing, whatever it was asked. A transaction that
#: PostgreSQL ended for idling, or a write to a server now read-only, is an `InternalError`.
OUTAGE = (OperationalError, InterfaceError, InternalError)
#: The pages' pool. With it and the dealing threads' three connections, four servers stay within
#: PostgreSQL's default limit of 100.
_POOL = {"min_size": 1, "max_size": 16, "timeout": 8, "reconnect_timeout": 2}
#: PostgreSQL then drops a connection whose other end was lost in a partition, and so frees its
#: place among `max_connections`, in a minute or so instead of two hours.
_KEEPALIVE = "-c tcp_keepalives_idle=30 -c tcp_keepalives_interval=5"
#: A database that is only waiting for a lock then says so within `timeouts.DEALING_SECONDS`.
_LOCK_TIMEOUT = "-c lock_timeout=4s"
_LOCK_NOT_AVAILABLE = "55P03"
_SETTING_UP_POLL_SECONDS = 0.05

#: When a dealing thread last lost its connection, by the monotonic clock.
_last_lost = -math.inf


class Lock(IntEnum):
    """The first key of each kind of PostgreSQL advisory lock."""

    SETTING_UP = 0x33430001
    SERVER = 0x33430002
    SECRET_KEY = 0x33430003
    NO_REDIS = 0x33430004


def postgres() -> bool:
    """Whether the database is PostgreSQL. If not, it is SQLite."""
    return connection.vendor == "postgresql"


def pool_pages() -> None:
    """On PostgreSQL, make pages share a pool of connections.

    Each request has a thread of its own, and would otherwise open a connection of its own.
    """
    if postgres():
        from tables.live import timeouts

        connection.close()
        options = connection.settings_dict["OPTIONS"]
        limited = timeouts.page_connection_class(lambda: _last_lost)
        options["pool"] = _POOL | {"connection_class": limited}
        options["options"] = f"{_KEEPALIVE} {options.get('options', '')}"
        connection.settings_dict["CONN_HEALTH_CHECKS"] = True


def keep_own_connection() -> None:
    """Give the calling thread a connection outside the pool, with a dealing thread's time limits.

    Otherwise pages that are waiting for the writer could hold every connection that it could use.
    """
    own = _connections.create_connection(DEFAULT_DB_ALIAS)
    options = {key: value for key, value in own.settings_dict["OPTIONS"].items() if key != "pool"}
    own.settings_dict = {**own.settings_dict, "OPTIONS": options, "CONN_HEALTH_CHECKS": False}
    _connections[DEFAULT_DB_ALIAS] = own
    if postgres():
        options["options"] = f"{options.get('options', '')} {_LOCK_TIMEOUT}"
        connection_created.connect(_limit_waits)


def _limit_waits(connection: Any, **signal: object) -> None:
    """Give a new connection its time limit, if it is one from `keep_own_connection`."""
    if _LOCK_TIMEOUT in connection.settings_dict["OPTIONS"].get("options", ""):
        from tables.live import timeouts

        timeouts.limit_waits(connection.connection, timeouts.too_long_for_dealing)


def waited_for_lock(error: Error) -> bool:
    """Whether PostgreSQL only gave up waiting for a lock. The connection is still good."""
    return getattr(error.__cause__, "sqlstate", None) == _LOCK_NOT_AVAILABLE


def renew_pool() -> None:
    """Replace the pool's connections after an outage.

    By itself the pool would find its dead connections one by one, ever more slowly.
    """
    pages: Any = _connections.create_connection(DEFAULT_DB_ALIAS)
    if (pool := getattr(pages, "pool", None)) and not pool.closed:
        pool.drain()


def close_after_error() -> bool:
    """Close this thread's connection after an error. Return whether it had been lost already."""
    global _last_lost
    lost = postgres() and (connection.connection is None or not connection.is_usable())
    if lost:
        _last_lost = time.monotonic()
    with suppress(Error):
        connection.close()
    return lost


@contextmanager
def setting_up() -> Iterator[None]:
    """Hold a lock, so that processes that start together on one PostgreSQL set up in turn."""
    if not postgres():
        yield
        return
    with connection.cursor() as cursor:
        # Asked again and again, since another's migration may outlast any limit on one wait.
        while True:
            cursor.execute("SELECT pg_try_advisory_lock(%s, 0)", [int(Lock.SETTING_UP)])
            if cursor.fetchone()[0]:
                break
            time.sleep(_SETTING_UP_POLL_SECONDS)
        try:
            yield
        finally:
            with suppress(Error):  # The lock has gone with its connection.
                cursor.execute("SELECT pg_advisory_unlock(%s, 0)", [int(Lock.SETTING_UP)])


def disable_idle_timeout() -> None:
    """Let this transaction idle without being ended. It must hold no lock that play needs."""
    if postgres():
        with connection.cursor() as cursor:
            cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
