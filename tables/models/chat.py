"""The chat at tables."""

from django.db import models

from tables.models.player import Player
from tables.models.table import Table


class ChatLine(models.Model):
    """One message that a player sent to a table's chat."""

    table = models.ForeignKey(Table, models.CASCADE, related_name="chat")
    player = models.ForeignKey(Player, models.CASCADE, related_name="+", db_index=False)
    text = models.TextField()
    said = models.DateTimeField()

    def __str__(self) -> str:
        return self.text
