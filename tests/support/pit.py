"""The write path on the test database, with a clock that moves only when a test moves it."""

import json
from itertools import count

from tables import models
from tables.games.actions.player_commands import read_command
from tables.games.refusal import Refusal
from tables.live.jobs import Admit, RunPlayerCommand, Tick
from tables.live.write import batch
from tables.web.identity import hashed
from tests.support.shoes import seeded

_ids = count(1)


class Pit:
    """Commits jobs as a server's writer would. Like a server, each has a cache of its own."""

    def __init__(self):
        self.now = 1_700_000_000_000
        self.shuffle = seeded()
        self.frames = []
        self._cache = {}

    def commit(self, *jobs):
        report = batch.commit(jobs, self._cache, self.now, self.shuffle)
        self.frames += report.frames
        return report

    def guest(self, name="Ada"):
        """Admit a guest, whose token is their name."""
        [player] = self.commit(Admit(name, hashed(name))).answers
        return models.Player.objects.get(pk=player)

    def order(self, table, player, command, id=None, **fields):
        command = read_command({"type": command, **fields})
        return RunPlayerCommand(
            table.pk, player.pk, player.name, str(id or f"auto {next(_ids)}"), command
        )

    def do(self, table, player, command, **fields):
        [answer] = self.commit(self.order(table, player, command, **fields)).answers
        if isinstance(answer, Refusal):
            raise answer
        return answer

    def bet(self, table, player, /, **wagers):
        for spot, amount in wagers.items():
            self.do(table, player, "bet", spot=spot, amount=amount)

    def seated(self, table, name="Ada", seat=1, **wagers):
        player = self.guest(name)
        self.do(table, player, "sit", seat=seat)
        self.bet(table, player, **wagers)
        return player

    def play(self, table, player, /, *actions, **wagers):
        self.bet(table, player, **wagers)
        self.do(table, player, "ready")
        for action in actions:
            self.do(table, player, "act", action=action)

    def view(self, table):
        return json.loads(self.commit(Tick(table.pk)).frames[0].view)

    def wait(self, seconds):
        """Let time pass, stopping at each table's stored deadline on the way."""
        until = self.now + round(seconds * 1000)
        due = models.Table.objects.filter(wakes_at__lte=until).order_by("wakes_at")
        while table := due.first():
            self.now = max(self.now, table.wakes_at)
            self.commit(Tick(table.pk))
        self.now = until


def chips(player):
    """The player's chips in hand, and those on the tables."""
    return models.Bankroll.objects.values_list("balance", "in_play").get(player=player)
