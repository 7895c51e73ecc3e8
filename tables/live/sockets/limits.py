"""What one client may ask of a server. Each limit is far above anything that play needs."""

import time

#: Of a message, in characters; and of the arrays and objects inside one another in it.
LONGEST_MESSAGE = 8192
DEEPEST_NESTING = 8
#: On one socket. Past this, a message is refused.
COMMANDS_A_SECOND, COMMAND_BURST = 100, 300
#: One socket's commands that are waiting for the database.
MOST_IN_FLIGHT = 400
#: On one server.
SOCKETS_FOR_A_PLAYER = 64

#: Past any of these, the socket is dropped.
LARGEST_FRAME = 64 * 1024
FRAMES_A_SECOND, FRAME_BURST = 400, 2000
BYTES_A_SECOND, BYTE_BURST = 256 * 1024, 2 * 1024 * 1024
MOST_UNREAD_BYTES = 1024 * 1024

#: Of an HTTP request's line and headers together, in bytes. Twisted has the same limit built in.
LARGEST_HEAD = 16 * 1024
#: In characters. The time to parse one grows with the square of its length.
LONGEST_CONTENT_TYPE = 512
#: Of an HTTP request's body, in bytes.
LARGEST_FORM = 256 * 1024
#: The same on a route that takes files: for a multipart form, and for any other body.
LARGEST_BODY = 16 * 1024 * 1024
LARGEST_PASTE = 2560 * 1024

#: Connections waiting to be accepted: room for a whole school at once.
BACKLOG = 1024

#: The code with which a socket is closed for passing a limit.
PAST_A_LIMIT = 4429


class TokenBucket:
    """A token bucket."""

    def __init__(self, a_second: float, burst: float) -> None:
        self._a_second = a_second
        self._burst = self._left = burst
        self._when = time.monotonic()

    def spend(self, amount: float = 1) -> bool:
        """False, with nothing spent, if there is not that much left."""
        now = time.monotonic()
        self._left = min(self._burst, self._left + (now - self._when) * self._a_second)
        self._when = now
        if amount > self._left:
            return False
        self._left -= amount
        return True


class TrafficLimit:
    """Whether a socket is still within what it may send at all."""

    def __init__(self) -> None:
        self._frames = TokenBucket(FRAMES_A_SECOND, FRAME_BURST)
        self._bytes = TokenBucket(BYTES_A_SECOND, BYTE_BURST)

    def admits(self, *, frames: int = 0, size: int = 0) -> bool:
        return self._frames.spend(frames) if frames else self._bytes.spend(size)
