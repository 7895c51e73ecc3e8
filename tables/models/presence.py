"""Who is connected to which table. `tables.live.write.attendance` writes it."""

from django.db import models

from tables.models.player import Player
from tables.models.table import Table


class Presence(models.Model):
    """A record that a player has a socket to a table on one server. With none, they are away."""

    table = models.ForeignKey(Table, models.CASCADE, related_name="presences", db_index=False)
    player = models.ForeignKey(Player, models.CASCADE, related_name="+", db_index=False)
    #: The server's number. See `tables.live.cluster.membership`.
    server = models.IntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(name="present_once", fields=["table", "player", "server"])
        ]

    def __str__(self) -> str:
        return f"player {self.player_id} on server {self.server}"
