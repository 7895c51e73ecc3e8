"""The server's connections: a pool for pages, and one apiece for the threads that deal."""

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

#: The database could not do what it was asked, whatever that was. A transaction that PostgreSQL
#: ended for being frozen, or a write to a server that has become read-only, is an `InternalError`.
OUTAGE = (OperationalError, InterfaceError, InternalError)
#: With the dealing threads' three, four servers stay within PostgreSQL's default of 100.
_POOL = {"min_size": 1, "max_size": 16, "timeout": 8, "reconnect_timeout": 2}


class Lock(IntEnum):
    """The first key of each kind of PostgreSQL advisory lock."""

    SETTING_UP = 0x33430001
    SERVER = 0x33430002
    SECRET_KEY = 0x33430003
    NO_REDIS = 0x33430004


def postgres() -> bool:
    return connection.vendor == "postgresql"


def pool_pages() -> None:
    """Each request has a thread of its own, and would otherwise open a connection of its own."""
    if postgres():
        connection.close()
        connection.settings_dict["OPTIONS"]["pool"] = _POOL
        connection.settings_dict["CONN_HEALTH_CHECKS"] = True


def keep_own_connection() -> None:
    """For this thread. Pages that wait for the writer must not hold all that it could use."""
    own = _connections.create_connection(DEFAULT_DB_ALIAS)
    options = {key: value for key, value in own.settings_dict["OPTIONS"].items() if key != "pool"}
    own.settings_dict = {**own.settings_dict, "OPTIONS": options, "CONN_HEALTH_CHECKS": False}
    _connections[DEFAULT_DB_ALIAS] = own


def renew_pool() -> None:
    """After an outage. The pool would find its dead connections one by one, ever more slowly."""
    pages: Any = _connections.create_connection(DEFAULT_DB_ALIAS)
    if (pool := getattr(pages, "pool", None)) and not pool.closed:
        pool.drain()


def hang_up() -> bool:
    """Close this thread's connection after an error. True if it had been lost already."""
    lost = postgres() and (connection.connection is None or not connection.is_usable())
    with suppress(Error):
        connection.close()
    return lost


@contextmanager
def setting_up() -> Iterator[None]:
    """Processes that start together on one PostgreSQL take turns."""
    if not postgres():
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s, 0)", [int(Lock.SETTING_UP)])
        try:
            yield
        finally:
            with suppress(Error):  # The lock has gone with its connection.
                cursor.execute("SELECT pg_advisory_unlock(%s, 0)", [int(Lock.SETTING_UP)])


def take_time() -> None:
    """Let this transaction idle. It must hold no lock that play needs."""
    if postgres():
        with connection.cursor() as cursor:
            cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
