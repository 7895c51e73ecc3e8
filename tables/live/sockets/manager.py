"""The room manager: this server's rooms, and the sweep that keeps them in step with the database.

Every frame passes through here on its way to a `room`:

- One that this server committed comes from `write.writer` to `_on_commit`, which shows it in the
  table's room and publishes it through `cluster.relay`.
- One that another server committed comes from `cluster.relay` to `_on_relayed`.
- If one was lost, `_repair` finds that through `cluster.sweep`, and asks the writer for the table
  as it stands.
"""

import asyncio
import logging
import math
import time
from collections import Counter, deque
from collections.abc import Callable, Collection, Coroutine
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from contextvars import Context
from functools import partial
from typing import Any, ParamSpec, TypeVar

from django.conf import settings
from django.db import Error

from tables.games.refusal import Refusal
from tables.live import database, inputs
from tables.live.clock import clock
from tables.live.cluster import sweep
from tables.live.cluster.membership import Membership
from tables.live.cluster.relay import Relay
from tables.live.jobs import Answer, Attend, Frame, Report, Tick
from tables.live.sockets import access
from tables.live.sockets.bankrolls import BankrollSubscriptions
from tables.live.sockets.room import Room
from tables.live.write import receipts
from tables.live.write.writer import Writer, writer

log = logging.getLogger(__name__)

SWEEP_SECONDS = 1.0
#: While Redis is down, the sweep is how this server learns of the others' commits, so it runs
#: this often. It does so too while the database is failing.
DEGRADED_SWEEP_SECONDS = 0.25
_CLEARING_SECONDS = 10.0
_RETIRING_SECONDS = 600.0
#: After a database outage, the other servers get this long to rejoin before they count as gone.
_REJOINING_SECONDS = 3.0
#: When the database fails, every server has noticed within this long of the first.
_NOTICING_SECONDS = 4.0

_P = ParamSpec("_P")
_T = TypeVar("_T")


