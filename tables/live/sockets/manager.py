"""The floor: this process's rooms, and the sweep that keeps them in step with the database."""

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
#: While Redis is down, the sweep is how this server hears of the others' commits.
DEAF_SWEEP_SECONDS = 0.25
_CLEARING_SECONDS = 10.0
_RETIRING_SECONDS = 600.0
#: After the database was away, the other servers get this long to sign the roll again.
_REJOINING_SECONDS = 3.0
#: When the database goes away, every server has noticed within this long of the first.
_NOTICING_SECONDS = 4.0

_P = ParamSpec("_P")
_T = TypeVar("_T")


class RoomManager:
    def __init__(self, writer: Writer) -> None:
        self.writer = writer
        self.bankrolls = BankrollSubscriptions(self.read)
        #: How many sockets each player has here.
        self.sockets: Counter[int] = Counter()
        #: Set once what an earlier server left behind has been handed to the writer.
        self.ready = asyncio.Event()
        self._rooms: dict[int, Room] = {}
        self._news: deque[Callable[[], object]] = deque()
        self._woken = False
        self._quiet_until = 0.0
        self._membership = Membership()
        self._relay: Relay | None = None
        self._tasks: set[asyncio.Task[None]] = set()
        #: Tables and players whose presence could not be stored.
        self._unstored: set[tuple[int, int]] = set()
        # Not Channels' shared thread, where one slow page would stall every socket.
        self._reader = ThreadPoolExecutor(1, "reader", database.keep_own_connection)
        # Nor the reader's, so that a crowd at the door cannot make this server look frozen.
        self._sweeper = ThreadPoolExecutor(1, "sweeper", database.keep_own_connection)

    def join(self) -> None:
        """Sign the roll before serving. Refuses a set-up that cannot work."""
        self._sweeper.submit(self._membership.join).result()

    def open(self) -> None:
        """Start dealing on the running event loop, unless that is already so."""
        if not self._tasks:
            self._loop = asyncio.get_running_loop()
            self.writer.on_report = lambda report: self.soon(self._announce, report)
            self._start(self._keep_sweeping())
            self._start(self._keep_clearing())

    def soon(self, callback: Callable[[_T], object], value: _T) -> None:
        """From the writer's thread: run a callback on the event loop, in order."""
        self._news.append(partial(callback, value))
        if not self._woken:  # Each waking is a system call, so a whole batch shares one.
            self._woken = True
            with suppress(RuntimeError):  # The loop has closed: the server is stopping.
                self._loop.call_soon_threadsafe(self._take_news)

    def _take_news(self) -> None:
        self._woken = False
        while self._news:
            try:
                self._news.popleft()()
            except Exception:
                log.exception("News of a commit could not be passed on.")

    async def read(self, query: Callable[_P, _T], *args: _P.args, **kwargs: _P.kwargs) -> _T:
        try:
            return await self._ask(self._reader, partial(query, *args, **kwargs))
        except database.OUTAGE:  # The connection may only have died while it lay idle.
            return await self._ask(self._reader, partial(query, *args, **kwargs))

    @property
    def site(self) -> str:
        """The name under which this site keeps everything in Redis."""
        return self._membership.site

    @property
    def relaying(self) -> bool:
        return bool(self._relay and self._relay.up)

    def room(self, table: int) -> Room:
        if table not in self._rooms:
            self._rooms[table] = Room(table, self)
        return self._rooms[table]

    def attend(self, table: int, player: int) -> None:
        def answered(answer: Answer) -> None:
            if isinstance(answer, Refusal):
                self.soon(self._unstored.add, (table, player))

        present = table in self._rooms and player in self._rooms[table].players
        self.writer.submit(Attend(table, player, present, self.writer.server), answered)

    def forget(self, room: Room) -> None:
        if self._rooms.get(room.table) is room:
            del self._rooms[room.table]

    def _start(self, work: Coroutine[Any, Any, None]) -> None:
        task = self._loop.create_task(work, context=Context())
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _ask(self, thread: ThreadPoolExecutor, query: Callable[[], _T]) -> _T:
        def run() -> _T:
            try:
                return query()
            except Error as error:
                if not database.waited_for_lock(error):
                    database.hang_up()
                raise

        return await self._loop.run_in_executor(thread, run)

    def _announce(self, report: Report) -> None:
        for frame in report.frames:
            self.room(frame.table).show(frame)
        for update in report.bankrolls:
            self.bankrolls.tell(update)
        self._recount(report.frames, [update.player for update in report.bankrolls])
        if self._relay:
            self._relay.publish(report)

    def _hear(self, frames: list[Frame], moved: list[int]) -> None:
        for frame in frames:
            if room := self._rooms.get(frame.table):
                room.hear(frame)
        self._recount(frames, moved)
        if any(player in self.bankrolls.watched for player in moved):
            self._start(self._refresh(moved))

    async def _refresh(self, players: Collection[int]) -> None:
        with suppress(Error):  # The sweep will.
            await self.bankrolls.refresh(players)

    def _recount(self, frames: list[Frame], moved: Collection[int]) -> None:
        """Chips won or staked at one table change what a player is offered at another."""
        if players := set(moved):
            counted = {frame.table for frame in frames}
            for room in self._rooms.values():
                if room.deciding and room.table not in counted and players & set(room.deciding):
                    room.tick()

    async def _keep_sweeping(self) -> None:
        failing_since: float | None = None
        while True:
            # Taken first: only a sweep that fails after this shows the fault to be ours alone.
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
            deaf = failing_since is not None or (self._relay and not self._relay.up)
            await asyncio.sleep(DEAF_SWEEP_SECONDS if deaf else SWEEP_SECONDS)

    async def _sweep(self, after_failure: bool) -> None:
        running = await self._ask(self._sweeper, self._membership.refresh)
        await self._ask(self._sweeper, clock.read)
        self._keep_relaying()
        if after_failure:
            await self._ask(self._sweeper, database.renew_pool)
            self._quiet_until = self._loop.time() + _REJOINING_SECONDS
        # The time may also have been set while no server was running.
        first = not (self.ready.is_set() or self._membership.had_peers)
        self.writer.heartbeat(interrupted=after_failure or first)
        self._store_presence()
        if not self.ready.is_set() or self._loop.time() >= self._quiet_until:
            await self._reopen(running)
        await self._repair()
        await access.close_unwelcome(self._rooms.values(), partial(self._ask, self._sweeper))

    def _send_everyone_elsewhere(self) -> None:
        """Their tables go on at the other servers, which would soon time them out."""
        for socket in [socket for room in self._rooms.values() for socket in room.sockets]:
            socket.send_elsewhere()

    def _keep_relaying(self) -> None:
        if self._relay:
            self._relay.site = self.site
        elif settings.REDIS_URL:
            self._relay = Relay(self._hear, self.site)
            self._start(self._relay.run())

    def _store_presence(self) -> None:
        if self.writer.server != self._membership.server:
            self.writer.server = self._membership.server
            for table, room in self._rooms.items():
                self._unstored.update((table, player) for player in room.players)
        while self._unstored:
            self.attend(*self._unstored.pop())

    async def _reopen(self, running: Collection[int]) -> None:
        """A server that joins others leaves their tables and clocks alone."""
        starting = not self.ready.is_set()
        alone = starting and not self._membership.had_peers
        find = partial(sweep.to_reopen, running, in_use=alone, paused=starting)
        for job in await self._ask(self._sweeper, find):
            self.writer.submit(job)
        self.ready.set()

    async def _repair(self) -> None:
        """Finish rounds that nobody is watching, and make up for news that never came."""
        shown = {table: room.shown for table, room in self._rooms.items()}
        for table in await self._ask(self._sweeper, lambda: sweep.behind(shown, inputs.now())):
            self.writer.submit(Tick(table))
        if self._relay:
            self._start(self._refresh(list(self.bankrolls.watched)))

    async def _keep_clearing(self) -> None:
        await self.ready.wait()
        retire_at = 0.0
        while True:
            with suppress(Error):  # The sweep reports it.
                await self.read(clock.read)
                now = inputs.moment(inputs.now())
                # After a jump, what looks old may be new: a receipt that is still needed, say.
                steady = clock.steady_seconds >= receipts.KEPT_FOR.total_seconds()
                if steady:
                    await self.read(receipts.clear_old, now)
                if steady and self._loop.time() >= retire_at:
                    for job in await self.read(sweep.idle_practice, now):
                        self.writer.submit(job)
                    retire_at = self._loop.time() + _RETIRING_SECONDS
            await asyncio.sleep(_CLEARING_SECONDS)


manager = RoomManager(writer)
