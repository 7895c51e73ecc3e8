"""Runs the site under daphne, with the hooks that hold a client to the limits.

By itself daphne queues without limit in both directions, below anything that an application can
see. Importing this module installs Twisted's reactor.
"""

import asyncio
import logging
import sys
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import unquote

from daphne.server import Server, twisted_loop  # isort: skip (it must choose the reactor first)
from daphne.endpoints import build_endpoint_description_strings
from daphne.http_protocol import WebRequest
from daphne.ws_protocol import WebSocketProtocol
from twisted.internet import reactor

from casino import bodies
from casino.servers.guard import GuardedSocket
from tables.live import metrics
from tables.live.sockets import limits

log = logging.getLogger(__name__)

#: The time allowed for a dropped socket's last answers to go out, and then for its close frame.
_FLUSH_SECONDS = 1.0
#: How long a download waits for its reader. Meanwhile it keeps a thread and a database connection.
STALLED_READER_SECONDS = 60.0
#: On Windows daphne waits with `select()`, which ends the process when it is given more than 512
#: sockets. The rest of them are left for the listener, the event loop and Redis.
MOST_ON_WINDOWS = 500
MOST_CONNECTIONS = MOST_ON_WINDOWS if sys.platform == "win32" else None
#: Under that limit, how long a browser may keep a connection that it is not using.
_IDLE_SECONDS = 5


class _UnreadOutput:
    """Tracks whether a connection's output is piling up unread.

    It is a Twisted push producer: the transport pauses it when its buffer fills, and resumes it
    once that has drained.
    """

    def __init__(self) -> None:
        #: The bytes counted since the transport's buffer filled. None while it has room.
        self.unread: int | None = None
        self.drained = asyncio.Event()

    def pauseProducing(self) -> None:
        if self.unread is None:
            self.unread = 0
        self.drained.clear()

    def resumeProducing(self) -> None:
        self.unread = None
        self.drained.set()

    def stopProducing(self) -> None:
        self.drained.set()


class _Socket(GuardedSocket, WebSocketProtocol):  # type: ignore[misc]
    """daphne's WebSocket, reporting its traffic to `GuardedSocket`."""

    def __init__(self) -> None:
        super().__init__()
        self._output = _UnreadOutput()

    def onOpen(self) -> None:
        # Until now the producer was the HTTP channel that this socket began as.
        self.transport.unregisterProducer()
        self.transport.registerProducer(self._output, True)
        self.transport.resumeProducing()
        super().onOpen()

    def dataReceived(self, data: bytes) -> None:
        if self.admit(size=len(data)):
            super().dataReceived(data)

    def onFrameBegin(self) -> None:
        self.admit(frames=1)  # If it is one too many, `processData` reads no further.
        super().onFrameBegin()

    def processData(self) -> bool:
        return not self.dropped and bool(super().processData())

    def sendData(self, data: bytes, *args: Any, **kwargs: Any) -> None:
        if self._output.unread is not None:
            self._output.unread += len(data)
            if not self.may_queue(self._output.unread):
                return
        super().sendData(data, *args, **kwargs)

    def serverSend(self, content: str | bytes, binary: bool = False) -> None:
        """Ignore a message that comes while the socket is closing. autobahn would raise."""
        if self.state in (self.STATE_CONNECTING, self.STATE_OPEN):
            super().serverSend(content, binary)

    def check_timeouts(self) -> None:
        """Keep pinging if the wall clock, by which daphne times its pings, has been set back."""
        self.last_ping: float = min(self.last_ping, time.time())
        super().check_timeouts()

    def close_and_abort(self, code: int) -> None:
        self.transport.pauseProducing()
        self.factory.reactor.callLater(_FLUSH_SECONDS, self._send_close, code)

    def abort(self) -> None:
        self.transport.abortConnection()

    def _send_close(self, code: int) -> None:
        if self.state == self.STATE_OPEN:
            self.sendClose(code)
        self.factory.reactor.callLater(_FLUSH_SECONDS, self.transport.abortConnection)


