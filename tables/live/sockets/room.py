"""A room: one table's sockets in this process, and the dealing loop that they share."""

import asyncio
from collections import Counter
from typing import Protocol

from tables.live import inputs
from tables.live.credentials import Credential
from tables.live.jobs import Frame, Tick
from tables.live.sockets import wire
from tables.live.sockets.changes import Changes
from tables.live.write.writer import Writer

#: A reload takes less than this, so it neither shows a player as away nor hurries the deal.
GRACE_SECONDS = 2.0
#: How long a frame waits for an earlier one that another server has committed.
OVERTAKING_SECONDS = 0.5


class Socket(Protocol):
    player: int | None
    #: What the player was let in by.
    credential: Credential | None
    #: The last version sent; 0 before the first frame.
    version: int
    #: The last version for which coaching was sent.
    coached: int
    #: Whether it has asked for only what changes in the view.
    brief: bool

    def post(self, text: str) -> None:
        """Queue a message, without waiting for the client."""

    def show_out(self) -> None:
        """Leave the room and close: the table is no longer open to this visitor."""

    def sign_out(self) -> None:
        """Leave the room and close: the credential has been revoked."""

    def send_elsewhere(self) -> None:
        """Leave the room and close: another server can reach the database, and this one cannot."""


class Manager(Protocol):
    """What a room needs of its floor."""

    writer: Writer

    @property
    def relaying(self) -> bool:
        """Whether other servers' frames may be on their way."""

    def attend(self, table: int, player: int) -> None:
        """Store whether the player is connected here."""

    def forget(self, room: "Room") -> None: ...


class Room:
    def __init__(self, table: int, house: Manager) -> None:
        self.table = table
        self.version = 0
        self.deciding: tuple[int, ...] = ()
        self.sockets: set[Socket] = set()
        self._house = house
        self._connected: Counter[int] = Counter()
        self._departing: dict[int, asyncio.TimerHandle] = {}
        self._alarm: asyncio.TimerHandle | None = None
        self._changes = Changes()
        self._early: list[Frame] = []
        self._patience: asyncio.TimerHandle | None = None

    @property
    def shown(self) -> int:
        """The version that every socket here has been sent."""
        return min((socket.version for socket in self.sockets), default=self.version)

    @property
    def players(self) -> set[int]:
        return {*self._connected, *self._departing}

    def enter(self, socket: Socket) -> None:
        """The socket's first frame comes with the writer's next report on this table."""
        self.sockets.add(socket)
        if socket.player is None:
            self.tick()
            return
        self._connected[socket.player] += 1
        if departure := self._departing.pop(socket.player, None):
            departure.cancel()
        self._house.attend(self.table, socket.player)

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
        self._house.writer.submit(Tick(self.table))

    def show(self, frame: Frame) -> None:
        """Frames from several servers may cross. Showing them in order keeps all their events."""
        self._early.append(frame)
        self._catch_up(give_up=not (self._house.relaying and self.sockets))

    def hear(self, frame: Frame) -> None:
        """Another server's frame. It has no coaching, which is worked out here if it is wanted."""
        if frame.coached in self._connected:
            self.tick()
        # With nobody here, the table is left to the server that is dealing it.
        self.show(frame if self.sockets else frame._replace(wakes_at=None))

    def _catch_up(self, give_up: bool) -> None:
        self._early.sort(key=lambda frame: (frame.version, not frame.fresh))
        before = self.version
        while self._early:
            frame = self._early[0]
            if self.version and frame.version - frame.fresh > self.version and not give_up:
                break
            self._send(self._early.pop(0))
        if self._patience and (self.version > before or not self._early):
            self._patience.cancel()
            self._patience = None
        if self._early and not self._patience:
            loop = asyncio.get_running_loop()
            self._patience = loop.call_later(OVERTAKING_SECONDS, self._catch_up, True)
        self._close_if_idle()

    def _send(self, frame: Frame) -> None:
        """Send a committed frame to every socket that lacks it, and sleep until its deadline."""
        if frame.version < self.version:
            return
        self.version, self.deciding = frame.version, frame.deciding
        now = inputs.now()
        whole = wire.table(frame, now)
        since, brief = 0, whole
        if any(socket.brief for socket in self.sockets) and (step := self._changes.step(frame)):
            since, brief = step[0], wire.table(frame, now, changed=step[1])
        for socket in self.sockets:
            if not socket.version:
                socket.post(wire.table(frame._replace(events="[]"), now))
            elif socket.version < frame.version:
                socket.post(brief if socket.brief and socket.version == since else whole)
            socket.version = frame.version
            coaching = frame.coaching
            if coaching and socket.player == coaching[0] and socket.coached < frame.version:
                socket.coached = frame.version
                socket.post(wire.coaching(frame.version, coaching[1]))
        for player in frame.away:
            # An operator may have put them in, or this server may have been taken for lost.
            if player in self._connected:
                self._house.attend(self.table, player)
        self._sleep_until(frame.wakes_at, now)

    def _sleep_until(self, wakes_at: int | None, now: int) -> None:
        if self._alarm:
            self._alarm.cancel()
        self._alarm = None
        if wakes_at is not None:
            self._alarm = asyncio.get_running_loop().call_later((wakes_at - now) / 1000, self.tick)

    def _depart(self, player: int) -> None:
        del self._departing[player]
        self._house.attend(self.table, player)

    def _close_if_idle(self) -> None:
        if not (self.sockets or self._departing or self._alarm or self._early):
            self._house.forget(self)
