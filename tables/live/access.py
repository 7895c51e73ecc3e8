"""Closing the sockets of visitors who would no longer be let in."""

from collections.abc import Awaitable, Callable, Collection
from functools import partial
from typing import Any

from tables.live import sweep
from tables.live.room import Room

#: Runs a query off the event loop.
Ask = Callable[[Callable[[], Any]], Awaitable[Any]]


async def close_unwelcome(rooms: Collection[Room], ask: Ask) -> None:
    """A table may be given to a class, or a trainee dropped from one, on any server."""
    greeted = {
        one: (room.table, one.player) for room in rooms for one in room.sockets if one.version
    }
    if greeted:
        shut_out = await ask(partial(sweep.shut_out, greeted.values()))
        for socket, visit in greeted.items():
            if visit in shut_out:
                socket.show_out()
