"""Where a bet is stored: one batch's wagers, ledger entries and bankrolls, written in bulk.

`draft` calls `Ledger.post` with each wager event that the rules produce. At the end of the
transaction `batch` calls `Ledger.write`, which stores the `Wager`, `LedgerEntry` and `Bankroll`
rows through `rows`. All amounts are in cents.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from tables import models
from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal
from tables.games.state.events import WagerEvent, WagerPlaced, WagerReturned, WagerSettled
from tables.games.table import Patron
from tables.live.jobs import BankrollUpdate
from tables.live.write import rows

FIRST_BANKROLL = 5000 * DOLLAR
#: A player with less than this, in hand and in open wagers together, is broke and may top up.
BROKE_BELOW = 25 * DOLLAR
_BOT_NAMES = ("Alder", "Birch", "Cedar", "Fir", "Hazel", "Larch", "Maple", "Rowan", "Spruce", "Yew")

Kind = models.LedgerEntry.Kind
Status = models.Wager.Status


@dataclass(slots=True)
class _Bankroll:
    balance: int = 0
    in_play: int = 0


@dataclass(slots=True)
class _Wager:
    player: int
    round: int
    seat: int
    spot: str
    amount: int = 0
    status: str = Status.OPEN.value
    net: int | None = None
    closed_round: int | None = None


#: A wager's table, and its number there.
_WagerKey = tuple[int, int]


class Ledger:
    """The chips that move in one transaction. Balances change in memory until `write`."""

    def __init__(self, players: Iterable[int], now: datetime) -> None:
        """Lock and read the players' bankrolls, in id order. Lock any tables first."""
        self._bankrolls = _lock_bankrolls(set(players))
        self._now = now
        self._moved: set[int] = set()
        self._wagers: dict[_WagerKey, _Wager] = {}
        #: Each new entry's player, kind, amount, balance afterwards, and wager.
        self._entries: list[tuple[int, str, int, int, _WagerKey | None]] = []

    def balance(self, player: int) -> int:
        """The player's chips in hand."""
        return self._bankrolls[player].balance

    def worth(self, player: int) -> int:
        """The player's chips in hand and in open wagers together."""
        return self._bankrolls[player].balance + self._bankrolls[player].in_play

    def hire(self, table: int, seat: int) -> Patron:
        """Find or create the bot for a seat, and refill its bankroll if that is low.

        Each seat has a bot of its own, so the table's lock covers that bot's bankroll too.
        """
        name = _BOT_NAMES[(table * 3 + seat) % len(_BOT_NAMES)]
        # No token hashes to this, so nobody can sign in as a bot.
        bot, _ = models.Player.objects.get_or_create(
            token_hash=f"bot {table} {seat}", defaults={"name": name, "bot": True}
        )
        if bot.pk not in self._bankrolls:
            self._bankrolls[bot.pk] = _lock_bankrolls({bot.pk}).get(bot.pk, _Bankroll())
        if self.balance(bot.pk) < FIRST_BANKROLL // 2:
            self._add_entry(bot.pk, Kind.GRANT, FIRST_BANKROLL - self.balance(bot.pk))
        return Patron(bot.pk, bot.name, self.balance(bot.pk))

    def admit(self, name: str, token_hash: str) -> int:
        """Create a guest with a first bankroll, and return the player's id."""
        known = models.Player.objects.filter(token_hash=token_hash).values_list("pk", flat=True)
        for pk in known:  # The batch is being tried again, and its first commit went through.
            return pk
        player = models.Player.objects.create(name=name, token_hash=token_hash)
        self._bankrolls[player.pk] = _Bankroll()
        self._add_entry(player.pk, Kind.GRANT, FIRST_BANKROLL)
        return player.pk

    def top_up(self, player: int) -> int:
        """Bring a player who is broke back to the first bankroll, and return the player's id."""
        worth = self.worth(player)
        if worth >= BROKE_BELOW:
            raise Refusal(
                "not_broke",
                f"You still have {dollars(worth)}. More chips come below {dollars(BROKE_BELOW)}.",
            )
        self._add_entry(player, Kind.GRANT, FIRST_BANKROLL - worth)
        return player

    def adjust(self, player: int, amount: int) -> None:
        """Add an operator's amount to a bankroll. A negative amount takes chips away."""
        if self.balance(player) + amount < 0:
            held = dollars(self.balance(player))
            raise Refusal("not_enough_chips", f"That player has only {held} in hand.")
        self._add_entry(player, Kind.ADJUSTMENT, amount)

    def tip(self, player: int, amount: int, wager: _WagerKey | None = None) -> None:
        """Take chips from a bankroll for the tip box."""
        self._add_entry(player, Kind.TIP, -amount, wager)

    def post(self, table: int, round_number: int, player: int, event: WagerEvent) -> None:
        """Record a wager that was placed, changed, returned or settled, and move its chips."""
        if not isinstance(event, WagerPlaced | WagerReturned | WagerSettled):
            return
        key = table, event.wager
        # For a wager that is already stored, `write` takes only the fields that can change.
        wager = self._wagers.setdefault(key, _Wager(player, round_number, event.seat, event.spot))
        wager.amount = event.amount
        if isinstance(event, WagerPlaced):
            self._bankrolls[player].in_play += event.added
            self._add_entry(player, Kind.STAKE, -event.added, key)
            return
        self._bankrolls[player].in_play -= event.amount
        wager.closed_round = round_number
        if isinstance(event, WagerSettled):
            wager.status, wager.net = Status.SETTLED.value, event.net
            self._add_entry(player, Kind.SETTLEMENT, event.amount + event.net, key)
            if event.for_dealer and event.net > 0:
                self.tip(player, event.amount + event.net, key)
        else:
            wager.status = Status.RETURNED.value
            self._add_entry(player, Kind.RETURN, event.amount, key)

    def write(self) -> list[BankrollUpdate]:
        """Store everything, and return the bankrolls that moved."""
        moved = ((player, self._bankrolls[player]) for player in sorted(self._moved))
        bankrolls = [
            BankrollUpdate(player, chips.balance, chips.in_play) for player, chips in moved
        ]
        now = rows.stamp(self._now)
        rows.insert(
            models.Bankroll,
            "player_id balance in_play",
            bankrolls,
            unique="player_id",
            update="balance in_play",
        )
        stored = rows.insert(
            models.Wager,
            "table_id number player_id round seat spot amount status net closed_round placed",
            (
                (
                    *key,
                    w.player,
                    w.round,
                    w.seat,
                    w.spot,
                    w.amount,
                    w.status,
                    w.net,
                    w.closed_round,
                    now,
                )
                for key, w in self._wagers.items()
            ),
            unique="table_id number",
            update="amount status net closed_round",
            returning="table_id number id",
        )
        ids = {(table, number): pk for table, number, pk in stored}
        rows.insert(
            models.LedgerEntry,
            "bankroll_id kind amount balance wager_id created",
            ((*entry, ids[wager] if wager else None, now) for *entry, wager in self._entries),
        )
        return bankrolls

    def _add_entry(
        self, player: int, kind: Kind, amount: int, wager: _WagerKey | None = None
    ) -> None:
        bankroll = self._bankrolls[player]
        bankroll.balance += amount
        self._moved.add(player)
        self._entries.append((player, kind.value, amount, bankroll.balance, wager))


def _lock_bankrolls(players: set[int]) -> dict[int, _Bankroll]:
    locked = rows.lock(models.Bankroll, "player_id balance in_play", players)
    return {player: _Bankroll(balance, in_play) for player, balance, in_play in locked}
