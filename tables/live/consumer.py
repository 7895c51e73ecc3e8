"""A table's WebSocket: commands go to the writer, and answers and frames come back."""

import asyncio
from functools import partial
from typing import Any

from channels.consumer import get_handler_name
from channels.generic.websocket import AsyncWebsocketConsumer

from tables import models
from tables.games.commands import read_command
from tables.games.refusal import Refusal
from tables.live import wire
from tables.live.floor import floor
from tables.live.jobs import Answer, Order, Purse
from tables.live.room import Room

#: Commands that one socket may have with the writer. Past this, its next one waits.
IN_FLIGHT = 32
NO_SUCH_TABLE = 4404


class TableConsumer(AsyncWebsocketConsumer):
    """Expects `scope["player"]`: a `Player`, or None for someone who only watches."""

    # Frames go straight to sockets. No consumer listens on a channel layer.
    channel_layer_alias = "none"

    def __init__(self) -> None:
        super().__init__()
        self.player: int | None = None
        self.version = 0
        self._name = ""
        self._room: Room | None = None
        self._outbox: asyncio.Queue[str] = asyncio.Queue()
        self._sender: asyncio.Task[None] | None = None
        self._greeted = asyncio.Event()
        self._in_flight = asyncio.Semaphore(IN_FLIGHT)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:  # Unlike `disconnect`, this also runs after an error or a cancellation.
            self._leave_room()

    async def dispatch(self, message: dict[str, Any]) -> None:
        """As Channels does it, less the hop to its database thread before every message."""
        await getattr(self, get_handler_name(message))(message)

    async def connect(self) -> None:
        scope: Any = self.scope
        slug = scope["url_route"]["kwargs"]["slug"]
        tables = models.Table.objects.open_to(scope["player"]).filter(slug=slug)
        table = await floor.read(tables.values_list("pk", flat=True).first)
        await self.accept()
        if table is None:
            await self.close(NO_SUCH_TABLE)
            return
        if player := scope["player"]:
            self.player, self._name = player.pk, player.name
        self._sender = asyncio.create_task(self._send_posted())
        self._room = floor.room(table)
        self._room.enter(self)
        await self._greeted.wait()
        if player and b"bankroll=1" in scope["query_string"].split(b"&"):
            bankrolls = models.Bankroll.objects.values_list("pk", "balance", "in_play")
            floor.watch_purse(player.pk, self)
            self.post(wire.purse(Purse(*await floor.read(bankrolls.get, pk=player.pk))))

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if self._room is None:
            return
        command_id = "null"
        try:
            fields = wire.read_message(text_data)
            if fields.get("type") == "ping":
                self.post(wire.pong(self.version))
                return
            command_id = wire.read_id(fields)
            command = read_command(fields)
            if self.player is None:
                raise Refusal("not_signed_in", "You are watching. Give a name to play.")
        except Refusal as refusal:
            self.post(wire.answer(command_id, refusal))
            return
        await self._in_flight.acquire()
        order = Order(self._room.table, self.player, self._name, command_id, command)
        floor.writer.submit(order, partial(floor.soon, partial(self._answer, command_id)))

    def post(self, text: str) -> None:
        self._outbox.put_nowait(text)
        self._greeted.set()

    def _answer(self, command_id: str, answer: Answer) -> None:
        self._in_flight.release()
        self.post(wire.answer(command_id, answer))

    async def _send_posted(self) -> None:
        while True:
            await self.send(await self._outbox.get())

    def _leave_room(self) -> None:
        if self._sender:
            self._sender.cancel()
        if self._room:
            self._room.exit(self)
        if self.player is not None:
            floor.unwatch_purse(self.player, self)