class _Request(WebRequest):  # type: ignore[misc]
    """An HTTP request that refuses a large body early, and streams at its reader's pace.

    By itself daphne takes in a whole body before Django sees any of it, and waits for no reader.
    """

    _received = 0
    _refused = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        # Twisted would parse every form on the event loop, and nothing would use the result.
        super().__init__(*args, **kwargs, parsePOSTFormSubmission=False)

    async def wait_for_reader(self) -> None:
        """Wait until the earlier parts of a streamed response have gone out, or drop the reader."""
        if self.finished or self.channel is None:
            return
        if self.producer is None:
            self.registerProducer(_UnreadOutput(), True)
        if self.producer.unread is not None:
            try:
                await asyncio.wait_for(self.producer.drained.wait(), STALLED_READER_SECONDS)
            except TimeoutError:
                metrics.DROPPED.labels(limits.NOT_READING).inc()
                self.transport.abortConnection()

    def finish(self) -> None:
        if self.producer is not None:
            self.unregisterProducer()
        super().finish()

    def gotLength(self, length: int | None) -> None:
        super().gotLength(length)
        self._check_size(length or 0)

    def handleContentChunk(self, data: bytes) -> None:
        self._received += len(data)
        if not self.channel.length:  # The body is chunked, and has stated no length.
            self._check_size(self._received)
        if not self._refused:
            super().handleContentChunk(data)

    def process(self) -> Any:
        return None if self._refused else super().process()

    def _check_size(self, size: int) -> None:
        """If the body is too large at this size, send the refusal and discard the rest."""
        if self._refused or size <= limits.LARGEST_FORM:
            return
        channel = self.channel
        # The request itself is given its path only once its body is all there.
        path = unquote(channel._path.decode("latin-1").partition("?")[0])
        lines = self.requestHeaders.getAllRawHeaders()
        headers = {name.lower(): b",".join(values) for name, values in lines}
        if response := bodies.refusal(path, headers, size):
            self._refused = True
            self.requestHeaders.removeHeader(b"Expect")
            status = f"HTTP/1.1 {response.status_code} {response.reason_phrase}\r\n"
            channel.transport.write(status.encode() + response.serialize())
            channel.dataReceived = lambda data: None
            channel.callLater(bodies.DISCARDING_SECONDS, channel.transport.abortConnection)


class _Server(Server):  # type: ignore[misc]
    """daphne's server, using the socket and request classes above."""

    def __init__(self, application: Any, endpoint: str, ready: Callable[[], None]) -> None:
        def install_hooks() -> None:
            """Run as daphne starts, since it makes its factories only then."""
            self.ws_factory.protocol = _Socket
            # Fail with a close frame that gives the reason, such as 1009 for a message too big.
            self.ws_factory.setProtocolOptions(failByDrop=False)
            build = self.http_factory.buildProtocol

            def build_guarded(address: Any) -> Any:
                channel = build(address)
                channel.requestFactory = _Request
                # Twisted limits the whole head, and each line of it.
                channel._channel.totalHeadersSize = limits.LARGEST_HEAD
                channel._channel.MAX_LENGTH = limits.LARGEST_HEAD
                return channel if self._has_room_for(channel) else None

            self.http_factory.buildProtocol = build_guarded
            ready()

        self._channels: list[Any] = []
        self._warned_full = False
        super().__init__(
            application,
            [endpoint],
            ready_callable=install_hooks,
            request_buffer_size=64 * 1024,
            websocket_max_message_size=limits.LARGEST_FRAME,
            websocket_max_frame_size=limits.LARGEST_FRAME,
            ping_interval=limits.PING_SECONDS,
            ping_timeout=limits.PONG_SECONDS,
        )

    def _has_room_for(self, channel: Any) -> bool:
        """Count a new connection against `MOST_CONNECTIONS`, and say whether it fits.

        One that does not fit gets no protocol, so Twisted closes it without ever waiting on it.
        """
        if MOST_CONNECTIONS is None:
            return True
        self._channels = [one for one in self._channels if not one.transport.disconnected]
        if len(self._channels) < MOST_CONNECTIONS:
            channel.timeOut = _IDLE_SECONDS
            self._channels.append(channel._channel)  # Only the inner one has the transport.
            return True
        metrics.DROPPED.labels("server_full").inc()
        if not self._warned_full:
            self._warned_full = True
            log.warning(
                "daphne holds %d connections on Windows, and is turning more away. "
                "`serve --server uvicorn` has no such limit.",
                MOST_CONNECTIONS,
            )
        return False

    async def handle_reply(self, protocol: Any, message: dict[str, Any]) -> None:
        if message.get("more_body"):
            await protocol.wait_for_reader()
        await super().handle_reply(protocol, message)


def run(application: Any, address: str, port: int, ready: Callable[[int], None]) -> bool:
    """Serve until stopped, and return whether the server started.

    `ready` is called with the port, on the event loop, once the server is listening.
    """
    [endpoint] = build_endpoint_description_strings(host=address, port=port)

    def listening() -> None:
        twisted_loop.call_soon(ready, server.listening_addresses[0][1])

    # Twisted's timers would stand still for as long as the wall clock was set back.
    reactor.seconds = time.monotonic  # type: ignore[method-assign, misc]
    server: Any = _Server(application, f"{endpoint}:backlog={limits.BACKLOG}", listening)
    server.run()
    return not server.abort_start
