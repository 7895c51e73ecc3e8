"""Sockets that have asked to hear of their player's bankroll."""

from collections.abc import Awaitable, Callable, Collection, Iterable
from itertools import count

from tables import models
from tables.live import wire
from tables.live.jobs import Purse
from tables.live.room import Socket


class Purses:
    """News of another server's commit says only whose bankroll moved. The amount is read here."""

    def __init__(self, read: Callable[..., Awaitable[list[Purse]]]) -> None:
        self._read = read
        #: By player: each socket, and what it was last told.
        self._watchers: dict[int, dict[Socket, Purse | None]] = {}
        self._told_at: dict[int, int] = {}
        self._moments = count(1)

    @property
    def watched(self) -> Collection[int]:
        return self._watchers.keys()

    async def watch(self, player: int, socket: Socket) -> None:
        self._watchers.setdefault(player, {})[socket] = None
        await self.refresh([player])

    def unwatch(self, player: int, socket: Socket) -> None:
        watchers = self._watchers.get(player, {})
        watchers.pop(socket, None)
        if not watchers:
            self._watchers.pop(player, None)
            self._told_at.pop(player, None)

    def tell(self, purse: Purse) -> None:
        if purse.player in self._watchers:
            self._told_at[purse.player] = next(self._moments)
            self._post(purse)

    async def refresh(self, players: Iterable[int]) -> None:
        if watched := [player for player in players if player in self._watchers]:
            asked_at = next(self._moments)
            for purse in await self._read(_stored, watched):
                if self._told_at.get(purse.player, 0) < asked_at:  # Or newer news overtook this.
                    self._post(purse)

    def _post(self, purse: Purse) -> None:
        watchers = self._watchers.get(purse.player, {})
        for socket, told in watchers.items():
            if told != purse:
                watchers[socket] = purse
                socket.post(wire.purse(purse))


def _stored(players: list[int]) -> list[Purse]:
    rows = models.Bankroll.objects.filter(pk__in=players).values_list("pk", "balance", "in_play")
    return [Purse(*row) for row in rows]
