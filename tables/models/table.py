"""Tables, and who is sitting at them."""

from django.db import models
from django.db.models import Q

from tables.games.catalog import GAMES
from tables.models.classes import Class, Enrolment
from tables.models.player import Player
from tables.models.sheets import HouseGame


class _Tables(models.QuerySet["Table"]):
    def open_to(self, player: Player | None) -> "_Tables":
        """The tables that this player may visit. None stands for someone who is not signed in.

        A class's table is for its trainees and the operators. Any other needs only its slug.
        """
        if player and player.operator:
            return self
        classes = Enrolment.objects.filter(player=player).values("klass")
        return self.filter(Q(klass=None) | Q(klass__in=classes))


class Table(models.Model):
    """A table and its current state. Only whoever has locked the row may change the state."""

    slug = models.SlugField(unique=True)
    name = models.CharField(max_length=60)
    game = models.CharField(max_length=30)
    #: The house game that it deals, if any. The state says so too; this is for lists and reports.
    house_game = models.ForeignKey(HouseGame, models.PROTECT, null=True, related_name="tables")
    #: The rules' `Table` as JSON, without the shoe's cards. See `tables.live.state`.
    state = models.TextField()
    #: Rises with every change of state.
    version = models.BigIntegerField(default=1)
    #: When the house next has work here, in epoch milliseconds.
    wakes_at = models.BigIntegerField(null=True, db_index=True)
    #: Set when the rules raised an unexpected error. A restart tries the table again.
    paused = models.BooleanField(default=False)
    #: A private table is listed only for its host. Its slug is the secret that lets people in.
    host = models.ForeignKey(Player, models.PROTECT, null=True, related_name="private_tables")
    #: Whether a trainee may deal here. The state says so too; this is for listing.
    training = models.BooleanField(default=False)
    #: An operator's private table. It is in no lobby.
    unlisted = models.BooleanField(default=False)
    klass = models.ForeignKey(Class, models.PROTECT, null=True, related_name="tables")
    #: A copy of the state's own flag, for listing. A closed table keeps its records.
    closed = models.BooleanField(default=False)
    created = models.DateTimeField(auto_now_add=True)

    objects = _Tables.as_manager()

    def __str__(self) -> str:
        return self.slug

    @property
    def game_slug(self) -> str:
        """The slug of its house game, or else of its game."""
        return self.house_game_id or self.game

    @property
    def game_title(self) -> str:
        """The name of its house game, or else of its game."""
        return self.house_game.name if self.house_game else GAMES[self.game].rules.title


class Seat(models.Model):
    """A seat that is taken. It repeats what the table's state says, so that it can be queried."""

    table = models.ForeignKey(Table, models.CASCADE, related_name="seats", db_index=False)
    number = models.PositiveSmallIntegerField()
    player = models.ForeignKey(Player, models.PROTECT, related_name="seats")

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_player_a_seat", fields=["table", "number"]),
            models.UniqueConstraint(name="one_seat_a_player", fields=["table", "player"]),
        ]

    def __str__(self) -> str:
        return f"seat {self.number}"
