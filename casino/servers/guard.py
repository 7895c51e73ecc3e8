"""When a WebSocket is dropped, how, and how that is counted: the same under every server.

A flood, or output that piles up unread, happens below anything that an ASGI application can see. So
each server's socket class mixes in `GuardedSocket`, reports its traffic to it, and supplies the two
ways of ending a connection. The numbers are in `tables.live.sockets.limits`.
"""

from abc import ABC, abstractmethod
from typing import Any

from tables.live import metrics
from tables.live.sockets import limits


class GuardedSocket(ABC):
    """A mixin for a server's WebSocket protocol, which drops a client that passes a limit.

    A socket is dropped and counted once, for the first limit that it passes.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        #: Once this is set, nothing more that the client sends may be processed.
        self.dropped = False
        self._traffic = limits.TrafficLimit()

    @abstractmethod
    def close_and_abort(self, code: int) -> None:
        """Stop reading, send a close frame, and end the connection without awaiting a reply."""

    @abstractmethod
    def abort(self) -> None:
        """End the connection now, and discard whatever is unsent."""

    def admit(self, *, frames: int = 0, size: int = 0) -> bool:
        """Count either frames or bytes that have arrived, and say whether to process them.

        The frames must include the protocol's own pings, and each fragment of a message.
        """
        if not self._traffic.admits(frames=frames, size=size) and self._drop(limits.FLOODING):
            self.close_and_abort(limits.PAST_A_LIMIT)
        return not self.dropped

    def may_queue(self, unread: int) -> bool:
        """Say whether this many bytes in all may wait for the client. If not, it is dropped."""
        if unread <= limits.MOST_UNREAD_BYTES:
            return True
        if self._drop(limits.NOT_READING):
            self.abort()  # A close frame would only wait behind the rest.
        return False

    def _drop(self, reason: str) -> bool:
        """Mark the socket as dropped, and count it. Return False if it was dropped already."""
        if self.dropped:
            return False
        self.dropped = True
        metrics.DROPPED.labels(reason).inc()
        return True
