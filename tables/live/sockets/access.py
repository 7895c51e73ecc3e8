"""Closes the sockets of visitors who would no longer be let in. Each sweep runs this check."""

from collections.abc import Awaitable, Callable, Collection
from functools import partial
from typing import Any

from tables.live import credentials
from tables.live.cluster import sweep
from tables.live.sockets.room import Room

#: Runs a query off the event loop.
Ask = Callable[[Callable[[], Any]], Awaitable[Any]]


async def close_unwelcome(rooms: Collection[Room], ask: Ask) -> None:
    """Close the sockets whose visitors were signed out, or lost their table, on any server.

    A socket is checked only once it has had its first frame.
    """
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
    """Close sockets whose table was given to a class, or whose trainee was removed from it."""
    visits = {
        one: (room.table, one.player) for room in rooms for one in room.sockets if one.version
    }
    if visits:
        shut_out = await ask(partial(sweep.shut_out, visits.values()))
        for socket, visit in visits.items():
            if visit in shut_out:
                socket.close_no_access()