class RoomManager:
    """Connects this server's rooms to the writer, the database and the other servers.

    There is one in a process, `manager`. Its rooms belong to the event loop.
    """

    def __init__(self, writer: Writer) -> None:
        self.writer = writer
        self.bankrolls = BankrollSubscriptions(self.read)
        #: How many sockets each player has here.
        self.sockets: Counter[int] = Counter()
        #: Set once the tables that an earlier server left have been queued for reopening.
        self.ready = asyncio.Event()
        self._rooms: dict[int, Room] = {}
        self._callbacks: deque[Callable[[], object]] = deque()
        self._woken = False
        self._reopen_after = 0.0
        self._membership = Membership()
        self._relay: Relay | None = None
        self._tasks: set[asyncio.Task[None]] = set()
        #: Tables and players whose presence could not be stored.
        self._unstored: set[tuple[int, int]] = set()
        # Sockets read on their own thread. On Channels' shared one, a slow page would stall them.
        self._reader = ThreadPoolExecutor(1, "reader", database.keep_own_connection)
        # So does the sweep, so that a rush of new sockets cannot make this server look frozen.
        self._sweeper = ThreadPoolExecutor(1, "sweeper", database.keep_own_connection)

    def join(self) -> None:
        """Join the cluster, before serving. Raises a `Refusal` for a set-up that cannot work."""
        self._sweeper.submit(self._membership.join).result()

    def open(self) -> None:
        """Start sweeping and taking the writer's reports on the running loop, unless already so."""
        if not self._tasks:
            self._loop = asyncio.get_running_loop()
            self.writer.on_report = lambda report: self.soon(self._on_commit, report)
            self._start(self._keep_sweeping())
            self._start(self._keep_clearing())

    def soon(self, callback: Callable[[_T], object], value: _T) -> None:
        """Run a callback on the event loop, in the order given. The writer's thread calls this."""
        self._callbacks.append(partial(callback, value))
        if not self._woken:  # Waking the loop is a system call, so a whole batch shares one.
            self._woken = True
            with suppress(RuntimeError):  # The loop has closed: the server is stopping.
                self._loop.call_soon_threadsafe(self._run_callbacks)

    def _run_callbacks(self) -> None:
        self._woken = False
        while self._callbacks:
            try:
                self._callbacks.popleft()()
            except Exception:
                log.exception("News of a commit could not be passed on.")

    async def read(self, query: Callable[_P, _T], *args: _P.args, **kwargs: _P.kwargs) -> _T:
        """Run a database query off the event loop. If the database fails, try once more."""
        try:
            return await self._run_query(self._reader, partial(query, *args, **kwargs))
        except database.OUTAGE:  # The connection may only have died while it lay idle.
            return await self._run_query(self._reader, partial(query, *args, **kwargs))

    @property
    def site(self) -> str:
        """The name under which this site keeps everything in Redis."""
        return self._membership.site

    @property
    def relaying(self) -> bool:
        """Whether Redis is up, so that other servers' frames may be on their way."""
        return bool(self._relay and self._relay.up)

    def room(self, table: int) -> Room:
        """The table's room, which is created if there is none."""
        if table not in self._rooms:
            self._rooms[table] = Room(table, self)
        return self._rooms[table]

    def attend(self, table: int, player: int) -> None:
        """Store whether the player is connected here. If that fails, the next sweep tries again."""

        def answered(answer: Answer) -> None:
            if isinstance(answer, Refusal):
                self.soon(self._unstored.add, (table, player))

        present = table in self._rooms and player in self._rooms[table].players
        self.writer.submit(Attend(table, player, present, self.writer.server), answered)

    def forget(self, room: Room) -> None:
        """Discard a room that has nothing left to do."""
        if self._rooms.get(room.table) is room:
            del self._rooms[room.table]

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        task = self._loop.create_task(work, context=Context())
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _run_query(self, thread: ThreadPoolExecutor, query: Callable[[], _T]) -> _T:
        def run() -> _T:
            try:
                return query()
            except Error as error:
                if not database.waited_for_lock(error):
                    database.close_after_error()
                raise

        return await self._loop.run_in_executor(thread, run)

    def _on_commit(self, report: Report) -> None:
        """Send this server's own batch to its sockets, and then to the other servers."""
        for frame in report.frames:
            self.room(frame.table).show(frame)
        for update in report.bankrolls:
            self.bankrolls.tell(update)
        self._update_offers(report.frames, [update.player for update in report.bankrolls])
        if self._relay:
            self._relay.publish(report)

    def _on_relayed(self, frames: list[Frame], moved: list[int]) -> None:
        """Send on another server's frames, and the new bankrolls of the players in `moved`."""
        for frame in frames:
            if room := self._rooms.get(frame.table):
                room.show_relayed(frame)
        self._update_offers(frames, moved)
        if any(player in self.bankrolls.watched for player in moved):
            self._start(self._refresh_bankrolls(moved))

    async def _refresh_bankrolls(self, players: Collection[int]) -> None:
        with suppress(Error):  # The next sweep tries again.
            await self.bankrolls.refresh(players)

    def _update_offers(self, frames: list[Frame], moved: Collection[int]) -> None:
        """Tick the other tables at which these players, whose bankrolls moved, are deciding.

        Chips won or staked at one table change what a player is offered at another.
        """
        if players := set(moved):
            up_to_date = {frame.table for frame in frames}
            for room in self._rooms.values():
                if room.deciding and room.table not in up_to_date and players & set(room.deciding):
                    room.tick()

    async def _keep_sweeping(self) -> None:
        failing_since: float | None = None
        while True:
            # Read before the sweep: only a failure after a peer's success shows that this server
            # alone has lost the database.
            peer_healthy_at = self._relay.peer_healthy_at if self._relay else -math.inf
            try:
                await self._sweep(after_failure=failing_since is not None)
                failing_since = None
            except Error as error:
                if failing_since is None:
                    log.error("The sweep could not read the database: %s", error)
                    failing_since = time.monotonic()
                elif peer_healthy_at > failing_since + _NOTICING_SECONDS:
                    self._send_everyone_elsewhere()
            except Exception:
                log.exception("The sweep failed.")
            if self._relay:
                self._relay.healthy = failing_since is None
            redis_down = self._relay is not None and not self._relay.up
            degraded = redis_down or failing_since is not None
            await asyncio.sleep(DEGRADED_SWEEP_SECONDS if degraded else SWEEP_SECONDS)

    async def _sweep(self, after_failure: bool) -> None:
        """Renew membership and the clock, then catch up with whatever the database holds."""
        running = await self._run_query(self._sweeper, self._membership.refresh)
        await self._run_query(self._sweeper, clock.read)
        self._keep_relaying()
        if after_failure:
            await self._run_query(self._sweeper, database.renew_pool)
            self._reopen_after = self._loop.time() + _REJOINING_SECONDS
        # The first server to start restarts the clocks: the time may have been set while none ran.
        first = not (self.ready.is_set() or self._membership.had_peers)
        self.writer.heartbeat(interrupted=after_failure or first)
        self._store_presence()
        if not self.ready.is_set() or self._loop.time() >= self._reopen_after:
            await self._reopen(running)
        await self._repair()
        await access.close_unwelcome(self._rooms.values(), partial(self._run_query, self._sweeper))

    def _send_everyone_elsewhere(self) -> None:
        """Close every socket, so that its client reconnects to a server that has the database.

        Their tables go on at the other servers, which would soon time these players out.
        """
        for socket in [socket for room in self._rooms.values() for socket in room.sockets]:
            socket.send_elsewhere()

    def _keep_relaying(self) -> None:
        if self._relay:
            self._relay.site = self.site
        elif settings.REDIS_URL:
            self._relay = Relay(self._on_relayed, self.site)
            self._start(self._relay.run())

    def _store_presence(self) -> None:
        """Store the presences that failed before, or all of them if this server's number is new."""
        if self.writer.server != self._membership.server:
            self.writer.server = self._membership.server
            for table, room in self._rooms.items():
                self._unstored.update((table, player) for player in room.players)
        while self._unstored:
            self.attend(*self._unstored.pop())

    async def _reopen(self, running: Collection[int]) -> None:
        """Reopen the tables of servers that have gone, and at the start those that are paused.

        A server that starts alone reopens every table in use. One that joins others leaves their
        tables and clocks alone.
        """
        starting = not self.ready.is_set()
        alone = starting and not self._membership.had_peers
        find = partial(sweep.to_reopen, running, in_use=alone, paused=starting)
        for job in await self._run_query(self._sweeper, find):
            self.writer.submit(job)
        self.ready.set()

    async def _repair(self) -> None:
        """Finish rounds that nobody is watching, and make up for frames that never arrived."""
        shown = {table: room.shown for table, room in self._rooms.items()}
        for table in await self._run_query(
            self._sweeper, lambda: sweep.behind(shown, inputs.now())
        ):
            self.writer.submit(Tick(table))
        if self._relay:
            self._start(self._refresh_bankrolls(list(self.bankrolls.watched)))

    async def _keep_clearing(self) -> None:
        """Delete old receipts and close idle practice tables, for as long as the server runs."""
        await self.ready.wait()
        retire_at = 0.0
        while True:
            with suppress(Error):  # The sweep reports it.
                await self.read(clock.read)
                now = inputs.moment(inputs.now())
                # After the clock jumps, what looks old may be new, such as a receipt still needed.
                steady = clock.steady_seconds >= receipts.KEPT_FOR.total_seconds()
                if steady:
                    await self.read(receipts.clear_old, now)
                if steady and self._loop.time() >= retire_at:
                    for job in await self.read(sweep.idle_practice, now):
                        self.writer.submit(job)
                    retire_at = self._loop.time() + _RETIRING_SECONDS
            await asyncio.sleep(_CLEARING_SECONDS)


manager = RoomManager(writer)
