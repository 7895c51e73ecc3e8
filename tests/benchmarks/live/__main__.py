"""Measures the live tables under load: `make bench`. Name parts to run only those."""

import asyncio
import gc
import resource
import time
from argparse import ArgumentParser
from functools import partial
from importlib.util import find_spec
from itertools import cycle, islice
from typing import NamedTuple

from tables.games.catalog import GAMES
from tests.benchmarks.live import crowd, sites
from tests.benchmarks.ratios import Ratios
from tests.support import services

FIFTY = ["tie-max"] * 50
#: How long each flat-out measurement lasts.
SECONDS = 8
#: The numbers of full tables that `capacity` tries. The first is the baseline for the rest.
LOADS = (100, 150, 200, 250, 300, 400, 600)
#: Players notice a longer delay than this, so `capacity` tries no heavier load. It is no pass mark.
NOTICEABLE_MS = 100
#: The columns for what `crowd.percentiles` gives.
DELAYS = ("Median delay", "99th percentile delay")


class Speed(NamedTuple):
    """What `flat_out` measured of one server."""

    bets_a_second: float
    cpu_ms_a_bet: float
    #: The median and the 99th percentile at 50 bets a second, if they were asked for.
    calm_delays: tuple[float, float] | None


def mixed(count):
    """That many tables' games, with each game in turn."""
    return list(islice(cycle(GAMES), count))


async def flat_out(name, site, games, calm=False):
    """Measure and print how fast a server takes bets. With `calm`, also its delay when not busy."""
    async with crowd.seated(site.port, sites.plan(games)) as tables:
        calm_delays, gently = None, ""
        if calm:  # First, while no backlog is left from the rush.
            await crowd.hammer(tables, SECONDS, pause=len(games) * 7 / 50)
            await asyncio.sleep(1)
            calm_delays, gently = crowd.percentiles(tables), f"; at 50 bets/s {delays(tables)}"
        await crowd.hammer(tables, 2)
        cpu = site.cpu_seconds
        bets, seconds = await crowd.hammer(tables, SECONDS)
        rate, cpu = bets / seconds, 1000 * (site.cpu_seconds - cpu) / bets
        assert not any(table.refused for table in tables)
        await asyncio.sleep(2)
        print(f"{name:24}{rate:6,.0f} bets/s, {cpu:.2f} ms CPU each, {delays(tables)}{gently}")
    return Speed(rate, cpu, calm_delays)


def delays(tables):
    cuts = zip(("p50", "p99"), crowd.percentiles(tables), strict=True)
    never = 1000 * crowd.PATIENCE
    return ", ".join(f"{cut} {f'{ms:.0f} ms' if ms < never else 'unseen'}" for cut, ms in cuts)


def compare_delays(ratios, row, measured, baseline):
    for column, delay, usual in zip(DELAYS, measured, baseline, strict=True):
        ratios.add(row, column, delay / usual)


def compare(ratios, row, speed, stock, at_least=None):
    ratios.add(row, "Bets a second", speed.bets_a_second / stock.bets_a_second, at_least=at_least)
    ratios.add(row, "CPU for a bet", speed.cpu_ms_a_bet / stock.cpu_ms_a_bet)
    compare_delays(ratios, row, speed.calm_delays, stock.calm_delays)


async def against_stock(ratios, name, **database):
    """Compare each of our servers with stock Channels on one database. Gives stock's speed."""
    with sites.stock(FIFTY, **database) as site:
        stock = await flat_out(f"Stock on {name}", site, FIFTY, calm=True)
    for runner in ["daphne", "uvicorn"] if find_spec("uvicorn") else ["daphne"]:
        row = f"{runner} on {name}"
        with sites.product(FIFTY, runner, **database) as site:
            compare(ratios, row, await flat_out(row, site, FIFTY, calm=True), stock, at_least=5)
    return stock


async def sqlite(ratios):
    stock = await against_stock(ratios, "SQLite")
    with sites.relay(FIFTY) as site:
        compare(ratios, "Bare relay", await flat_out("Bare relay", site, FIFTY, calm=True), stock)


async def postgresql(ratios):
    if why := services.missing("postgres"):
        print(f"PostgreSQL was skipped. {why}")
        return
    with services.Postgres() as postgres:
        await against_stock(ratios, "PostgreSQL", postgres=postgres)


async def growth(ratios):
    """Check that a bet costs about the same with more tables, and with more history."""
    with sites.product(FIFTY) as site:
        usual = await flat_out("50 tables", site, FIFTY)
    for row, games, old in [
        ("500 tables", FIFTY * 10, 0),
        ("A million wagers stored", FIFTY, 1_000_000),
    ]:
        with sites.product(games, old_wagers=old) as site:
            speed = await flat_out(row, site, games)
        ratios.add(row, "CPU for a bet", speed.cpu_ms_a_bet / usual.cpu_ms_a_bet, at_most=1.5)


