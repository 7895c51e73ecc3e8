"""A house-dealt table with no database, whose clock moves only when a test moves it."""

from collections import Counter, defaultdict

import msgspec

from tables.games import house
from tables.games.actions.player_commands import read_command
from tables.games.catalog import read_rules
from tables.games.dealing import turns
from tables.games.state.events import Tipped, WagerPlaced, WagerReturned, WagerSettled
from tables.games.table import Patron, Timing
from tables.games.view import view
from tests.support.shoes import seeded, stacked

BANKROLL = 500_000
#: Bots' ids start here.
BOTS = 100


class House:
    """Runs one table in memory. Players are numbers: `seat(3)` puts player 3 in seat 3."""

    def __init__(
        self,
        game,
        cards="",
        rules=None,
        *,
        bots=0,
        pace="instant",
        shuffle=None,
        school=None,
        **timing,
    ):
        self.now = 0
        self.watched = False
        self.bankrolls = defaultdict(lambda: BANKROLL)
        #: Each player's winnings, less losses.
        self.won = Counter()
        self.events = []
        self.shuffle = shuffle or seeded()
        first = shuffle or stacked(game, cards)
        rules = read_rules(game, rules or {})
        self.table = house.open_table(rules, Timing(pace, **timing), first, bots, school).table

    def bankroll(self, player):
        return self.bankrolls[player]

    def hire(self, seat):
        return Patron(BOTS + seat, f"Bot {seat}", self.bankrolls[BOTS + seat])

    def floor_is_watching(self):
        return self.watched

    @property
    def view(self):
        return msgspec.json.decode(msgspec.json.encode(view(self.table)))

    def events_of(self, kind):
        return [event for event in self.events if isinstance(event, kind)]

    def do(self, player, command, **fields):
        patron = Patron(player, f"Player {player}", self.bankrolls[player])
        parsed = read_command({"type": command, **fields})
        self._keep(house.apply_command(self.table, patron, parsed, self.now))
        self._catch_up()

    def order(self, command):
        """Carry out an operator's command."""
        self._keep(house.apply_operator_command(self.table, command, self.now))
        self._catch_up()

    def seat(self, seat, **wagers):
        self.do(seat, "sit", seat=seat)
        self.bet(seat, **wagers)

    def bet(self, player, /, **wagers):
        for spot, amount in wagers.items():
            self.do(player, "bet", spot=spot, amount=amount)

    def ready(self, *players):
        for player in players:
            self.do(player, "ready")

    def act(self, player, action, **fields):
        self.do(player, "act", action=action, **fields)

    def attend(self, player, present):
        self._keep(house.attend(self.table, player, present, self.now))
        self._catch_up()

    def restart(self):
        self._keep(house.reopen(self.table, self.now))
        self._catch_up()

    def wait(self, seconds):
        """Let time pass, stopping at each deadline on the way."""
        until = self.now + round(seconds * 1000)
        while (wakes_at := house.wakes_at(self.table)) is not None and wakes_at <= until:
            self.now = max(self.now, wakes_at)
            self._catch_up()
        self.now = until

    def _catch_up(self):
        while change := house.tick(self.table, self.now, self):
            self._keep(change)
        self._keep(turns.note_unaffordable(self.table, self.bankroll))

    def _keep(self, change):
        owners = {seat.number: seat.player for seat in self.table.seats}
        self.table = change.table
        self.events += change.events
        for event in change.events:
            match event:
                case WagerPlaced():
                    self.bankrolls[owners[event.seat]] -= event.added
                case WagerReturned():
                    self.bankrolls[owners[event.seat]] += event.amount
                case WagerSettled():
                    self.bankrolls[owners[event.seat]] += event.amount + event.net
                    self.won[owners[event.seat]] += event.net
                    if event.for_dealer and event.net > 0:
                        self.bankrolls[owners[event.seat]] -= event.amount + event.net
                case Tipped():
                    self.bankrolls[owners[event.seat]] -= event.amount
