"""The relay: each committed batch's news, sent once through Redis to the other servers.

Redis is only a messenger. It carries what any watcher may see, and the ids of players whose
bankrolls moved. Whatever it loses, the sweep repairs from the database.
"""

import asyncio
import logging
import secrets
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
    def __init__(self, on_news: Callable[[list[Frame], list[int]], None]) -> None:
        self.up = False
        self._on_news = on_news
        self._name = secrets.token_hex(8)
        self._unsent: deque[dict[str, Any]] = deque(maxlen=_MOST_UNSENT)
        self._wanted = asyncio.Event()

    def publish(self, report: Report) -> None:
        """Never waits."""
        frames = [tuple(frame._replace(coaching=None)) for frame in report.frames if frame.fresh]
        if frames or report.purses:
            moved = [purse.player for purse in report.purses]
            self._unsent.append({"from": self._name, "frames": frames, "moved": moved})
            self._wanted.set()

    async def run(self) -> None:
        layer: Any = get_channel_layer()
        warned = False
        while True:
            try:
                async with asyncio.timeout(_SILENT_SECONDS):
                    await layer.flush()
                    channel = await layer.new_channel()
                    await layer.group_add(GROUP, channel)
                async with asyncio.TaskGroup() as tasks:
                    tasks.create_task(self._send(layer))
                    tasks.create_task(self._listen(layer, channel))
            except Exception:
                if self.up or not warned:
                    log.warning("Redis is not answering. Play goes on through the database.")
                warned = True
            self._set_up(False)
            await asyncio.sleep(_RETRY_SECONDS)
            self._unsent.clear()

    async def _send(self, layer: Any) -> None:
        self._unsent.append({"from": self._name})
        while True:
            self._wanted.clear()
            while self._unsent:
                await layer.group_send(GROUP, self._unsent.popleft())
            with suppress(TimeoutError):
                async with asyncio.timeout(_BEAT_SECONDS):
                    await self._wanted.wait()
            if not self._unsent:
                self._unsent.append({"from": self._name})

    async def _listen(self, layer: Any, channel: str) -> None:
        while True:
            async with asyncio.timeout(_SILENT_SECONDS):
                news = await layer.receive(channel)
            self._set_up(True)
            if news["from"] != self._name and "frames" in news:
                self._on_news([Frame(*fields) for fields in news["frames"]], news["moved"])

    def _set_up(self, up: bool) -> None:
        if up != self.up:
            self.up = up
            metrics.RELAY_UP.set(up)
