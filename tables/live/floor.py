"""The floor: this process's rooms, and the sweep that keeps them in step with the database."""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from contextvars import Context
from itertools import count
from typing import ParamSpec, TypeVar

from django.db import Error, connection
from django.db.models import Q

from tables import models
from tables.live import chance, receipts, wire
from tables.live.jobs import Reopen, Report, Tick
from tables.live.room import Room, Socket
from tables.live.writer import Writer, writer

log = logging.getLogger(__name__)

SWEEP_SECONDS = 1.0
_SWEEPS_BETWEEN_CLEARING_RECEIPTS = 60

_P = ParamSpec("_P")
_T = TypeVar("_T")


class Floor:
    def __init__(self, writer: Writer) -> None:
        self.writer = writer
        self._rooms: dict[int, Room] = {}
        self._purse_watchers: dict[int, set[Socket]] = {}
        self._sweeper: asyncio.Task[None] | None = None
        # Not Channels' shared thread, where one slow page would stall every socket.
        self._reader = ThreadPoolExecutor(1, "reader")

    def open(self) -> None:
        """Start dealing on the running event loop, unless that is already so."""
        if self._sweeper is None:
            self._loop = asyncio.get_running_loop()
            self.writer.on_report = lambda report: self.soon(self._announce, report)
            self._sweeper = self._loop.create_task(self._sweep(), context=Context())

    def soon(self, callback: Callable[[_T], object], value: _T) -> None:
        """From the writer's thread: run a callback on the event loop, in order."""
        with suppress(RuntimeError):  # The loop has closed: the server is stopping.
            self._loop.call_soon_threadsafe(callback, value)

    async def read(self, query: Callable[_P, _T], *args: _P.args, **kwargs: _P.kwargs) -> _T:
        def run() -> _T:
            try:
                return query(*args, **kwargs)
            except Error:
                connection.close()
                raise

        return await self._loop.run_in_executor(self._reader, run)

    def room(self, table: int) -> Room:
        if table not in self._rooms:
            self._rooms[table] = Room(table, self.writer, self._forget)
        return self._rooms[table]

    def watch_purse(self, player: int, socket: Socket) -> None:
        self._purse_watchers.setdefault(player, set()).add(socket)

    def unwatch_purse(self, player: int, socket: Socket) -> None:
        watchers = self._purse_watchers.get(player, set())
        watchers.discard(socket)
        if not watchers:
            self._purse_watchers.pop(player, None)

    def _forget(self, room: Room) -> None:
        del self._rooms[room.table]

    def _announce(self, report: Report) -> None:
        for frame in report.frames:
            self.room(frame.table).show(frame)
        for purse in report.purses:
            for socket in self._purse_watchers.get(purse.player, ()):
                socket.post(wire.purse(purse))
        if moved := {purse.player for purse in report.purses}:
            # Chips won or staked at one table change what a player is offered at another.
            counted = {frame.table for frame in report.frames}
            for room in self._rooms.values():
                if room.deciding and room.table not in counted and moved & set(room.deciding):
                    room.tick()

    async def _sweep(self) -> None:
        """Finish rounds that nobody is watching, and repair frames that never came."""
        reopened = False
        for sweep in count():
            try:
                if not reopened:
                    for table in await self.read(_in_use):
                        self.writer.submit(Reopen(table))
                    reopened = True
                shown = {table: room.shown for table, room in self._rooms.items()}
                for table in await self.read(_behind, shown, chance.now()):
                    self.writer.submit(Tick(table))
                if sweep % _SWEEPS_BETWEEN_CLEARING_RECEIPTS == 0:
                    await self.read(receipts.clear_old, chance.moment(chance.now()))
            except Error:
                log.exception("The sweep could not read the database.")
            await asyncio.sleep(SWEEP_SECONDS)


def _in_use() -> set[int]:
    # A trainee has no seat, so the state is asked.
    dealt_by_hand = Q(training=True, state__contains='"trainee":{')
    tables = models.Table.objects.filter(Q(seats__isnull=False) | Q(paused=True) | dealt_by_hand)
    return set(tables.values_list("pk", flat=True))


def _behind(shown: dict[int, int], now: int) -> list[int]:
    """Tables whose deadline has passed, or whose sockets here have not seen the stored version."""
    tables = models.Table.objects.filter(Q(wakes_at__lte=now) | Q(pk__in=shown))
    return [
        pk
        for pk, version, wakes_at in tables.values_list("pk", "version", "wakes_at")
        if (wakes_at is not None and wakes_at <= now) or shown[pk] < version
    ]


floor = Floor(writer)