async def capacity(ratios):
    """Play more tables each time at a normal pace, until players would notice the delay."""
    for count in LOADS:
        games = mixed(count)
        with sites.product(games, betting_seconds=20) as site:
            async with crowd.seated(site.port, sites.plan(games), brief=True) as tables:
                began, cpu = time.perf_counter(), site.cpu_seconds
                rounds, received = await crowd.play(tables, 20, 90)
                busy = (site.cpu_seconds - cpu) / (time.perf_counter() - began)
        whole, brief = (f"{total / rounds / 1000:.0f} KB" for total in received)
        print(
            f"{count} full tables at a normal pace: {delays(tables)}, {busy:.0%} of a core, "
            f"{brief} a round to each seat, or {whole} in whole views"
        )
        measured = crowd.percentiles(tables)
        if count == LOADS[0]:
            usual_delays, usual_busy = measured, busy
        else:
            ratios.add(f"{count} full tables", "CPU", busy / usual_busy)
            compare_delays(ratios, f"{count} full tables", measured, usual_delays)
        if measured[1] > NOTICEABLE_MS:
            return


async def bet_slowly(name, table):
    """Measure and print one table's delays while its seats make 4 bets a second in all."""
    await crowd.hammer([table], 20, pause=1.75, bettors=7)
    await asyncio.sleep(1)
    print(f"{name}, at 4 bets/s: {delays([table])}")
    return crowd.percentiles([table])


async def watchers(ratios):
    """Measure what 1,000 watchers cost one table, and the memory of sockets and tables."""
    games = mixed(200)
    with sites.product(games) as site:
        async with crowd.seated(site.port, sites.plan(games)[:1]) as [table]:
            unwatched = await bet_slowly("No watchers", table)
            await asyncio.sleep(2)
            before = site.kilobytes
            for _ in range(1000):
                table.sockets.append(await crowd.open_socket(site.port, "t0"))
            await asyncio.sleep(2)
            each = (site.kilobytes - before) / 1000
            print(f"Memory for an idle connection: {each:.0f} KB")
            watched = await bet_slowly("1,000 watchers", table)
            compare_delays(ratios, "1,000 watchers", watched, unwatched)
            before = site.kilobytes
            async with crowd.seated(site.port, sites.plan(games)[1:]) as tables:
                sockets = sum(len(table.sockets) for table in tables)
                grown = (site.kilobytes - before) / len(tables)
                sockets /= len(tables)
                print(f"Memory for a full table: {grown:.0f} KB, with its {sockets:.1f} sockets")
    with sites.product(mixed(7)) as site:
        await asyncio.sleep(2)
        cpu = site.cpu_seconds
        await asyncio.sleep(20)
        busy = (site.cpu_seconds - cpu) / 20
        print(f"An idle site: {busy:.2%} of a core, {site.kilobytes / 1000:.0f} MB")


async def soak(minutes, ratios):
    """Check that memory stays level in long play. It runs only when it is named."""
    games, megabytes = mixed(40), []
    with sites.product(games, betting_seconds=20) as site:
        async with crowd.seated(site.port, sites.plan(games), brief=True) as tables:
            playing = asyncio.create_task(crowd.play(tables, 20, 60 * minutes - 15))
            for minute in range(2, minutes + 1, 2):
                await asyncio.sleep(120)
                megabytes.append(site.kilobytes / 1000)
                print(f"Minute {minute}: {megabytes[-1]:.1f} MB")
            print(f"{(await playing)[0]:,} rounds, {delays(tables)}")
    ratios.add("Long play", "Peak memory", max(megabytes) / megabytes[0], at_most=1.1)


def main():
    parts = {part.__name__: part for part in (sqlite, postgresql, growth, capacity, watchers, soak)}
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=", ".join(parts))
    parser.add_argument("--minutes", type=int, default=20, help="of the soak")
    asked = parser.parse_args()
    chosen = asked.parts or list(parts)[:-1]
    parts["soak"] = partial(soak, asked.minutes)
    if unknown := set(chosen) - set(parts):
        parser.error(f"There is no part {unknown.pop()}.")
    if asked.minutes < 2:
        parser.error("The soak reads the memory every 2 minutes, so it needs at least 2.")
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most, 65536), most))
    # The crowd's own pauses to collect would be charged to the server.
    gc.disable()
    ratios = Ratios()
    for name in chosen:
        asyncio.run(parts[name](ratios))
        gc.collect()
    ratios.finish()


if __name__ == "__main__":
    main()
