"""The limits on what one client may ask of a server. Each is far above anything that play needs.

Every number is set here, once. `consumer` and `wire` enforce those on commands,
`casino.servers.guard` those on a socket's traffic, and `casino.bodies` those on HTTP bodies.
"""

import time

#: The most characters in a message, and the most arrays and objects inside one another in it.
LONGEST_MESSAGE = 8192
DEEPEST_NESTING = 8
#: The rate of commands on one socket. Past it, a command is refused.
COMMANDS_A_SECOND, COMMAND_BURST = 100, 300
#: The most commands from one socket that may be waiting for the database.
MOST_IN_FLIGHT = 400
#: The most sockets that one player may have open on one server.
SOCKETS_FOR_A_PLAYER = 64

#: Past any of these, the socket is dropped. A frame here is the WebSocket protocol's.
LARGEST_FRAME = 64 * 1024
FRAMES_A_SECOND, FRAME_BURST = 400, 2000
BYTES_A_SECOND, BYTE_BURST = 256 * 1024, 2 * 1024 * 1024
MOST_UNREAD_BYTES = 1024 * 1024
#: How often the server pings a socket, and how long it waits for the pong before closing it.
PING_SECONDS, PONG_SECONDS = 20, 30

#: The most bytes in an HTTP request's line and headers together.
LARGEST_HEAD = 16 * 1024
#: The most characters in a Content-Type. The time to parse one grows with the square of its length.
LONGEST_CONTENT_TYPE = 512
#: The most bytes in an HTTP request's body.
LARGEST_FORM = 256 * 1024
#: The same on a route that takes files: for a multipart form, and for any other body.
LARGEST_BODY = 16 * 1024 * 1024
LARGEST_PASTE = 2560 * 1024

#: The most connections waiting to be accepted: room for a whole school at once.
BACKLOG = 1024

#: The code with which a socket is closed for passing a limit.
PAST_A_LIMIT = 4429
#: The reasons under which `metrics.DROPPED` counts a client that sent too much, or read too little.
FLOODING, NOT_READING = "flooding", "not_reading"


class TokenBucket:
    """A rate limit: it holds up to `burst` tokens, and regains `a_second` of them each second."""

    def __init__(self, a_second: float, burst: float) -> None:
        self._a_second = a_second
        self._burst = self._left = burst
        self._when = time.monotonic()

    def spend(self, amount: float = 1) -> bool:
        """Take that many tokens. If there are too few, take none and return False."""
        now = time.monotonic()
        self._left = min(self._burst, self._left + (now - self._when) * self._a_second)
        self._when = now
        if amount > self._left:
            return False
        self._left -= amount
        return True


class TrafficLimit:
    """The limits on the frames and on the bytes that one socket may send."""

    def __init__(self) -> None:
        self._frames = TokenBucket(FRAMES_A_SECOND, FRAME_BURST)
        self._bytes = TokenBucket(BYTES_A_SECOND, BYTE_BURST)

    def admits(self, *, frames: int = 0, size: int = 0) -> bool:
        """Count either frames or bytes that have arrived, and say if they are within the limit."""
        if frames:
            return self._frames.spend(frames)
        return self._bytes.spend(size)
