"""Receipts make a resent command harmless."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from hashlib import blake2b

from tables.games.refusal import Refusal
from tables.live.jobs import Order
from tables.models import Receipt

#: The interface promises ten minutes.
KEPT_FOR = timedelta(minutes=15)


class Receipts:
    def __init__(self, orders: Sequence[Order], now: datetime) -> None:
        """Read with the players' bankrolls locked, so that no other process can add one."""
        stored = Receipt.objects.filter(
            player__in={order.player for order in orders},
            command_id__in={order.command_id for order in orders},
        )
        self._known = {(receipt.player_id, receipt.command_id): receipt for receipt in stored}
        self._new: list[Receipt] = []
        self._now = now

    def find(self, order: Order) -> int | None:
        """The version that this command was acknowledged with, if it was."""
        receipt = self._known.get((order.player, order.command_id))
        if receipt and receipt.digest != _digest(order):
            raise Refusal("id_reused", "That id was already used for a different command.")
        return receipt.version if receipt else None

    def issue(self, order: Order, version: int) -> None:
        receipt = Receipt(
            player_id=order.player,
            command_id=order.command_id,
            digest=_digest(order),
            version=version,
            created=self._now,
        )
        self._known[order.player, order.command_id] = receipt
        self._new.append(receipt)

    def write(self) -> None:
        Receipt.objects.bulk_create(self._new)


def clear_old(now: datetime) -> None:
    old = Receipt.objects.filter(created__lt=now - KEPT_FOR)
    if old.exists():  # A delete takes SQLite's write lock even when it finds nothing.
        old.delete()


def _digest(order: Order) -> str:
    return blake2b(ascii((order.table, order.command)).encode(), digest_size=16).hexdigest()
