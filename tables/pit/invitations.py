"""One-time links that make an operator. There is no other way, and no default password."""

import secrets
from datetime import timedelta
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from tables.games.refusal import Refusal
from tables.models import Invitation, Player
from tables.pit.guard import log
from tables.web.identity import hashed

GOOD_FOR = timedelta(days=7)
SPENT = "This link has been used, or is out of date. Ask an operator for another."


@transaction.atomic
def invite(operator: Player | None) -> str:
    """Makes an invitation and returns its link's path. `operator` is None for the first one.

    Only a hash of the token is stored, so the link can be shown just once.
    """
    token = secrets.token_urlsafe(24)
    Invitation.objects.create(token_hash=hashed(token), invited_by=operator)
    if operator:
        log(operator, "Invited an operator")
    return reverse("pit_welcome", args=[token])


def first_link() -> str | None:
    """Makes an invitation if the site has no operator yet, and returns its link's path."""
    return None if Player.objects.filter(operator=True).exists() else invite(None)


def usable(token: str) -> QuerySet[Invitation]:
    """Finds the invitation with this token, if it can still be used.

    It must be in date, and whoever gave it must still be an operator. A first-run link works only
    while the site has no operator.
    """
    found = Invitation.objects.filter(
        token_hash=hashed(token), created__gt=timezone.now() - GOOD_FOR
    )
    if Player.objects.filter(operator=True).exists():
        return found.filter(invited_by__operator=True)
    return found.filter(invited_by=None)


def accept(token: str, player: Player, form: Any) -> None:
    """Uses up an invitation, and makes the player an operator with the account in `form`.

    `form` is a valid `UserCreationForm`. Hashing its password is slow, so that is done before the
    transaction.
    """
    _make_operator(token, player, form.save(commit=False))


@transaction.atomic
def _make_operator(token: str, player: Player, user: User) -> None:
    invitation = usable(token).select_related("invited_by").first()
    if invitation is None or not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
        raise Refusal("spent", SPENT)
    Invitation.objects.filter(invited_by=None).delete()
    user.save()
    player.user, player.operator = user, True
    player.save(update_fields=["user", "operator"])
    why = f"Invited by {invitation.invited_by}" if invitation.invited_by else "The first-run link"
    log(
        player,
        "Became an operator",
        why,
        old={"operator": False},
        new={"operator": True},
        player=player,
    )
