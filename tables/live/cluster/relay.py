"""The relay: how a frame gets from the server that committed it to the other servers.

After a commit, `sockets.manager` calls `Relay.publish`, which sends the batch's frames through
Redis in one message. Each other server's relay receives it and calls its own `sockets.manager`,
which gives each frame to that table's `sockets.room`, and so to the sockets.

It uses Channels' Redis pub/sub layer, with one group for all the servers of a site. Redis stores
nothing. It carries only what any watcher may see, and the ids of players whose bankrolls moved.
Whatever it loses, the sweep repairs from the database.
"""

import asyncio
import logging
import math
import secrets
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from channels.layers import get_channel_layer

from tables.live import metrics
from tables.live.jobs import Frame, Report

log = logging.getLogger(__name__)

#: The start of the channel group's name, which has nothing to do with the pit's floor. Servers of
#: every release must agree on it.
GROUP = "floor"
#: Each server receives its own messages too. Without one for this long, Redis counts as down.
_SILENT_SECONDS = 3.0
#: With nothing to publish for this long, a server sends an empty message.
_HEARTBEAT_SECONDS = 1.0
_RETRY_SECONDS = 0.5
_MOST_UNSENT = 1000


class Relay:
    """This server's connection to the others, through Redis's pub/sub."""

    def __init__(
        self, on_message: Callable[[list[Frame], list[int]], None], site: str = ""
    ) -> None:
        """Set up a relay, which does nothing until `run`.

        `on_message` is called with another server's frames, and the players whose bankrolls moved.
        Sites that share a Redis are kept apart by `site`, as pub/sub ignores database numbers.
        """
        #: Whether messages are arriving from Redis.
        self.up = False
        self.site = site
        #: Whether this server can reach the database. Every message tells the others.
        self.healthy = True
        #: When another server last said that it could, by the monotonic clock.
        self.peer_healthy_at = -math.inf
        self._on_message = on_message
        self._name = secrets.token_hex(8)
        self._unsent: deque[dict[str, Any]] = deque(maxlen=_MOST_UNSENT)
        self._has_unsent = asyncio.Event()
        self._received_at = 0.0

    def publish(self, report: Report) -> None:
        """Queue a batch's new frames for the other servers, without coaching. It never waits."""
        frames = [tuple(frame._replace(coaching=None)) for frame in report.frames if frame.fresh]
        if frames or report.bankrolls:
            moved = [update.player for update in report.bankrolls]
            self._unsent.append({"frames": frames, "moved": moved})
            self._has_unsent.set()

    async def run(self) -> None:
        """Send and receive until cancelled, reconnecting whenever Redis fails."""
        warned = False
        while True:
            site = self.site
            await self._relay_until_silent(site)
            if (self.up or not warned) and site == self.site:
                log.warning("Redis is not answering. Play goes on through the database.")
                warned = True
            self._note_up(False)
            await asyncio.sleep(_RETRY_SECONDS)
            self._unsent.clear()

    async def _relay_until_silent(self, site: str) -> None:
        """Relay until Redis goes silent, the connection fails, or the site's name changes."""
        layer: Any = get_channel_layer()
        group, subscribed = f"{GROUP}.{site}", asyncio.Event()
        self._received_at = time.monotonic()
        tasks = {
            asyncio.create_task(self._listen(layer, group, subscribed)),
            asyncio.create_task(self._send(layer, group, subscribed)),
        }
        try:
            while site == self.site and time.monotonic() - self._received_at < _SILENT_SECONDS:
                ended, _ = await asyncio.wait(tasks, timeout=_RETRY_SECONDS)
                if ended:
                    break
        finally:
            # One cancellation is not enough: the layer then talks to Redis again, to unsubscribe.
            while running := [task for task in tasks if task.cancel()]:
                await asyncio.wait(running, timeout=_RETRY_SECONDS)
            await asyncio.gather(*tasks, return_exceptions=True)

    async def _send(self, layer: Any, group: str, subscribed: asyncio.Event) -> None:
        await subscribed.wait()
        while True:
            self._has_unsent.clear()
            if not self._unsent:
                self._unsent.append({})
            while self._unsent:
                sender = {"from": self._name, "healthy": self.healthy}
                await layer.group_send(group, sender | self._unsent.popleft())
            with suppress(TimeoutError):
                async with asyncio.timeout(_HEARTBEAT_SECONDS):
                    await self._has_unsent.wait()

    async def _listen(self, layer: Any, group: str, subscribed: asyncio.Event) -> None:
        await layer.flush()
        channel = await layer.new_channel()
        await layer.group_add(group, channel)
        subscribed.set()
        while True:
            message = await layer.receive(channel)
            self._received_at = time.monotonic()
            self._note_up(True)
            if message["from"] == self._name:
                continue
            if message["healthy"]:
                self.peer_healthy_at = self._received_at
            if "frames" in message:
                self._on_message([Frame(*fields) for fields in message["frames"]], message["moved"])

    def _note_up(self, up: bool) -> None:
        if up != self.up:
            self.up = up
            metrics.RELAY_UP.set(up)
