"""Bots play all four games while faults strike, and the guarantees are checked after each.

python -m tests.cluster.harness --faults 1000
"""

import argparse
import asyncio
import sys
import time
from collections import Counter, defaultdict
from contextlib import AsyncExitStack, ExitStack
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

from tests.cluster import faults
from tests.cluster.bots import Bot
from tests.cluster.records import Accountant
from tests.cluster.site import running
from tests.support import services
from tests.support.clients import fetch, metric

#: The promise: a table goes on within this many seconds of a fault's end.
RECOVERY = 10
_PACES = {"baccarat-world": "instant", "tie-max": "fast", "lucky-8": "instant", "high-tie": "fast"}
#: Two tables have a tray, and short shifts, so that faults strike in the middle of procedures.
_TRAY = {"tray": True, "dealer_bets": True, "shift_rounds": 4}
_RULES = {"baccarat-world": _TRAY | {"commission_collected": "marked"}, "high-tie": _TRAY}
_CLOCKS = {"betting_seconds": 3, "decision_seconds": 5, "hold_seconds": 3600}


class Broken(AssertionError):
    """A guarantee did not hold."""


class Run:
    """One run of the harness. `target` is the server that the present fault strikes."""

    def __init__(self, site, seed, say=lambda line: None):
        self.site, self.chance, self._say = site, Random(seed), say
        self.target = site.servers[0]
        self.recoveries = defaultdict(list)
        #: Requests that a fault has left waiting. Each must get some answer.
        self.pending = []
        self._stage = "before any fault"
        tables = [
            {"slug": f"at-{game}", "game": game, "pace": pace, "rules": _RULES.get(game)}
            for game, pace in _PACES.items()
        ]
        slow = {"slug": "slow-turns", "game": "high-tie"}
        self.target.open_tables([t | _CLOCKS | {"seed": seed} for t in (*tables, slow)])
        faults.prepare(site)

        def bot(slug, seat, views):
            return Bot(site, slug, seat, Random(self.chance.random()), views)

        # Each table has a player on each server.
        views = defaultdict(dict)
        self.bots = [bot(t["slug"], seat, views[t["slug"]]) for t in tables for seat in (1, 2)]
        #: This bot acts only between faults. It is its turn when a fault strikes its server.
        self.slow_player = bot("slow-turns", 1, {})
        self._everyone = [*self.bots, self.slow_player]
        self._accountants = {bot: Accountant(bot) for bot in self._everyone}

    @property
    def tally(self):
        return sum((bot.tally for bot in self._everyone), Counter())

    def require(self, holds, fault):
        if not holds:
            raise Broken(f"{self._stage}: {fault}")

    async def in_time(self, work, fault, seconds=RECOVERY):
        try:
            return await asyncio.wait_for(work, seconds)
        except TimeoutError:
            self.require(False, f"{fault} in {seconds} seconds")

    async def soon(self, holds, fault):
        async def poll():
            while not holds():
                await asyncio.sleep(0.02)

        await self.in_time(poll(), fault)

    async def play_goes_on(self, when):
        """Each bot catches up with what is stored now, and then sees chips or cards move."""
        stored = self.site.versions()
        waits = (b.until(lambda b=b: b.moved_from >= stored[b.slug]) for b in self.bots)
        await self.in_time(asyncio.gather(*waits), f"a table did not go on {when}")

    async def strike(self, plan):
        tasks = [asyncio.create_task(bot.listen()) for bot in self._everyone]
        try:
            for bot in self._everyone:
                self.require(
                    await self.in_time(bot.ask("sit", seat=bot.seat), "no seat"), "no seat"
                )
            tasks += [asyncio.create_task(bot.play()) for bot in self.bots]
            await self.play_goes_on("at the start")
            for number, fault in enumerate(plan, 1):
                self._stage = f"fault {number} ({fault.__name__})"
                await self._strike(fault)
                self._say(f"{self._stage}: {self.recoveries[fault.__name__][-1]:.1f} s")
        finally:
            for task in tasks:
                task.cancel()
            ends = await asyncio.gather(*tasks, return_exceptions=True)
            for error in ends:
                if isinstance(error, Exception):
                    raise error
        audit = self.site.servers[0].run("audit")
        self.require(audit.returncode == 0, f"the audit failed:\n{audit.stdout}{audit.stderr}")
        return audit.stdout

    async def _strike(self, fault):
        slow_player = self.slow_player
        slow_player.home = self.chance.randrange(len(self.site.servers))
        self.target = self.site.servers[slow_player.home]
        homing = asyncio.gather(*(bot.go_home() for bot in self._everyone))
        await self.in_time(homing, "a server took no socket")
        await asyncio.sleep(self.chance.uniform(0, 0.3))
        turn = await self.in_time(self._take_a_turn(), "the slow player got no turn")

        owed = await fault(self)
        ended = time.monotonic()
        await self.play_goes_on("afterwards")
        recovery = time.monotonic() - ended
        await self.in_time(self._pages_answer(), "the pages did not come back")
        if self.site.redis:
            await self.soon(self._relays_are_up, "a server did not hear from Redis again")
        self.recoveries[fault.__name__].append(recovery)
        if owed:

            def fresh():
                return owed <= slow_player.clocks[turn] <= self.site.now() + 1

            waiting = slow_player.until(lambda: fresh() or slow_player.turn != turn)
            await self.in_time(waiting, "the clock stood still")
            self.require(fresh(), "whoever was to act got no fresh clock")
        await self._check_records()
        for server in self.site.servers:
            _, found, rest = server.log.partition("Traceback")
            self.require(not found, f"a server logged:\n{found}{rest[:6000]}")

    async def _pages_answer(self):
        while self.pending:
            await self.pending.pop()
        while (await asyncio.to_thread(fetch, self.target, "/healthz"))[0] != 200:
            await asyncio.sleep(0.1)

    def _relays_are_up(self):
        return all(metric(server, "thirdcard_relay_up") for server in self.site.servers)

    async def _take_a_turn(self):
        slow_player = self.slow_player
        while not (
            slow_player.decision and self.site.now() - slow_player.clocks[slow_player.turn] < 1
        ):
            await slow_player.move()
            await asyncio.sleep(0.005)
        return slow_player.turn

    async def _check_records(self):
        async with AsyncExitStack() as pause:
            for bot in self.bots:
                await self.in_time(pause.enter_async_context(bot.playing), "no answer came")
            # This blocks the loop, so no bot hears of anything later than the snapshot.
            with self.site.snapshot() as rows:
                for bot, accountant in self._accountants.items():
                    found = list(accountant.check(rows))
                    self.require(not found, f"{bot.name}: {'; '.join(found)}")
            await self.soon(self._bankrolls_are_reported, "a bot was not told its bankroll")

    def _bankrolls_are_reported(self):
        with self.site.snapshot() as rows:
            stored = dict(rows("SELECT player_id, balance FROM tables_bankroll"))
        return all(bot.reported_bankroll == stored[bot.player] for bot in self.bots)


