"""Membership: which servers are using this database now.

On PostgreSQL a server is a member while its session holds an advisory lock. A killed server's
session ends at once, and a frozen one's when it has been silent for a few seconds, so nothing need
be written. SQLite has one server, which a lock on a file ensures.
"""

import secrets
from collections import defaultdict
from pathlib import Path
from typing import IO

from django.conf import settings
from django.core.files import locks
from django.db import connection
from django.utils.crypto import salted_hmac

from tables.games.refusal import Refusal
from tables.live import database
from tables.live.database import Lock

#: PostgreSQL ends a member's session, and so its membership, once it has been idle for this long.
SILENT_SECONDS = 4
_HELD = (
    "SELECT classid::bigint, objid::bigint FROM pg_locks WHERE locktype = 'advisory' AND granted "
    "AND database = (SELECT oid FROM pg_database WHERE datname = current_database())"
)
_SITE = (
    "SELECT (extract(epoch FROM pg_postmaster_start_time()) * 1000000)::bigint || '-' || oid "
    "FROM pg_database WHERE datname = current_database()"
)


class Membership:
    """This server's place among those that share the database.

    Use it from one thread, whose connection holds the locks, and refresh it at least once a second.
    """

    def __init__(self) -> None:
        #: This server's number. Once its membership has lapsed, a number is never used again.
        self.server = _new_number()
        #: Whether other servers were running when this one joined.
        self.had_peers = False
        #: A name that all servers on this database share, and no other site has. Nothing stored
        #: would do, since a copy of the database would have it too. So it is made from the moment
        #: at which PostgreSQL started, and changes when that restarts.
        self.site = secrets.token_hex(8)
        self._joined = False
        self._file: IO[str] | None = None

    def join(self) -> None:
        """Become a member, or raise a `Refusal` if this server cannot work beside the others."""
        if database.postgres():
            with database.setting_up():
                held = _held_locks()
                _require_agreement(held)
                self.had_peers = bool(held[Lock.SERVER])
                self._register()
        else:
            self._file = _lock_file()

    def refresh(self) -> frozenset[int]:
        """Return the running servers' numbers. If this one's membership had lapsed, rejoin."""
        if not database.postgres():
            return frozenset([self.server])
        present = _held_locks()[Lock.SERVER]
        if self.server not in present:
            self._register()
        return frozenset([*present, self.server])

    def _register(self) -> None:
        """Take the locks that show other servers this one's number, secret key and use of Redis."""
        server = _new_number() if self._joined else self.server
        wanted = [(Lock.SERVER, server), (Lock.SECRET_KEY, _key_fingerprint())]
        if not settings.REDIS_URL:
            wanted.append((Lock.NO_REDIS, 0))
        with connection.cursor() as cursor:
            cursor.execute(f"SET idle_session_timeout = '{SILENT_SECONDS}s'")
            cursor.execute(_SITE)
            [self.site] = cursor.fetchone()
            for kind, number in wanted:
                cursor.execute("SELECT pg_advisory_lock_shared(%s, %s)", [int(kind), number])
        self.server, self._joined = server, True


def _new_number() -> int:
    return 1 + secrets.randbelow(2**31 - 1)


def _key_fingerprint() -> int:
    """A number made from the secret key, by which servers compare their keys."""
    # The salt must stay as it is, or servers of different releases would disagree.
    return int(salted_hmac("roll", "", algorithm="sha256").hexdigest()[:7], 16)


def _held_locks() -> dict[int, set[int]]:
    """The advisory locks held on this database: for each `Lock`, the second keys."""
    held = defaultdict(set)
    with connection.cursor() as cursor:
        cursor.execute(_HELD)
        for kind, number in cursor.fetchall():
            held[kind].add(number)
    return held


def _require_agreement(held: dict[int, set[int]]) -> None:
    if held[Lock.NO_REDIS] or (held[Lock.SERVER] and not settings.REDIS_URL):
        raise Refusal(
            "no_redis",
            "Another server is using this database, and servers need Redis to share tables. "
            "Set REDIS_URL for every one of them.",
        )
    if held[Lock.SECRET_KEY] - {_key_fingerprint()}:
        raise Refusal(
            "other_key",
            "Another server is using this database with a different secret key, so each would "
            "sign out the other's visitors. Give them all the same THIRDCARD_SECRET_KEY.",
        )


def _lock_file() -> IO[str]:
    path = Path(f"{Path(connection.settings_dict['NAME']).resolve()}.serving")
    file = path.open("w")
    if not locks.lock(file, locks.LOCK_EX | locks.LOCK_NB):
        file.close()
        raise Refusal(
            "sqlite_in_use",
            "Another server is using this SQLite database. Stop it, or for several servers set "
            "DATABASE_URL to PostgreSQL and set REDIS_URL.",
        )
    return file
