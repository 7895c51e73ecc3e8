"""The stored form of a bet. `tables.live.write.ledger` writes it."""

from django.db import models
from django.db.models import F, Q

from tables.models.player import Player
from tables.models.table import Table


class Wager(models.Model):
    """A player's stake on one spot, from when it is placed until it is settled or returned."""

    class Status(models.TextChoices):
        OPEN = "open"
        SETTLED = "settled"
        RETURNED = "returned"

    table = models.ForeignKey(Table, models.PROTECT, related_name="wagers", db_index=False)
    #: The rules' number for it, unique at its table.
    number = models.BigIntegerField()
    player = models.ForeignKey(Player, models.PROTECT, related_name="wagers")
    #: The round in which it was placed.
    round = models.PositiveIntegerField()
    seat = models.PositiveSmallIntegerField()
    spot = models.CharField(max_length=30)
    amount = models.BigIntegerField()
    status = models.CharField(max_length=10, choices=Status, default=Status.OPEN)
    #: Won or lost, without the stake. Null unless it is settled.
    net = models.BigIntegerField(null=True)
    #: The round in which it left the felt: later than `round` for a wager that rode.
    closed_round = models.PositiveIntegerField(null=True)
    placed = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_wager_a_number", fields=["table", "number"]),
            models.CheckConstraint(name="wager_is_positive", condition=Q(amount__gt=0)),
            models.CheckConstraint(
                name="wager_has_a_net_once_settled",
                condition=Q(status="settled", net__isnull=False, net__gte=-F("amount"))
                | (~Q(status="settled") & Q(net__isnull=True)),
            ),
        ]

    def __str__(self) -> str:
        return f"wager {self.number}"
