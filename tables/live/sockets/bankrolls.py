"""Sends a player's bankroll, whenever it changes, to the sockets that have asked for it."""

from collections.abc import Awaitable, Callable, Collection, Iterable
from itertools import count

from tables import models
from tables.live.jobs import BankrollUpdate
from tables.live.sockets import wire
from tables.live.sockets.room import Socket


class BankrollSubscriptions:
    """The sockets on this server that follow their player's bankroll.

    This server's own commits come with the amounts, through `tell`. Another server says only whose
    bankroll moved, so `refresh` reads the amounts from the database.
    """

    def __init__(self, read: Callable[..., Awaitable[list[BankrollUpdate]]]) -> None:
        self._read = read
        #: By player: each socket, and the update that it was last sent.
        self._watchers: dict[int, dict[Socket, BankrollUpdate | None]] = {}
        #: By player: the number from `_sequence` at which this server last committed a change.
        self._updated_at: dict[int, int] = {}
        self._sequence = count(1)

    @property
    def watched(self) -> Collection[int]:
        """The players who have a subscribed socket."""
        return self._watchers.keys()

    async def watch(self, player: int, socket: Socket) -> None:
        """Subscribe a socket, and send it the bankroll as it stands."""
        self._watchers.setdefault(player, {})[socket] = None
        await self.refresh([player])

    def unwatch(self, player: int, socket: Socket) -> None:
        watchers = self._watchers.get(player, {})
        watchers.pop(socket, None)
        if not watchers:
            self._watchers.pop(player, None)
            self._updated_at.pop(player, None)

    def tell(self, update: BankrollUpdate) -> None:
        """Send out a bankroll that this server has just committed."""
        if update.player in self._watchers:
            self._updated_at[update.player] = next(self._sequence)
            self._post(update)

    async def refresh(self, players: Iterable[int]) -> None:
        """Read these players' bankrolls, and send each to the subscribers that lack it."""
        if watched := [player for player in players if player in self._watchers]:
            asked_at = next(self._sequence)
            for update in await self._read(_read_bankrolls, watched):
                # A commit that was reported during the read may be newer than what was read.
                if self._updated_at.get(update.player, 0) < asked_at:
                    self._post(update)

    def _post(self, update: BankrollUpdate) -> None:
        watchers = self._watchers.get(update.player, {})
        for socket, sent in watchers.items():
            if sent != update:
                watchers[socket] = update
                socket.post(wire.bankroll(update))


def _read_bankrolls(players: list[int]) -> list[BankrollUpdate]:
    rows = models.Bankroll.objects.filter(pk__in=players).values_list("pk", "balance", "in_play")
    return [BankrollUpdate(*row) for row in rows]
