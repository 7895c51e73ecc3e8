"""daphne, with bounds on what one client can make it hold.

By itself it queues without limit in both directions, below anything that an application can see.
Importing this installs Twisted's reactor.
"""

import asyncio
from collections.abc import Callable
from typing import Any

from daphne.server import Server, twisted_loop  # isort: skip (it must choose the reactor first)
from daphne.endpoints import build_endpoint_description_strings
from daphne.http_protocol import WebRequest
from daphne.ws_protocol import WebSocketProtocol

from tables.live import limits, metrics

#: Time for a flooder's last answers, and its reason, to go out.
_PARTING_SECONDS = 1.0
#: A download that waits for its reader keeps a thread and a database connection, so not for ever.
STALLED_READER_SECONDS = 60.0


class _Backlog:
    """A Twisted push producer: the transport pauses it from when it fills until it has drained."""

    def __init__(self) -> None:
        self.unread: int | None = None
        self.drained = asyncio.Event()

    def pauseProducing(self) -> None:
        self.unread = self.unread or 0
        self.drained.clear()

    def resumeProducing(self) -> None:
        self.unread = None
        self.drained.set()

    def stopProducing(self) -> None:
        self.drained.set()


class _Socket(WebSocketProtocol):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self._gate = limits.Floodgate()
        self._backlog = _Backlog()
        self._dropped = False

    def onOpen(self) -> None:
        # Until now the producer was the HTTP channel that this socket began as.
        self.transport.unregisterProducer()
        self.transport.registerProducer(self._backlog, True)
        self.transport.resumeProducing()
        super().onOpen()

    def dataReceived(self, data: bytes) -> None:
        if not self._gate.admits(size=len(data)):
            self._drop_flooder()
        if not self._dropped:
            super().dataReceived(data)

    def onFrameBegin(self) -> None:
        """Counts the protocol's own pings and a message's fragments too."""
        if not self._gate.admits(frames=1):
            self._drop_flooder()
        super().onFrameBegin()

    def processData(self) -> bool:
        return not self._dropped and bool(super().processData())

    def sendData(self, data: bytes, *args: Any, **kwargs: Any) -> None:
        if self._backlog.unread is not None:
            self._backlog.unread += len(data)
            if self._backlog.unread > limits.MOST_UNREAD_BYTES:
                if self._drop("not_reading"):
                    self.transport.abortConnection()
                return
        super().sendData(data, *args, **kwargs)

    def serverSend(self, content: str | bytes, binary: bool = False) -> None:
        """autobahn raises for a message that comes while the socket is closing."""
        if self.state in (self.STATE_CONNECTING, self.STATE_OPEN):
            super().serverSend(content, binary)

    def _drop_flooder(self) -> None:
        if self._drop("flooding"):
            self.transport.pauseProducing()
            self.factory.reactor.callLater(_PARTING_SECONDS, self._part)

    def _part(self) -> None:
        if self.state == self.STATE_OPEN:
            self.sendClose(limits.PAST_A_LIMIT)
        self.factory.reactor.callLater(_PARTING_SECONDS, self.transport.abortConnection)

    def _drop(self, reason: str) -> bool:
        """True the first time."""
        first, self._dropped = not self._dropped, True
        if first:
            metrics.DROPPED.labels(reason).inc()
        return first


class _Request(WebRequest):  # type: ignore[misc]
    """daphne takes in a whole body before Django sees any of it, and waits for no reader."""

    _received = 0

    async def wait_for_reader(self) -> None:
        """Before a part of a streamed response: until the earlier parts have gone out."""
        if self.finished or self.channel is None:
            return
        if self.producer is None:
            self.registerProducer(_Backlog(), True)
        if self.producer.unread is not None:
            try:
                await asyncio.wait_for(self.producer.drained.wait(), STALLED_READER_SECONDS)
            except TimeoutError:
                metrics.DROPPED.labels("not_reading").inc()
                self.transport.abortConnection()

    def finish(self) -> None:
        if self.producer is not None:
            self.unregisterProducer()
        super().finish()

    def gotLength(self, length: int | None) -> None:
        super().gotLength(length)
        if length is not None and length > limits.LARGEST_BODY:
            self._refuse()

    def handleContentChunk(self, data: bytes) -> None:
        self._received += len(data)
        if self._received > limits.LARGEST_BODY:
            self._refuse()
        else:
            super().handleContentChunk(data)

    def process(self) -> Any:
        return super().process() if self._received <= limits.LARGEST_BODY else None

    def _refuse(self) -> None:
        self._received = limits.LARGEST_BODY + 1
        if not self.channel.transport.disconnecting:
            self.channel.transport.write(b"HTTP/1.1 413 Content Too Large\r\n\r\n")
            self.channel.loseConnection()


class _Guarded(Server):  # type: ignore[misc]
    def __init__(self, application: Any, endpoint: str, ready: Callable[[], None]) -> None:
        def guard() -> None:
            """daphne makes its factories only as it starts."""
            self.ws_factory.protocol = _Socket
            # With a close frame that gives the reason, such as 1009 for a message too big.
            self.ws_factory.setProtocolOptions(failByDrop=False)
            build = self.http_factory.buildProtocol

            def build_guarded(address: Any) -> Any:
                channel = build(address)
                channel.requestFactory = _Request
                return channel

            self.http_factory.buildProtocol = build_guarded
            ready()

        super().__init__(
            application,
            [endpoint],
            ready_callable=guard,
            websocket_max_message_size=limits.LARGEST_FRAME,
            websocket_max_frame_size=limits.LARGEST_FRAME,
        )

    async def handle_reply(self, protocol: Any, message: dict[str, Any]) -> None:
        if message.get("more_body"):
            await protocol.wait_for_reader()
        await super().handle_reply(protocol, message)


def run(application: Any, address: str, port: int, ready: Callable[[int], None]) -> bool:
    """Until it is stopped. `ready` is told the port, on the event loop."""
    [endpoint] = build_endpoint_description_strings(host=address, port=port)

    def listening() -> None:
        twisted_loop.call_soon(ready, server.listening_addresses[0][1])

    server: Any = _Guarded(application, f"{endpoint}:backlog={limits.BACKLOG}", listening)
    server.run()
    return not server.abort_start
