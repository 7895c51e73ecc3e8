"""The append-only ledger of every movement of chips. `tables.live.write.ledger` writes it."""

from typing import Any, NoReturn

from django.db import models
from django.db.models import Q

from tables.models.player import Bankroll
from tables.models.wager import Wager


def _append_only() -> NoReturn:
    raise TypeError("The ledger is append-only: correct an entry with another.")


class _Entries(models.QuerySet["LedgerEntry"]):
    """A queryset that refuses to update or delete."""

    def update(self, **kwargs: Any) -> NoReturn:
        _append_only()

    def delete(self) -> NoReturn:
        _append_only()


class LedgerEntry(models.Model):
    """One movement of chips into or out of a player's hand."""

    class Kind(models.TextChoices):
        GRANT = "grant"  # The first chips, or more for someone who is broke.
        STAKE = "stake"  # A wager placed, raised or lowered.
        RETURN = "return"  # A wager taken back or voided.
        SETTLEMENT = "settlement"  # The stake plus the net: zero for a loss.
        ADJUSTMENT = "adjustment"  # By an operator, whose log has the reason.
        TIP = "tip"  # To the tip box: a tip, or a winning bet for the dealer.

    bankroll = models.ForeignKey(Bankroll, models.PROTECT, related_name="entries")
    kind = models.CharField(max_length=10, choices=Kind)
    amount = models.BigIntegerField()
    #: The bankroll after this entry.
    balance = models.BigIntegerField()
    wager = models.ForeignKey(Wager, models.PROTECT, null=True, related_name="entries")
    created = models.DateTimeField()

    objects = _Entries.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="a_wager_closes_once",
                fields=["wager"],
                condition=Q(kind__in=["return", "settlement"]),
            ),
            models.CheckConstraint(name="ledger_is_never_negative", condition=Q(balance__gte=0)),
        ]

    def __str__(self) -> str:
        return f"{self.kind} {self.amount}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            _append_only()
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        _append_only()
