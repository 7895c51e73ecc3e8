"""Closing the sockets of visitors who would no longer be let in."""

from collections.abc import Awaitable, Callable, Collection
from functools import partial
from typing import Any

from tables.live import credentials
from tables.live.cluster import sweep
from tables.live.sockets.room import Room

#: Runs a query off the event loop.
Ask = Callable[[Callable[[], Any]], Awaitable[Any]]


async def close_unwelcome(rooms: Collection[Room], ask: Ask) -> None:
    """Closes sockets that have been signed out, or shut out of their table, on any server."""
    await _close_signed_out(rooms, ask)
    await _close_shut_out(rooms, ask)


async def _close_signed_out(rooms: Collection[Room], ask: Ask) -> None:
    held = {
        one: one.credential
        for room in rooms
        for one in room.sockets
        if one.version and one.credential
    }
    if held:
        current = await ask(partial(credentials.current, set(held.values())))
        for socket, credential in held.items():
            socket.credential = current.get(credential)
            if socket.credential is None:
                socket.sign_out()


async def _close_shut_out(rooms: Collection[Room], ask: Ask) -> None:
    """A table may be given to a class, or a trainee dropped from one, on any server."""
    greeted = {
        one: (room.table, one.player) for room in rooms for one in room.sockets if one.version
    }
    if greeted:
        shut_out = await ask(partial(sweep.shut_out, greeted.values()))
        for socket, visit in greeted.items():
            if visit in shut_out:
                socket.show_out()