def plan(kinds, count, seed):
    """Each kind equally often, in a random order."""
    chosen = [kinds[number % len(kinds)] for number in range(count)]
    Random(seed).shuffle(chosen)
    return chosen


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--faults", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sqlite", action="store_true", help="one server, with no Redis")
    names = [fault.__name__ for fault in faults.ALL]
    parser.add_argument("--only", action="append", default=[], choices=names, metavar="FAULT")
    options = parser.parse_args()
    if not options.sqlite and (why := services.missing("postgres", "redis-server")):
        sys.exit(why)
    began = time.monotonic()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        needed = () if options.sqlite else (services.Postgres, services.Redis)
        started = [stack.enter_context(service()) for service in needed]
        site = stack.enter_context(running(folder, *started, linked=True))
        run = Run(site, options.seed, lambda line: print(line, flush=True))
        kinds = faults.ALONE if options.sqlite else faults.ALL
        kinds = [getattr(faults, name) for name in options.only] or kinds
        try:
            audit = asyncio.run(run.strike(plan(kinds, options.faults, options.seed)))
        except (Broken, ConnectionError) as broken:
            logs = "\n".join(f"{s.log[-5000:]}Exit status: {s.status}" for s in site.servers)
            sys.exit(f"{logs}\nBROKEN at {broken}")
    print(f"\n{'Fault':22}{'Times':>6}{'Median s':>10}{'Worst s':>9}")
    for name, times in sorted(run.recoveries.items()):
        print(f"{name:22}{len(times):6}{median(times):10.1f}{max(times):9.1f}")
    print(f"\n{dict(run.tally)}\n{audit}")
    minutes = (time.monotonic() - began) / 60
    print(f"Every guarantee held through {options.faults} faults, in {minutes:.0f} minutes.")


if __name__ == "__main__":
    main()
