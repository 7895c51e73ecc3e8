"""The relay: each committed batch's news, sent once through Redis to the other servers.

Redis is only a messenger. It carries what any watcher may see, and the ids of players whose
bankrolls moved. Whatever it loses, the sweep repairs from the database.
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

GROUP = "floor"
#: Each server hears its own messages too. Without one for this long, Redis counts as down.
_SILENT_SECONDS = 3.0
_BEAT_SECONDS = 1.0
_RETRY_SECONDS = 0.5
_MOST_UNSENT = 1000


class Relay:
    def __init__(self, on_news: Callable[[list[Frame], list[int]], None], site: str = "") -> None:
        """Sites that share a Redis are kept apart by `site`: pub/sub ignores database numbers."""
        self.up = False
        self.site = site
        #: Whether this server can reach the database. Every message tells the others.
        self.healthy = True
        #: When another server last said that it could, by the monotonic clock.
        self.peer_healthy_at = -math.inf
        self._on_news = on_news
        self._name = secrets.token_hex(8)
        self._unsent: deque[dict[str, Any]] = deque(maxlen=_MOST_UNSENT)
        self._wanted = asyncio.Event()
        self._heard_at = 0.0

    def publish(self, report: Report) -> None:
        """Never waits."""
        frames = [tuple(frame._replace(coaching=None)) for frame in report.frames if frame.fresh]
        if frames or report.bankrolls:
            moved = [update.player for update in report.bankrolls]
            self._unsent.append({"frames": frames, "moved": moved})
            self._wanted.set()

    async def run(self) -> None:
        warned = False
        while True:
            site = self.site
            await self._relay_until_silent(site)
            if (self.up or not warned) and site == self.site:
                log.warning("Redis is not answering. Play goes on through the database.")
                warned = True
            self._set_up(False)
            await asyncio.sleep(_RETRY_SECONDS)
            self._unsent.clear()

    async def _relay_until_silent(self, site: str) -> None:
        """Or until the connection fails, or the site's name changes."""
        layer: Any = get_channel_layer()
        group, subscribed = f"{GROUP}.{site}", asyncio.Event()
        self._heard_at = time.monotonic()
        tasks = {
            asyncio.create_task(self._listen(layer, group, subscribed)),
            asyncio.create_task(self._send(layer, group, subscribed)),
        }
        try:
            while site == self.site and time.monotonic() - self._heard_at < _SILENT_SECONDS:
                ended, _ = await asyncio.wait(tasks, timeout=_RETRY_SECONDS)
                if ended:
                    break
        finally:
            # Once is not enough. When cancelled, the layer talks to Redis again to unsubscribe.
            while running := [task for task in tasks if task.cancel()]:
                await asyncio.wait(running, timeout=_RETRY_SECONDS)
            await asyncio.gather(*tasks, return_exceptions=True)

    async def _send(self, layer: Any, group: str, subscribed: asyncio.Event) -> None:
        await subscribed.wait()
        while True:
            self._wanted.clear()
            if not self._unsent:
                self._unsent.append({})
            while self._unsent:
                sender = {"from": self._name, "healthy": self.healthy}
                await layer.group_send(group, sender | self._unsent.popleft())
            with suppress(TimeoutError):
                async with asyncio.timeout(_BEAT_SECONDS):
                    await self._wanted.wait()

    async def _listen(self, layer: Any, group: str, subscribed: asyncio.Event) -> None:
        await layer.flush()
        channel = await layer.new_channel()
        await layer.group_add(group, channel)
        subscribed.set()
        while True:
            news = await layer.receive(channel)
            self._heard_at = time.monotonic()
            self._set_up(True)
            if news["from"] == self._name:
                continue
            if news["healthy"]:
                self.peer_healthy_at = self._heard_at
            if "frames" in news:
                self._on_news([Frame(*fields) for fields in news["frames"]], news["moved"])

    def _set_up(self, up: bool) -> None:
        if up != self.up:
            self.up = up
            metrics.RELAY_UP.set(up)
