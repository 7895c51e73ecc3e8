"""Who a visitor is: a browser by its session cookie, a program by its bearer token."""

from collections.abc import Callable
from functools import wraps
from hashlib import sha256
from typing import Any

from django.contrib.sessions.backends.base import SessionBase
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.functional import SimpleLazyObject
from django.utils.http import url_has_allowed_host_and_scheme, urlencode

from tables.live.books import BROKE_BELOW
from tables.models import Player, Table


def hashed(token: str) -> str:
    """A token is 256 random bits, so a fast hash is enough."""
    return sha256(token.encode(errors="replace")).hexdigest()


def by_token(token: str) -> Player | None:
    return Player.objects.select_related("bankroll").filter(token_hash=hashed(token)).first()


def by_session(session: SessionBase) -> Player | None:
    pk = session.get("player")
    return Player.objects.select_related("bankroll").filter(pk=pk).first() if pk else None


def table_or_404(request: HttpRequest, slug: str, **such_that: object) -> Table:
    """A table that this visitor may see. To anyone else, a class's table does not exist."""
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    player = by_token(token.strip()) if scheme.lower() == "bearer" else by_session(request.session)
    return get_object_or_404(Table.objects.open_to(player), slug=slug, **such_that)


def sign_in(request: HttpRequest, player: int) -> None:
    request.session.cycle_key()
    request.session["player"] = player


def onward(request: HttpRequest) -> str:
    """Where to go after signing in: a page of this site."""
    wanted = request.POST.get("next") or request.GET.get("next", "")
    ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
    return wanted if ours and wanted.isprintable() else "/"


def needs_player(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Passes the view its `Player`, or first asks the visitor for a name."""

    @wraps(view)
    def checked(request: HttpRequest, **route: object) -> HttpResponse:
        if player := by_session(request.session):
            return view(request, player, **route)
        return redirect(f"{reverse('join')}?{urlencode({'next': request.get_full_path()})}")

    return checked


def visitor(request: HttpRequest) -> dict[str, Any]:
    """The context processor that gives every template `me`."""
    return {"me": SimpleLazyObject(lambda: by_session(request.session)), "broke_below": BROKE_BELOW}
