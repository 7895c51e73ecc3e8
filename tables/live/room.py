"""A room: one table's sockets in this process, and the dealing loop that they share."""

import asyncio
from collections import Counter
from collections.abc import Callable
from typing import Protocol

from tables.live import chance, wire
from tables.live.jobs import Attend, Frame, Tick
from tables.live.writer import Writer

#: A reload takes less than this, so it neither shows a player as away nor hurries the deal.
GRACE_SECONDS = 2.0


class Socket(Protocol):
    player: int | None
    #: The last version sent; 0 before the first frame.
    version: int

    def post(self, text: str) -> None:
        """Queue a message, without waiting for the client."""


class Room:
    def __init__(self, table: int, writer: Writer, on_idle: Callable[["Room"], None]) -> None:
        self.table = table
        self.version = 0
        self.deciding: tuple[int, ...] = ()
        self.sockets: set[Socket] = set()
        self._writer = writer
        self._on_idle = on_idle
        self._connected: Counter[int] = Counter()
        self._departing: dict[int, asyncio.TimerHandle] = {}
        self._alarm: asyncio.TimerHandle | None = None

    @property
    def shown(self) -> int:
        """The version that every socket here has been sent."""
        return min((socket.version for socket in self.sockets), default=self.version)

    def enter(self, socket: Socket) -> None:
        """The socket's first frame comes with the writer's next report on this table."""
        self.sockets.add(socket)
        if socket.player is None:
            self.tick()
            return
        self._connected[socket.player] += 1
        if departure := self._departing.pop(socket.player, None):
            departure.cancel()
        self._writer.submit(Attend(self.table, socket.player, True))

    def exit(self, socket: Socket) -> None:
        self.sockets.remove(socket)
        if (player := socket.player) is not None:
            self._connected[player] -= 1
            if not self._connected[player]:
                del self._connected[player]
                loop = asyncio.get_running_loop()
                self._departing[player] = loop.call_later(GRACE_SECONDS, self._depart, player)
        self._close_if_idle()

    def tick(self) -> None:
        self._writer.submit(Tick(self.table))

    def show(self, frame: Frame) -> None:
        """Send a committed frame to every socket that lacks it, and sleep until its deadline."""
        if frame.version < self.version:
            return
        self.version, self.deciding = frame.version, frame.deciding
        now = chance.now()
        text = wire.table(frame, now)
        for socket in self.sockets:
            if socket.version < frame.version:
                first = not socket.version
                socket.version = frame.version
                socket.post(wire.table(frame._replace(events="[]"), now) if first else text)
                if frame.coaching and socket.player == frame.coaching[0]:
                    socket.post(wire.coaching(frame.version, frame.coaching[1]))
        for player in frame.away:
            # Another process, starting up or losing its own socket, cannot know of ours.
            if player in self._connected:
                self._writer.submit(Attend(self.table, player, True))
        self._sleep_until(frame.wakes_at, now)
        self._close_if_idle()

    def _sleep_until(self, wakes_at: int | None, now: int) -> None:
        if self._alarm:
            self._alarm.cancel()
        self._alarm = None
        if wakes_at is not None:
            self._alarm = asyncio.get_running_loop().call_later((wakes_at - now) / 1000, self.tick)

    def _depart(self, player: int) -> None:
        del self._departing[player]
        self._writer.submit(Attend(self.table, player, False))

    def _close_if_idle(self) -> None:
        if not (self.sockets or self._departing or self._alarm):
            self._on_idle(self)
