"""The ASGI application: Django for HTTP, and a consumer for each table's socket."""

import asyncio
import os
from ipaddress import ip_address
from typing import Any

from asgiref.sync import ThreadSensitiveContext, sync_to_async
from django.conf import settings
from django.core.asgi import get_asgi_application
from django.db import close_old_connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "casino.settings")
_http = get_asgi_application()

from casino import bodies  # noqa: E402 (models load only once Django is set up)
from tables.live.sockets.manager import manager  # noqa: E402
from tables.lobby.sockets import sockets  # noqa: E402

#: The requests in progress. The event loop itself keeps only weak references to its tasks.
_requests: set[asyncio.Task[None]] = set()


async def application(scope: Any, receive: Any, send: Any) -> None:
    """Pass a WebSocket to `tables.lobby.sockets`, and an HTTP request to Django."""
    # daphne sends no lifespan events, so the first connection starts the manager if `serve` hasn't.
    manager.open()
    if settings.PROXIES:
        scope = {**scope, "client": _client(scope)}
    if scope["type"] == "websocket":
        await sockets(scope, receive, send)
    elif scope["type"] == "http":
        # daphne cancels a request ten seconds after its client has gone. Django gives a pooled
        # connection back only at a request's very end, so it must get there.
        request = asyncio.create_task(_answer(scope, receive, send))
        _requests.add(request)
        request.add_done_callback(_requests.discard)
        await asyncio.shield(request)
    else:
        raise ValueError(f"There is nothing here for {scope['type']}.")


async def _answer(scope: Any, receive: Any, send: Any) -> None:
    async with ThreadSensitiveContext():
        try:
            await bodies.checked(_http, scope, receive, send)
        except Exception:
            # If sending fails, Django never gives the connection back. This does so, in the
            # request's own thread.
            await sync_to_async(close_old_connections)()
            raise


def _client(scope: Any) -> Any:
    """The client's address, read from X-Forwarded-For by counting back past our own proxies.

    Each proxy adds its caller at the end. Whatever comes before those, the client wrote.
    """
    lines = (value for name, value in scope["headers"] if name == b"x-forwarded-for")
    callers = b",".join(lines).decode("latin-1").split(",")
    try:
        return str(ip_address(callers[-settings.PROXIES].strip())), 0
    except (IndexError, ValueError):
        return scope.get("client")
