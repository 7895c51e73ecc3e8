"""Who a visitor is: a browser by its session cookie, a program by its bearer token."""

from hashlib import sha256
from typing import Any

from django.contrib.sessions.backends.base import SessionBase
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from tables.live.books import BROKE_BELOW
from tables.models import Player


def hashed(token: str) -> str:
    """A token is 256 random bits, so a fast hash is enough."""
    return sha256(token.encode(errors="replace")).hexdigest()


def by_token(token: str) -> Player | None:
    return Player.objects.select_related("bankroll").filter(token_hash=hashed(token)).first()


def by_session(session: SessionBase) -> Player | None:
    pk = session.get("player")
    return Player.objects.select_related("bankroll").filter(pk=pk).first() if pk else None


def sign_in(request: HttpRequest, player: int) -> None:
    request.session.cycle_key()
    request.session["player"] = player


def visitor(request: HttpRequest) -> dict[str, Any]:
    """The context processor that gives every template `me`."""
    return {"me": SimpleLazyObject(lambda: by_session(request.session)), "broke_below": BROKE_BELOW}
