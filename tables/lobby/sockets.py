"""The WebSocket routes, behind the check of who is connecting."""

from typing import Any
from urllib.parse import parse_qs, urlsplit

from channels.routing import URLRouter
from channels.security.websocket import WebsocketDenier
from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.db import Error
from django.http import parse_cookie
from django.urls import path, re_path

from tables.live.credentials import Credential
from tables.live.sockets.consumer import SIGNED_OUT, TRY_AGAIN, TableConsumer
from tables.live.sockets.manager import manager
from tables.web import identity

_deny: Any = WebsocketDenier.as_asgi()
_table: Any = TableConsumer.as_asgi()
_routes: Any = [path("ws/v1/tables/<slug:slug>/", _table), re_path("", _deny)]
_router: Any = URLRouter(_routes)


async def sockets(scope: Any, receive: Any, send: Any) -> None:
    """The ASGI application for WebSockets. It finds out who is connecting, and then routes.

    A wrong token, or a cookie sent by another site's page, is turned away at the handshake.
    """
    headers = {name.decode(): value.decode("latin-1") for name, value in scope["headers"]}
    scheme, _, token = headers.get("authorization", "").partition(" ")
    player, credential, allowed = None, None, True
    try:
        if scheme.lower() == "bearer":
            player = await manager.read(identity.by_token, token.strip())
            credential = Credential(player.pk, player.token_hash) if player else None
            allowed = player is not None
        elif key := parse_cookie(headers.get("cookie", "")).get(settings.SESSION_COOKIE_NAME):
            session = SessionStore(key)
            player = await manager.read(identity.by_session, session)
            credential = identity.credential_of(session) if player else None
            allowed = _same_origin(headers)
    except Error:  # Not a 403, which would tell a program that its token is no good.
        await _close(receive, send, TRY_AGAIN)
        return
    # A page says whose it is, so that it never reconnects as the browser's next user.
    expected = parse_qs(scope["query_string"].decode("latin-1")).get("player")
    if allowed and expected and not (player and expected == [str(player.pk)]):
        await _close(receive, send, SIGNED_OUT)
        return
    scope = {**scope, "player": player, "credential": credential}
    await (_router if allowed else _deny)(scope, receive, send)


async def _close(receive: Any, send: Any, code: int) -> None:
    """Close with a code. It accepts first, because a refused handshake carries no code."""
    await receive()
    await send({"type": "websocket.accept"})
    await send({"type": "websocket.close", "code": code})


def _same_origin(headers: dict[str, str]) -> bool:
    try:
        return urlsplit(headers.get("origin", "")).netloc.lower() == headers["host"].lower()
    except (KeyError, ValueError):
        return False
