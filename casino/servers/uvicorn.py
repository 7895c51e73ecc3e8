"""uvicorn, with the same bounds on a client as daphne has."""

import asyncio
import signal
from collections.abc import Callable
from typing import Any

from uvicorn import Config, Server
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol

from tables.live import metrics
from tables.live.sockets import limits


class _Socket(WebSocketsSansIOProtocol):
    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        super().connection_made(transport)
        self._gate = limits.TrafficLimit()
        self.transport.set_write_buffer_limits(limits.MOST_UNREAD_BYTES)
        # Counted as they are handed on: the protocol's own pings and a message's fragments too.
        received = self.conn.events_received
        self.conn.events_received = lambda: self._counted(received())  # type: ignore[method-assign]

    def data_received(self, data: bytes) -> None:
        if self._gate.admits(size=len(data)):
            super().data_received(data)
        else:
            self._drop_flooder()

    def pause_writing(self) -> None:
        """uvicorn would wait for the reader, for as long as that takes."""
        metrics.DROPPED.labels("not_reading").inc()
        self.transport.abort()

    async def send(self, message: Any) -> None:
        """uvicorn raises for a message that comes while the socket is closing."""
        if not (self.transport.is_closing() or self.close_sent):
            await super().send(message)

    def _counted(self, frames: list[Any]) -> list[Any]:
        if self._gate.admits(frames=len(frames)):
            return frames
        self._drop_flooder()
        return []

    def _drop_flooder(self) -> None:
        metrics.DROPPED.labels("flooding").inc()
        self.conn.fail(limits.PAST_A_LIMIT)
        self.transport.write(b"".join(self.conn.data_to_send()))
        self.transport.abort()


class _Connection(HttpToolsProtocol):
    """By itself, uvicorn collects a request's line and headers without limit."""

    #: The bytes received since a request's head was last complete. None during its body.
    _head: int | None = 0

    def data_received(self, data: bytes) -> None:
        if self._head is not None:
            self._head += len(data)
        super().data_received(data)
        if (self._head or 0) > limits.LARGEST_HEAD and not self.transport.is_closing():
            self.send_400_response("The request's headers are too large.")

    def on_headers_complete(self) -> None:
        self._head = None
        super().on_headers_complete()

    def on_message_complete(self) -> None:
        self._head = 0
        super().on_message_complete()


def run(application: Any, address: str, port: int, ready: Callable[[int], None]) -> bool:
    """Until it is stopped. `ready` is told the port, on the event loop."""

    class Announcing(Server):
        async def startup(self, sockets: Any = None) -> None:
            await super().startup(sockets)
            ready(self.servers[0].sockets[0].getsockname()[1])

    config = Config(
        application,
        host=address,
        port=port,
        backlog=limits.BACKLOG,
        http=_Connection,
        ws=_Socket,
        ws_max_size=limits.LARGEST_FRAME,
        # A frame is encoded once for its whole table. Deflating would do it for each socket.
        ws_per_message_deflate=False,
        interface="asgi3",
        lifespan="off",
        proxy_headers=False,
        log_config=None,
        access_log=False,
        timeout_graceful_shutdown=2,
    )
    # Once it has stopped, uvicorn raises again the signal that stopped it.
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda *_: None)
    server = Announcing(config)
    server.run()
    return server.started
