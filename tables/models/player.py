"""Players, their chips, and the receipts for their commands."""

from django.conf import settings
from django.db import models
from django.db.models import Q

from tables.games.money import dollars


class Player(models.Model):
    """Anyone with a name on the site: a guest, an account holder, an operator or a bot."""

    name = models.CharField(max_length=40)
    #: SHA-256 of the bearer token. The token itself is never stored.
    token_hash = models.CharField(max_length=64, unique=True)
    #: Set once a guest takes a username and password.
    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.SET_NULL, null=True)
    #: May use the pit. An operator always has a `user`, and no token that anyone has seen.
    operator = models.BooleanField(default=False)
    bot = models.BooleanField(default=False)
    #: How often they have signed out everywhere. A session from before the last time is ended.
    sign_outs = models.PositiveIntegerField(default=0, db_default=0)
    #: Whether a sign-in link of theirs has been ended. Sessions that recorded no link end with it.
    link_revoked = models.BooleanField(default=False, db_default=False)
    #: For an operator: until when they count as watching the floor for the dealers' calls.
    watching_until = models.DateTimeField(null=True, db_index=True)
    created = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name

    def can_sign_in(self) -> bool:
        """Whether a password or a sign-in link would let them back in after signing out."""
        return self.user_id is not None or self.enrolments.exclude(link_salt="").exists()


class Bankroll(models.Model):
    """A player's chips, as running totals. The row is locked while they move."""

    player = models.OneToOneField(Player, models.PROTECT, primary_key=True)
    #: Cents in hand: the sum of the player's ledger entries.
    balance = models.BigIntegerField(default=0)
    #: Cents staked at tables: the sum of the player's open wagers.
    in_play = models.BigIntegerField(default=0)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="bankroll_is_never_negative", condition=Q(balance__gte=0, in_play__gte=0)
            )
        ]

    def __str__(self) -> str:
        return dollars(self.balance)


class Receipt(models.Model):
    """An acknowledged command, kept for a while so that sending it again does nothing."""

    player = models.ForeignKey(Player, models.CASCADE, db_index=False)
    #: The client's id, as JSON, so that 1 and "1" differ.
    command_id = models.TextField()
    #: Tells a resend from another command, or another table, under the same id.
    digest = models.CharField(max_length=32)
    #: The answer that was given: the table's version, or for a job with no table the player's id.
    version = models.BigIntegerField()
    created = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_receipt_an_id", fields=["player", "command_id"])
        ]

    def __str__(self) -> str:
        return self.command_id
