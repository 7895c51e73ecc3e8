"""Receipts make a resent command harmless, and a batch that is tried twice."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from hashlib import blake2b

from tables.games.refusal import Refusal
from tables.live.jobs import Order, Receipted, TopUp
from tables.models import Receipt

#: The interface promises ten minutes.
KEPT_FOR = timedelta(minutes=15)
#: So that clearing never holds SQLite's write lock for long.
_CLEARED_AT_ONCE = 20_000


class Receipts:
    def __init__(self, jobs: Sequence[Receipted], now: datetime) -> None:
        """Read with the players' bankrolls locked, so that no other process can add one."""
        keys = [_key(job) for job in jobs]
        stored = Receipt.objects.filter(
            player__in={player for player, _ in keys},
            command_id__in={command_id for _, command_id in keys},
        )
        self._known = {(receipt.player_id, receipt.command_id): receipt for receipt in stored}
        self._new: list[Receipt] = []
        self._now = now

    def find(self, job: Receipted) -> int | None:
        """What this job was acknowledged with, if it was."""
        receipt = self._known.get(_key(job))
        if receipt and receipt.digest != _digest(job):
            raise Refusal("id_reused", "That id was already used for a different command.")
        return receipt.version if receipt else None

    def issue(self, job: Receipted, version: int) -> None:
        player, command_id = _key(job)
        receipt = Receipt(
            player_id=player,
            command_id=command_id,
            digest=_digest(job),
            version=version,
            created=self._now,
        )
        self._known[player, command_id] = receipt
        self._new.append(receipt)

    def write(self) -> None:
        Receipt.objects.bulk_create(self._new)


def clear_old(now: datetime) -> None:
    old = Receipt.objects.filter(created__lt=now - KEPT_FOR)
    if old.exists():  # A delete takes SQLite's write lock even when it finds nothing.
        Receipt.objects.filter(pk__in=old.values("pk")[:_CLEARED_AT_ONCE]).delete()


def _key(job: Receipted) -> tuple[int, str]:
    """A client's id is JSON, so it is never the same as a ticket."""
    if isinstance(job, Order):
        return job.player, job.command_id
    return job.player if isinstance(job, TopUp) else job.operator, f"ticket {job.ticket}"


def _digest(job: Receipted) -> str:
    if not isinstance(job, Order):
        return ""
    return blake2b(ascii((job.table, job.command)).encode(), digest_size=16).hexdigest()
