"""The ASGI application: Django for HTTP, and a consumer for each table's socket."""

import os
from typing import Any

from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "casino.settings")
_http = get_asgi_application()

from tables.live.floor import floor  # noqa: E402 (models load only once Django is set up)
from tables.lobby.sockets import sockets  # noqa: E402


async def application(scope: Any, receive: Any, send: Any) -> None:
    # daphne sends no lifespan events, so the first connection opens the floor if `serve` hasn't.
    floor.open()
    await (sockets if scope["type"] == "websocket" else _http)(scope, receive, send)
