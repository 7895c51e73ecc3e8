"""The site's clock, by which every deadline is set and checked."""

import threading
import time

from django.db import connection

from tables.live import database

#: A correction of more than this many milliseconds is a jump.
_JUMP = 1000


class Clock:
    """The time on the database's machine, so that servers agree although their own clocks may not.

    Between readings it runs on the monotonic clock. That shows when the time has been set, or the
    machine has slept: the next reading is then far from what was expected.
    """

    def __init__(self) -> None:
        #: How many times it has jumped, forward or back.
        self.jumps = 0
        self._steady_since = _monotonic()
        self._offset = time.time_ns() // 1_000_000 - _monotonic()
        self._adjusting = threading.Lock()

    def now(self) -> int:
        """The time in epoch milliseconds, going by the last reading."""
        return _monotonic() + self._offset

    def read(self) -> None:
        """Correct the clock from the database's time. It blocks, so keep it off the event loop."""
        asked = _monotonic()
        reading = _database_time()
        answered = _monotonic()
        with self._adjusting:
            # The database read its clock at some moment between `asked` and `answered`. Move the
            # offset only as far as that range requires, so that a slow answer alone is no jump.
            offset = min(max(self._offset, reading - answered), reading - asked)
            if abs(offset - self._offset) > _JUMP:
                self.jumps += 1
                self._steady_since = answered
            self._offset = offset

    @property
    def steady_seconds(self) -> float:
        """How long it is known to have run without a jump."""
        return (_monotonic() - self._steady_since) / 1000


def _monotonic() -> int:
    return time.monotonic_ns() // 1_000_000


def _database_time() -> int:
    if not database.postgres():
        return time.time_ns() // 1_000_000
    with connection.cursor() as cursor:
        cursor.execute("SELECT (extract(epoch FROM clock_timestamp()) * 1000)::bigint")
        return int(cursor.fetchone()[0])


clock = Clock()
