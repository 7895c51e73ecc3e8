"""Runs the site under uvicorn, with the hooks that hold a client to the limits."""

import asyncio
import signal
from collections.abc import Callable
from typing import Any

from uvicorn import Config, Server
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol

from casino.servers.guard import GuardedSocket
from tables.live.sockets import limits


class _Socket(GuardedSocket, WebSocketsSansIOProtocol):
    """uvicorn's WebSocket, reporting its traffic to `GuardedSocket`."""

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        super().connection_made(transport)
        # The transport calls `pause_writing` once it holds more than this.
        self.transport.set_write_buffer_limits(limits.MOST_UNREAD_BYTES)
        # The parser hands on every frame through this method.
        received = self.conn.events_received
        self.conn.events_received = lambda: self._admitted(received())  # type: ignore[method-assign]

    def data_received(self, data: bytes) -> None:
        if self.admit(size=len(data)):
            super().data_received(data)

    def pause_writing(self) -> None:
        """Report the unread output. uvicorn would wait for the reader, however long that took."""
        self.may_queue(self.transport.get_write_buffer_size())

    async def send(self, message: Any) -> None:
        """Ignore a message that comes while the socket is closing. uvicorn would raise."""
        if not (self.transport.is_closing() or self.close_sent):
            await super().send(message)

    def close_and_abort(self, code: int) -> None:
        self.conn.fail(code)
        self.transport.write(b"".join(self.conn.data_to_send()))
        self.abort()

    def abort(self) -> None:
        self.transport.abort()

    def _admitted(self, frames: list[Any]) -> list[Any]:
        return frames if self.admit(frames=len(frames)) else []


class _Connection(HttpToolsProtocol):
    """An HTTP connection that limits a request's line and headers, as uvicorn itself does not."""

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
    """Serve until stopped, and return whether the server started.

    `ready` is called with the port, on the event loop, once the server is listening.
    """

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
        ws_ping_interval=limits.PING_SECONDS,
        ws_ping_timeout=limits.PONG_SECONDS,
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
