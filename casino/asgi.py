"""The ASGI application: Django for HTTP, and a consumer for each table's socket."""

import os
from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "casino.settings")
_http = get_asgi_application()

from tables.live.floor import floor  # noqa: E402 (models load only once Django is set up)
from tables.lobby.sockets import sockets  # noqa: E402


async def application(scope: Any, receive: Any, send: Any) -> None:
    # daphne sends no lifespan events, so the first connection opens the floor if `serve` hasn't.
    floor.open()
    if settings.PROXIES:
        scope = {**scope, "client": _client(scope)}
    await (sockets if scope["type"] == "websocket" else _http)(scope, receive, send)


def _client(scope: Any) -> Any:
    """Each proxy adds its caller at the end. Whatever comes before that, the client wrote."""
    lines = (value for name, value in scope["headers"] if name == b"x-forwarded-for")
    callers = b",".join(lines).decode("latin-1").split(",")
    try:
        return str(ip_address(callers[-settings.PROXIES].strip())), 0
    except (IndexError, ValueError):
        return scope.get("client")
