"""The records of tables with a tray. `tables.live.write.round_records` writes them."""

from django.db import models

from tables.models.table import Table


class Shift(models.Model):
    """A closed shift's figures, in cents. One that is open is only in its table's state."""

    table = models.ForeignKey(Table, models.PROTECT, related_name="shifts", db_index=False)
    number = models.PositiveIntegerField()
    #: Its rounds, inclusive. In a shift with none, the last is before the first.
    first_round = models.PositiveIntegerField()
    last_round = models.PositiveIntegerField()
    opener = models.BigIntegerField()
    fills = models.BigIntegerField()
    credits = models.BigIntegerField()
    drop = models.BigIntegerField()
    closer = models.BigIntegerField()
    tips = models.BigIntegerField()
    closed = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_shift_a_number", fields=["table", "number"])
        ]

    def __str__(self) -> str:
        return f"shift {self.number}"

    @property
    def win(self) -> int:
        return self.closer + self.credits + self.drop - self.opener - self.fills

    @property
    def hold(self) -> float | None:
        """The win as a percentage of the drop, if there was any."""
        return 100 * self.win / self.drop if self.drop else None

    @property
    def rounds(self) -> int:
        return self.last_round - self.first_round + 1


class ShiftStep(models.Model):
    """A step of a procedure between two rounds, as it was done. Replays show it."""

    table = models.ForeignKey(Table, models.PROTECT, related_name="shift_steps", db_index=False)
    #: The round that came next.
    round = models.PositiveIntegerField()
    #: The table after the step, in the form of `Table.state`.
    state = models.TextField()
    events = models.JSONField()

    class Meta:
        indexes = [models.Index(name="steps_before_a_round", fields=["table", "round"])]

    def __str__(self) -> str:
        return f"step before round {self.round}"
