"""Receipts make a resent command harmless, and a batch that is tried twice."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from hashlib import blake2b

from tables.games.refusal import Refusal
from tables.live.jobs import Receipted, RunPlayerCommand, TopUp
from tables.live.write import rows
from tables.models import Receipt

#: The interface promises ten minutes.
KEPT_FOR = timedelta(minutes=15)
#: So that clearing never holds SQLite's write lock for long.
_CLEARED_AT_ONCE = 20_000


class Receipts:
    def __init__(self, jobs: Sequence[Receipted], now: datetime) -> None:
        """Read with the players' bankrolls locked, so that no other process can add one."""
        key = "player_id command_id"
        stored = rows.matching(Receipt, f"{key} digest version", key, set(map(_key, jobs)))
        self._known = {(player, id_): (digest, version) for player, id_, digest, version in stored}
        self._new: list[tuple[int, str]] = []
        self._now = now

    def find(self, job: Receipted) -> int | None:
        """What this job was acknowledged with, if it was."""
        if (known := self._known.get(_key(job))) is None:
            return None
        if known[0] != _digest(job):
            raise Refusal("id_reused", "That id was already used for a different command.")
        return int(known[1])

    def issue(self, job: Receipted, version: int) -> None:
        self._known[_key(job)] = _digest(job), version
        self._new.append(_key(job))

    def write(self) -> None:
        now = rows.stamp(self._now)
        new = ((*key, *self._known[key], now) for key in self._new)
        rows.insert(Receipt, "player_id command_id digest version created", new)


def clear_old(now: datetime) -> None:
    old = Receipt.objects.filter(created__lt=now - KEPT_FOR)
    if old.exists():  # A delete takes SQLite's write lock even when it finds nothing.
        Receipt.objects.filter(pk__in=old.values("pk")[:_CLEARED_AT_ONCE]).delete()


def _key(job: Receipted) -> tuple[int, str]:
    """A client's id is JSON, so it is never the same as a ticket."""
    if isinstance(job, RunPlayerCommand):
        return job.player, job.command_id
    return job.player if isinstance(job, TopUp) else job.operator, f"ticket {job.ticket}"


def _digest(job: Receipted) -> str:
    if not isinstance(job, RunPlayerCommand):
        return ""
    return blake2b(ascii((job.table, job.command)).encode(), digest_size=16).hexdigest()
