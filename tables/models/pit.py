"""The records of the pit, where operators work: invitations, the log and daily totals."""

from django.db import models

from tables.models.player import Player
from tables.models.table import Table


class Invitation(models.Model):
    """A link that makes one person an operator."""

    #: SHA-256 of the link's token.
    token_hash = models.CharField(max_length=64, unique=True)
    #: Null for the link that `serve` prints, which works only while there is no operator.
    invited_by = models.ForeignKey(Player, models.PROTECT, null=True, related_name="+")
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"invitation {self.pk}"


class Action(models.Model):
    """An entry in the operators' log, stored in the transaction of what it records."""

    #: Null for the command line.
    operator = models.ForeignKey(Player, models.PROTECT, null=True, related_name="+")
    what = models.TextField()
    why = models.TextField(default="")
    table = models.ForeignKey(Table, models.PROTECT, null=True, related_name="actions")
    player = models.ForeignKey(Player, models.PROTECT, null=True, related_name="actions")
    #: The values that changed, by name.
    old = models.JSONField(default=dict)
    new = models.JSONField(default=dict)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.what


class Takings(models.Model):
    """The totals of one spot's settled wagers at one table on one day.

    They are added to as each round ends, so that no report has to add up the wagers.
    """

    table = models.ForeignKey(Table, models.PROTECT, related_name="takings", db_index=False)
    #: The day on which the round ended, in UTC.
    day = models.DateField(db_index=True)
    spot = models.CharField(max_length=30)
    #: Whether these are bots' wagers. People's have a row of their own.
    bots = models.BooleanField()
    #: The rules that they were paid by, as JSON.
    terms = models.TextField()
    #: A hash of the terms. They hold whole sheets, which are too long for a PostgreSQL index.
    terms_digest = models.CharField(max_length=32, default="")
    wagers = models.BigIntegerField()
    wagered = models.BigIntegerField()
    #: What the players won, less what they lost. The house's win is its negative.
    net = models.BigIntegerField()
    #: Sums of squared stakes, for the confidence band: of each wager, and of each round's total.
    #: The second applies where all on a spot win or lose together, as in baccarat.
    wager_squares = models.FloatField()
    round_squares = models.FloatField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                name="one_line_of_takings", fields=["table", "day", "spot", "bots", "terms_digest"]
            )
        ]

    def __str__(self) -> str:
        return f"{self.spot} on {self.day}"
