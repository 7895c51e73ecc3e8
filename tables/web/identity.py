"""Who a visitor is: a browser by its session cookie, a program by its bearer token."""

import secrets
from collections.abc import Callable
from functools import wraps
from hashlib import sha256
from typing import Any

from django.contrib import auth
from django.contrib.auth.models import User
from django.contrib.sessions.backends.base import SessionBase
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.functional import SimpleLazyObject
from django.utils.http import url_has_allowed_host_and_scheme, urlencode

from tables.live import credentials
from tables.live.credentials import Credential
from tables.live.write.ledger import BROKE_BELOW
from tables.models import Player, Table
from tables.web.forms import Form, Text

_PASSWORD_BACKEND = "django.contrib.auth.backends.ModelBackend"
_PASSWORD_KEYS = auth.SESSION_KEY, auth.BACKEND_SESSION_KEY, auth.HASH_SESSION_KEY


def hashed(token: str) -> str:
    """Hash a token for storing. A token is 256 random bits, so a fast hash is enough."""
    return sha256(token.encode(errors="replace")).hexdigest()


def by_token(token: str) -> Player | None:
    """Return the player with this bearer token, unless their account has been deactivated."""
    players = Player.objects.select_related("bankroll").exclude(user__is_active=False)
    return players.filter(token_hash=hashed(token)).first()


def by_session(session: SessionBase) -> Player | None:
    """Return the session's player, unless what opened the session has been revoked."""
    credential = credential_of(session)
    if credential and credentials.valid([credential]):
        return Player.objects.select_related("bankroll").get(pk=credential.player)
    return None


def credential_of(session: SessionBase) -> Credential | None:
    """Return the credential that a session claims, without checking that it is still valid.

    A session from release 0.1 has no `sign_outs` and no `link`.
    """
    if not session.get("player"):
        return None
    password = session.get(auth.HASH_SESSION_KEY, "")
    return Credential(
        session["player"],
        session_key=session.session_key or "",
        sign_outs=session.get("sign_outs", 0),
        password=password,
        link=session.get("link", "" if password else credentials.UNRECORDED_LINK),
    )


def table_or_404(request: HttpRequest, slug: str, **such_that: object) -> Table:
    """Return a table that this visitor may see. To outsiders, a class's table does not exist."""
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    player = by_token(token.strip()) if scheme.lower() == "bearer" else by_session(request.session)
    return get_object_or_404(Table.objects.open_to(player), slug=slug, **such_that)


def sign_in(request: HttpRequest, player: int, user: User | None = None, link: str = "") -> None:
    """Give the browser a new session as this player.

    The session ends when `user`'s password changes, or when the sign-in link whose salt is `link`
    is replaced. The old session's cookie stops working. Its sockets stay open if they were this
    player's.
    """
    row, old = Player.objects.get(pk=player), request.session
    before = credential_of(old) if by_session(old) == row else None
    request.session = type(old)()
    if user:
        auth.login(request, user, _PASSWORD_BACKEND)
    elif not link and old.get(auth.SESSION_KEY) == str(row.user_id):
        # The caller has used Django's own `login` already.
        request.session.update({key: old[key] for key in _PASSWORD_KEYS})
    request.session.update({"player": player, "sign_outs": row.sign_outs, "link": link})
    request.session.save()
    if before and (after := credential_of(request.session)):
        credentials.replace(before, after)
    else:
        old.flush()


def replace_token(player: Player) -> str:
    """Ends the player's bearer token, and returns the one that takes its place."""
    token = secrets.token_urlsafe(32)
    Player.objects.filter(pk=player.pk).update(token_hash=hashed(token))
    return token


def sign_out_everywhere(player: Player) -> None:
    """Ends all of the player's sessions, and their bearer token."""
    unknown = secrets.token_hex(32)
    Player.objects.filter(pk=player.pk).update(sign_outs=F("sign_outs") + 1, token_hash=unknown)


class _NextForm(Form):
    next = Text()

    def clean_next(self) -> str:
        """Replace any address that is not a path on this site with the front page's."""
        wanted: str = self.cleaned_data["next"]
        if not wanted:
            return ""
        ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
        return wanted if ours and wanted.isprintable() else "/"


def next_url(request: HttpRequest) -> str:
    """Return where to go after signing in: the posted `next`, else the address's, else `/`."""
    posted: str = _NextForm(request.POST).cleaned()["next"]
    return posted or _NextForm(request.GET).cleaned()["next"] or "/"


def needs_player(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Passes the view its `Player`, or first asks the visitor for a name."""

    @wraps(view)
    def checked(request: HttpRequest, **route: object) -> HttpResponse:
        if player := by_session(request.session):
            request.player = player  # type: ignore[attr-defined]
            return view(request, player, **route)
        return redirect(f"{reverse('join')}?{urlencode({'next': request.get_full_path()})}")

    return checked


def visitor(request: HttpRequest) -> dict[str, Any]:
    """The context processor that gives every template `me`."""
    me = getattr(request, "player", None) or SimpleLazyObject(lambda: by_session(request.session))
    return {"me": me, "broke_below": BROKE_BELOW}
