"""One WebSocket to a table: where a command enters, and where answers and frames leave.

`tables.lobby.sockets` identifies the visitor and routes the connection here. A message that is
malformed, too fast or from a mere watcher is refused here. Any other goes to `write.writer` as a
job, for the rules to accept or refuse. Frames come from the table's `room`, through `post`.
"""

import asyncio
from contextlib import suppress
from functools import partial
from typing import Any

from channels.consumer import get_handler_name
from channels.exceptions import StopConsumer
from channels.generic.websocket import AsyncWebsocketConsumer
from django.db import Error

from tables import models
from tables.games.actions.player_commands import read_command
from tables.games.refusal import Refusal
from tables.live import metrics
from tables.live.credentials import Credential
from tables.live.jobs import Answer, RunPlayerCommand
from tables.live.sockets import limits, wire
from tables.live.sockets.manager import manager
from tables.live.sockets.room import Room

#: The close code for a session or token that has ended. A client should not connect again with it.
SIGNED_OUT = 4401
#: The close code for a table that does not exist, or is not open to this visitor.
NO_SUCH_TABLE = 4404
#: The close code for when the database is not answering. A client should connect again soon.
TRY_AGAIN = 4503
#: The most messages queued for one socket. It matters only under an ASGI server that blocks a send
#: until the client reads, which those in `casino.servers` never do.
_MOST_UNSENT = 4096
_FIRST_FRAME_SECONDS = 20


class TableConsumer(AsyncWebsocketConsumer):
    """The Channels consumer for one socket. To its room it is a `room.Socket`.

    It expects `scope["player"]`: a `Player`, or None for someone who only watches. It stays open
    only while `scope["credential"]`, if there is one, is valid.

    Rooms hand frames straight to their sockets, so it listens on no channel layer.
    """

    def __init__(self) -> None:
        super().__init__()
        self.player: int | None = None
        self.credential: Credential | None = None
        self.version = self.coached = 0
        self.brief = False
        self._name = ""
        self._room: Room | None = None
        self._outbox: asyncio.Queue[str] = asyncio.Queue()
        self._sender: asyncio.Task[None] | None = None
        self._overrun = False
        self._first_frame = asyncio.Event()
        self._in_flight = 0
        self._command_rate = limits.TokenBucket(limits.COMMANDS_A_SECOND, limits.COMMAND_BURST)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        """Dispatch as Channels does, but without a task and a thread switch for every message."""
        self.scope, self.base_send = scope, send
        try:
            with suppress(StopConsumer):
                while True:
                    message = await receive()
                    await getattr(self, get_handler_name(message))(message)
        finally:  # Unlike `disconnect`, this also runs after an error or a cancellation.
            self._leave_room()

    async def connect(self) -> None:
        """Accept the socket, enter the table's room, and wait for the first frame."""
        scope: Any = self.scope
        slug = scope["url_route"]["kwargs"]["slug"]
        tables = models.Table.objects.open_to(scope["player"]).filter(slug=slug)
        await self.accept()
        try:
            table = await manager.read(tables.values_list("pk", flat=True).first)
        except Error:
            await self.close(TRY_AGAIN)
            return
        if table is None:
            await self.close(NO_SUCH_TABLE)
            return
        await manager.ready.wait()
        if player := scope["player"]:
            if manager.sockets[player.pk] >= limits.SOCKETS_FOR_A_PLAYER:
                metrics.DROPPED.labels("too_many_sockets").inc()
                message = f"You have {limits.SOCKETS_FOR_A_PLAYER} tabs open at tables. Close one."
                await self.send(wire.answer("null", Refusal("too_many_sockets", message)))
                await self.close(limits.PAST_A_LIMIT)
                return
            self.player, self._name = player.pk, player.name
            self.credential = scope.get("credential")
            manager.sockets[player.pk] += 1
        query = scope["query_string"].split(b"&")
        self.brief = b"brief=1" in query
        metrics.SOCKETS.inc()
        self._sender = asyncio.create_task(self._send_posted())
        self._room = manager.room(table)
        self._room.enter(self)
        try:
            await asyncio.wait_for(self._first_frame.wait(), _FIRST_FRAME_SECONDS)
            if player and b"bankroll=1" in query:
                await manager.bankrolls.watch(player.pk, self)
        except (TimeoutError, Error):
            self._leave_room()
            await self.close(TRY_AGAIN)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        """Answer a ping, refuse a bad message, or submit a command to the writer."""
        if self._room is None:
            return
        command_id = "null"
        allowed = self._command_rate.spend() and self._in_flight < limits.MOST_IN_FLIGHT
        try:
            fields = wire.read_message(text_data)
            if fields.get("type") == "ping":
                self.post(wire.pong(self.version))
                return
            command_id = wire.read_id(fields)
            if not allowed:
                raise Refusal("too_fast", "That is too many commands at once. Wait a moment.")
            command = read_command(fields)
            if self.player is None:
                raise Refusal("not_signed_in", "You are watching. Give a name to play.")
        except Refusal as refusal:
            metrics.REFUSED.inc()
            self.post(wire.answer(command_id, refusal))
            return
        self._in_flight += 1
        job = RunPlayerCommand(self._room.table, self.player, self._name, command_id, command)
        manager.writer.submit(job, partial(manager.soon, partial(self._answer, command_id)))

    def post(self, text: str) -> None:
        """Queue a message for the client, without waiting. If too many pile up, it is closed."""
        if self._outbox.qsize() < _MOST_UNSENT:
            self._outbox.put_nowait(text)
        else:
            self._overrun = True
        self._first_frame.set()

    def close_no_access(self) -> None:
        self._leave_and_close(NO_SUCH_TABLE)

    def sign_out(self) -> None:
        self._leave_and_close(SIGNED_OUT)

    def send_elsewhere(self) -> None:
        self._leave_and_close(TRY_AGAIN)

    def _leave_and_close(self, code: int) -> None:
        if self._room:
            self._leave_room()
            self._sender = asyncio.create_task(self.close(code))

    def _answer(self, command_id: str, answer: Answer) -> None:
        self._in_flight -= 1
        (metrics.REFUSED if isinstance(answer, Refusal) else metrics.ACKED).inc()
        self.post(wire.answer(command_id, answer))

    async def _send_posted(self) -> None:
        while not self._overrun:
            await self.send(await self._outbox.get())
        metrics.DROPPED.labels(limits.NOT_READING).inc()
        await self.close(limits.PAST_A_LIMIT)

    def _leave_room(self) -> None:
        if self._room is None or self._sender is None:
            return
        self._sender.cancel()
        self._room.exit(self)
        self._room = None
        metrics.SOCKETS.dec()
        if self.player is not None:
            manager.bankrolls.unwatch(self.player, self)
            manager.sockets[self.player] -= 1
            if not manager.sockets[self.player]:
                del manager.sockets[self.player]
