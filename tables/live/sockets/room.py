"""A room: one table's sockets on this server, and the timer that keeps the house dealing there.

`manager` gives it each frame, whether this server committed it or `cluster.relay` brought it from
another. The room puts the frames in order, has `wire` encode them, and posts them to each socket's
`consumer`. When a frame's deadline comes, it submits a `Tick` to `write.writer`.
"""

import asyncio
from collections import Counter
from typing import Protocol

from tables.live import inputs
from tables.live.credentials import Credential
from tables.live.jobs import Frame, Tick
from tables.live.sockets import wire
from tables.live.sockets.changes import Changes
from tables.live.write.writer import Writer

#: How long a player still counts as present after their last socket closes. A reload takes less,
#: so it neither shows a player as away nor hurries the deal.
GRACE_SECONDS = 2.0
#: How long a frame waits for an earlier one that another server has committed.
OVERTAKING_SECONDS = 0.5


class Socket(Protocol):
    """What a room needs of a socket. `consumer.TableConsumer` provides it."""

    player: int | None
    #: The token or session with which the player connected.
    credential: Credential | None
    #: The last version sent; 0 before the first frame.
    version: int
    #: The last version for which coaching was sent.
    coached: int
    #: Whether it has asked for only what changes in the view.
    brief: bool

    def post(self, text: str) -> None:
        """Queue a message, without waiting for the client."""

    def close_no_access(self) -> None:
        """Leave the room and close: the table is no longer open to this visitor."""

    def sign_out(self) -> None:
        """Leave the room and close: the credential has been revoked."""

    def send_elsewhere(self) -> None:
        """Leave the room and close: another server can reach the database, and this one cannot."""


class Manager(Protocol):
    """What a room needs of its manager. `manager.RoomManager` provides it."""

    writer: Writer

    @property
    def relaying(self) -> bool:
        """Whether other servers' frames may be on their way."""

    def attend(self, table: int, player: int) -> None:
        """Store whether the player is connected here."""

    def forget(self, room: "Room") -> None: ...


class Room:
    """One table's sockets on this server. It lasts while it has a socket, a timer or a frame."""

    def __init__(self, table: int, manager: Manager) -> None:
        self.table = table
        self.version = 0
        #: The players whose turn it was in the last frame.
        self.deciding: tuple[int, ...] = ()
        self.sockets: set[Socket] = set()
        self._manager = manager
        self._connected: Counter[int] = Counter()
        #: Players whose last socket closed less than `GRACE_SECONDS` ago.
        self._departing: dict[int, asyncio.TimerHandle] = {}
        self._deadline_timer: asyncio.TimerHandle | None = None
        self._changes = Changes()
        #: Frames that arrived before an earlier one, and are waiting for it.
        self._pending: list[Frame] = []
        self._gap_timer: asyncio.TimerHandle | None = None

    @property
    def shown(self) -> int:
        """The version that every socket here has been sent."""
        return min((socket.version for socket in self.sockets), default=self.version)

    @property
    def players(self) -> set[int]:
        """The players who are connected here, or were until a moment ago."""
        return {*self._connected, *self._departing}

    def enter(self, socket: Socket) -> None:
        """Add a socket. Its first frame comes with the writer's next report on this table."""
        self.sockets.add(socket)
        if socket.player is None:
            self.tick()
            return
        self._connected[socket.player] += 1
        if departure := self._departing.pop(socket.player, None):
            departure.cancel()
        self._manager.attend(self.table, socket.player)

    def exit(self, socket: Socket) -> None:
        """Remove a socket. If it was its player's last, they are away after `GRACE_SECONDS`."""
        self.sockets.remove(socket)
        if (player := socket.player) is not None:
            self._connected[player] -= 1
            if not self._connected[player]:
                del self._connected[player]
                loop = asyncio.get_running_loop()
                self._departing[player] = loop.call_later(GRACE_SECONDS, self._depart, player)
        self._close_if_idle()

    def tick(self) -> None:
        """Ask the writer to do whatever is due at the table, and to report how it stands."""
        self._manager.writer.submit(Tick(self.table))

    def show(self, frame: Frame) -> None:
        """Send a frame to the sockets, in the order of versions.

        Frames from several servers may arrive out of order. One that comes early waits up to
        `OVERTAKING_SECONDS` for the one before it, so that no events are lost.
        """
        self._pending.append(frame)
        self._catch_up(give_up=not (self._manager.relaying and self.sockets))

    def show_relayed(self, frame: Frame) -> None:
        """Show a frame that another server committed.

        Coaching is never relayed, so if the trainee is connected here, a tick works it out again.
        """
        if frame.coached in self._connected:
            self.tick()
        # With nobody here, the table is left to the server that is dealing it.
        self.show(frame if self.sockets else frame._replace(wakes_at=None))

    def _catch_up(self, give_up: bool) -> None:
        """Send the pending frames that are next in order, or all of them if `give_up` is set."""
        self._pending.sort(key=lambda frame: (frame.version, not frame.fresh))
        before = self.version
        while self._pending:
            frame = self._pending[0]
            if self._follows_a_gap(frame) and not give_up:
                break
            self._send(self._pending.pop(0))
        if self._gap_timer and (self.version > before or not self._pending):
            self._gap_timer.cancel()
            self._gap_timer = None
        if self._pending and not self._gap_timer:
            loop = asyncio.get_running_loop()
            self._gap_timer = loop.call_later(OVERTAKING_SECONDS, self._catch_up, True)
        self._close_if_idle()

    def _follows_a_gap(self, frame: Frame) -> bool:
        """Whether sending this frame now would skip the events of some version."""
        if not self.version:
            return False
        # A frame that is not fresh has no events, so the one that made its version must come first.
        needed = frame.version - 1 if frame.fresh else frame.version
        return needed > self.version

    def _send(self, frame: Frame) -> None:
        """Send a frame to every socket that lacks it, and set the timer for its deadline."""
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
            # The table has them as away, yet they may be connected here: an operator has just
            # assigned them as its trainee, or this server was wrongly thought to have gone.
            if player in self._connected:
                self._manager.attend(self.table, player)
        self._sleep_until(frame.wakes_at, now)

    def _sleep_until(self, wakes_at: int | None, now: int) -> None:
        if self._deadline_timer:
            self._deadline_timer.cancel()
        self._deadline_timer = None
        if wakes_at is not None:
            self._deadline_timer = asyncio.get_running_loop().call_later(
                (wakes_at - now) / 1000, self.tick
            )

    def _depart(self, player: int) -> None:
        del self._departing[player]
        self._manager.attend(self.table, player)

    def _close_if_idle(self) -> None:
        if not (self.sockets or self._departing or self._deadline_timer or self._pending):
            self._manager.forget(self)
