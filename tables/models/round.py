"""A table's history: its shoes, its rounds, and each person's result in them."""

from django.db import models

from tables.models.player import Player
from tables.models.table import Table


class Shoe(models.Model):
    """A shuffle, stored once and never changed."""

    table = models.ForeignKey(Table, models.PROTECT, related_name="shoes", db_index=False)
    number = models.PositiveIntegerField()
    #: The cards in order, with spaces between. Secret, like the salt, until the shoe is over.
    cards = models.TextField()
    salt = models.CharField(max_length=64)
    fingerprint = models.CharField(max_length=64)
    shuffled = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_shoe_a_number", fields=["table", "number"])
        ]

    def __str__(self) -> str:
        return f"shoe {self.number}"


class Round(models.Model):
    """A round from the close of betting, with all that is needed to deal it again."""

    table = models.ForeignKey(Table, models.PROTECT, related_name="rounds", db_index=False)
    number = models.PositiveIntegerField()
    #: The table's state just before betting closed, in the format of `Table.state`.
    opening = models.TextField()
    #: Every public event from then on, except chat.
    events = models.JSONField(default=list)
    started = models.DateTimeField()
    ended = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_round_a_number", fields=["table", "number"])
        ]

    def __str__(self) -> str:
        return f"round {self.number}"


class Result(models.Model):
    """A person's seat in a round that they wagered on, and their chips before and after it."""

    table = models.ForeignKey(Table, models.PROTECT, related_name="+", db_index=False)
    round = models.PositiveIntegerField()
    player = models.ForeignKey(Player, models.PROTECT, related_name="results")
    seat = models.PositiveSmallIntegerField()
    #: The player's chips, in hand and in open wagers, as betting closed and as the round ended.
    before = models.BigIntegerField()
    after = models.BigIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_result_a_round", fields=["table", "round", "player"])
        ]

    def __str__(self) -> str:
        return f"round {self.round}, seat {self.seat}"
