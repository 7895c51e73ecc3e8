"""A batch's bookkeeping: bankrolls, wagers and ledger entries, gathered and written in bulk."""

from collections.abc import Iterable
from datetime import datetime

from tables import models
from tables.games.events import WagerEvent, WagerPlaced, WagerReturned, WagerSettled
from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal
from tables.games.seating import Patron
from tables.live.jobs import Purse

FIRST_BANKROLL = 5000 * DOLLAR
#: A player with less than this, in hand and on felts together, is broke.
BROKE_BELOW = 25 * DOLLAR
_BOT_NAMES = ("Alder", "Birch", "Cedar", "Fir", "Hazel", "Larch", "Maple", "Rowan", "Spruce", "Yew")

Kind = models.LedgerEntry.Kind
Status = models.Wager.Status


class Books:
    def __init__(self, players: Iterable[int], now: datetime) -> None:
        """Locks the players' bankrolls, in id order. Lock the tables first."""
        rows = models.Bankroll.objects.filter(pk__in=set(players)).select_for_update(no_key=True)
        self._bankrolls = {row.pk: row for row in rows.order_by("pk")}
        self._now = now
        self._moved: set[int] = set()
        self._wagers: dict[tuple[int, int], models.Wager] = {}
        self._entries: list[models.LedgerEntry] = []

    def balance(self, player: int) -> int:
        return self._bankrolls[player].balance

    def worth(self, player: int) -> int:
        """The chips in hand and on felts together."""
        return self._bankrolls[player].balance + self._bankrolls[player].in_play

    def hire(self, table: int, seat: int) -> Patron:
        """Each seat has a bot of its own, so the table's lock covers that bot's bankroll too."""
        name = _BOT_NAMES[(table * 3 + seat) % len(_BOT_NAMES)]
        # No token hashes to this, so nobody can sign in as a bot.
        bot, _ = models.Player.objects.get_or_create(
            token_hash=f"bot {table} {seat}", defaults={"name": name, "bot": True}
        )
        if bot.pk not in self._bankrolls:
            self._bankrolls[bot.pk], _ = models.Bankroll.objects.get_or_create(player=bot)
        if self.balance(bot.pk) < FIRST_BANKROLL // 2:
            self._enter(bot.pk, Kind.GRANT, FIRST_BANKROLL - self.balance(bot.pk))
        return Patron(bot.pk, bot.name, self.balance(bot.pk))

    def admit(self, name: str, token_hash: str) -> int:
        known = models.Player.objects.filter(token_hash=token_hash).values_list("pk", flat=True)
        for pk in known:  # The batch is being tried again, and its first commit went through.
            return pk
        player = models.Player.objects.create(name=name, token_hash=token_hash)
        self._bankrolls[player.pk] = models.Bankroll(player=player)
        self._enter(player.pk, Kind.GRANT, FIRST_BANKROLL)
        return player.pk

    def top_up(self, player: int) -> int:
        worth = self.worth(player)
        if worth >= BROKE_BELOW:
            raise Refusal(
                "not_broke",
                f"You still have {dollars(worth)}. More chips come below {dollars(BROKE_BELOW)}.",
            )
        self._enter(player, Kind.GRANT, FIRST_BANKROLL - worth)
        return player

    def adjust(self, player: int, amount: int) -> None:
        if self.balance(player) + amount < 0:
            held = dollars(self.balance(player))
            raise Refusal("not_enough_chips", f"That player has only {held} in hand.")
        self._enter(player, Kind.ADJUSTMENT, amount)

    def post(self, table: int, round_number: int, player: int, event: WagerEvent) -> None:
        """Enter one of the rules' wager events."""
        if not isinstance(event, WagerPlaced | WagerReturned | WagerSettled):
            return
        wager = self._wagers.get((table, event.wager))
        if wager is None:
            # For a wager that is already stored, `write` takes only the fields that can change.
            wager = self._wagers[table, event.wager] = models.Wager(
                table_id=table,
                number=event.wager,
                player_id=player,
                round=round_number,
                seat=event.seat,
                spot=event.spot,
                placed=self._now,
            )
        wager.amount = event.amount
        if isinstance(event, WagerPlaced):
            self._bankrolls[player].in_play += event.added
            self._enter(player, Kind.STAKE, -event.added, wager)
            return
        self._bankrolls[player].in_play -= event.amount
        wager.closed_round = round_number
        if isinstance(event, WagerSettled):
            wager.status, wager.net = Status.SETTLED, event.net
            self._enter(player, Kind.SETTLEMENT, event.amount + event.net, wager)
        else:
            wager.status = Status.RETURNED
            self._enter(player, Kind.RETURN, event.amount, wager)

    def write(self) -> list[Purse]:
        moved = [self._bankrolls[player] for player in sorted(self._moved)]
        models.Bankroll.objects.bulk_create(
            moved,
            update_conflicts=True,
            unique_fields=["player"],
            update_fields=["balance", "in_play"],
        )
        models.Wager.objects.bulk_create(
            self._wagers.values(),
            update_conflicts=True,
            unique_fields=["table", "number"],
            update_fields=["amount", "status", "net", "closed_round"],
        )
        models.LedgerEntry.objects.bulk_create(self._entries)
        return [Purse(row.pk, row.balance, row.in_play) for row in moved]

    def _enter(
        self, player: int, kind: Kind, amount: int, wager: models.Wager | None = None
    ) -> None:
        bankroll = self._bankrolls[player]
        bankroll.balance += amount
        self._moved.add(player)
        self._entries.append(
            models.LedgerEntry(
                bankroll_id=player,
                kind=kind,
                amount=amount,
                balance=bankroll.balance,
                wager=wager,
                created=self._now,
            )
        )
