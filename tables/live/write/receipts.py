"""Receipts record the jobs that have been done, so that none is done twice.

A client may send a command again after a lost connection, and `writer` may try a batch again.
`batch` looks for a receipt before it does a job, and answers from the receipt if there is one.
"""

from collections.abc import Sequence
from datetime import datetime, timedelta
from hashlib import blake2b

from tables.games.refusal import Refusal
from tables.live.jobs import Receipted, RunPlayerCommand, TopUp
from tables.live.write import rows
from tables.models import Receipt

#: How long a receipt is kept. `docs/interface.md` promises ten minutes.
KEPT_FOR = timedelta(minutes=15)
#: The most deleted in one go, so that clearing never holds SQLite's write lock for long.
_CLEARED_AT_ONCE = 20_000


class Receipts:
    """The receipts of one batch's jobs: those that were stored already, and the new ones."""

    def __init__(self, jobs: Sequence[Receipted], now: datetime) -> None:
        """Read the receipts. Lock the players' bankrolls first, so no other process can add one."""
        key = "player_id command_id"
        stored = rows.matching(Receipt, f"{key} digest version", key, set(map(_key, jobs)))
        self._known = {(player, id_): (digest, version) for player, id_, digest, version in stored}
        self._new: list[tuple[int, str]] = []
        self._now = now

    def find(self, job: Receipted) -> int | None:
        """The answer that this job was given before, or None if it is new."""
        if (known := self._known.get(_key(job))) is None:
            return None
        if known[0] != _digest(job):
            raise Refusal("id_reused", "That id was already used for a different command.")
        return int(known[1])

    def issue(self, job: Receipted, version: int) -> None:
        """Record that the job is done, and that its answer was `version`."""
        self._known[_key(job)] = _digest(job), version
        self._new.append(_key(job))

    def write(self) -> None:
        now = rows.stamp(self._now)
        new = ((*key, *self._known[key], now) for key in self._new)
        rows.insert(Receipt, "player_id command_id digest version created", new)


def clear_old(now: datetime) -> None:
    """Delete receipts that are older than `KEPT_FOR`, a limited number at a time."""
    old = Receipt.objects.filter(created__lt=now - KEPT_FOR)
    if old.exists():  # A delete takes SQLite's write lock even when it finds nothing.
        Receipt.objects.filter(pk__in=old.values("pk")[:_CLEARED_AT_ONCE]).delete()


def _key(job: Receipted) -> tuple[int, str]:
    """The job's sender and id. A client's id is JSON, so it never equals a ticket's."""
    if isinstance(job, RunPlayerCommand):
        return job.player, job.command_id
    sender = job.player if isinstance(job, TopUp) else job.operator
    return sender, f"ticket {job.ticket}"


def _digest(job: Receipted) -> str:
    """A hash that tells a resent command from a different one with the same id."""
    if not isinstance(job, RunPlayerCommand):
        return ""
    return blake2b(ascii((job.table, job.command)).encode(), digest_size=16).hexdigest()
