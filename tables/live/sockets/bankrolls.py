"""Sockets that have asked to hear of their player's bankroll."""

from collections.abc import Awaitable, Callable, Collection, Iterable
from itertools import count

from tables import models
from tables.live.jobs import BankrollUpdate
from tables.live.sockets import wire
from tables.live.sockets.room import Socket


class BankrollSubscriptions:
    """News of another server's commit says only whose bankroll moved. The amount is read here."""

    def __init__(self, read: Callable[..., Awaitable[list[BankrollUpdate]]]) -> None:
        self._read = read
        #: By player: each socket, and what it was last told.
        self._watchers: dict[int, dict[Socket, BankrollUpdate | None]] = {}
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

    def tell(self, update: BankrollUpdate) -> None:
        if update.player in self._watchers:
            self._told_at[update.player] = next(self._moments)
            self._post(update)

    async def refresh(self, players: Iterable[int]) -> None:
        if watched := [player for player in players if player in self._watchers]:
            asked_at = next(self._moments)
            for update in await self._read(_stored, watched):
                if self._told_at.get(update.player, 0) < asked_at:  # Or newer news overtook this.
                    self._post(update)

    def _post(self, update: BankrollUpdate) -> None:
        watchers = self._watchers.get(update.player, {})
        for socket, told in watchers.items():
            if told != update:
                watchers[socket] = update
                socket.post(wire.bankroll(update))


def _stored(players: list[int]) -> list[BankrollUpdate]:
    rows = models.Bankroll.objects.filter(pk__in=players).values_list("pk", "balance", "in_play")
    return [BankrollUpdate(*row) for row in rows]
