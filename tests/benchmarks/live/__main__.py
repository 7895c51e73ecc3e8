"""The live table under load, beside two baselines: `make bench`. Name parts to run only those."""

import asyncio
import gc
import resource
import time
from argparse import ArgumentParser
from functools import partial
from importlib.util import find_spec
from itertools import cycle, islice

from tables.games.catalog import GAMES
from tests.benchmarks.live import crowd, sites
from tests.support import services

FIFTY = ["tie-max"] * 50
SECONDS = 8


def mixed(count):
    return list(islice(cycle(GAMES), count))


async def flat_out(site, games, calm=False):
    """Bets a second, and milliseconds of the server's CPU for each."""
    async with crowd.seated(site.port, sites.plan(games)) as tables:
        gently = ""
        if calm:  # First, while no backlog is left from the rush.
            await crowd.hammer(tables, SECONDS, pause=len(games) * 7 / 50)
            await asyncio.sleep(1)
            gently = f"; at 50 bets/s {delays(tables)}"
        await crowd.hammer(tables, 2)
        cpu = site.cpu_seconds
        bets, seconds = await crowd.hammer(tables, SECONDS)
        cpu = 1000 * (site.cpu_seconds - cpu) / bets
        assert not any(table.refused for table in tables)
        await asyncio.sleep(2)
        words = f"{bets / seconds:6,.0f} bets/s, {cpu:.2f} ms CPU each, {delays(tables)}{gently}"
    return bets / seconds, cpu, words


def delays(tables):
    cuts = zip(("p50", "p99"), crowd.percentiles(tables), strict=True)
    never = 1000 * crowd.PATIENCE
    return ", ".join(f"{cut} {f'{ms:.0f} ms' if ms < never else 'unseen'}" for cut, ms in cuts)


async def against_stock(name, **database):
    with sites.stock(FIFTY, **database) as site:
        stock, _, words = await flat_out(site, FIFTY, calm=True)
    print(f"{name} stock    {words}")
    for runner in ["daphne", "uvicorn"] if find_spec("uvicorn") else ["daphne"]:
        with sites.product(FIFTY, runner, **database) as site:
            rate, _, words = await flat_out(site, FIFTY, calm=True)
        print(f"{name} {runner:8} {words}; {rate / stock:.1f} times stock")


async def sqlite():
    with sites.relay(FIFTY) as site:
        print(f"relay           {(await flat_out(site, FIFTY, calm=True))[2]}")
    await against_stock("SQLite")


async def postgresql():
    if why := services.missing("postgres"):
        print(f"PostgreSQL was skipped. {why}")
        return
    with services.Postgres() as postgres:
        await against_stock("PostgreSQL", postgres=postgres)


async def growth():
    usual = None
    for name, games, old in [
        ("50 tables", FIFTY, 0),
        ("500 tables", FIFTY * 10, 0),
        ("a million wagers stored", FIFTY, 1_000_000),
    ]:
        with sites.product(games, old_wagers=old) as site:
            _, cpu, words = await flat_out(site, games)
        usual = usual or cpu
        print(f"{name:24}{words}; {cpu / usual:.2f} times the CPU")


async def capacity():
    """More tables each time, until the 99th percentile passes 100 ms."""
    for count in 100, 150, 200, 250, 300, 400, 600:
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
        if crowd.percentiles(tables)[1] > 100:
            return


async def watchers():
    games = mixed(200)
    with sites.product(games) as site:
        async with crowd.seated(site.port, sites.plan(games)[:1]) as [table]:
            await asyncio.sleep(2)
            before = site.kilobytes
            for _ in range(1000):
                table.sockets.append(await crowd.open_socket(site.port, "t0"))
            await asyncio.sleep(2)
            each = (site.kilobytes - before) / 1000
            print(f"Memory for an idle connection: {each:.0f} KB")
            await crowd.hammer([table], 20, pause=1.75, bettors=7)
            await asyncio.sleep(1)
            print(f"One table with 1,000 watchers, at 4 bets/s: {delays([table])}")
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


async def soak(minutes):
    """It is long, so it runs only when it is named."""
    games = mixed(40)
    with sites.product(games, betting_seconds=20) as site:
        async with crowd.seated(site.port, sites.plan(games), brief=True) as tables:
            playing = asyncio.create_task(crowd.play(tables, 20, 60 * minutes - 15))
            for minute in range(2, minutes + 1, 2):
                await asyncio.sleep(120)
                print(f"Minute {minute}: {site.kilobytes / 1000:.1f} MB")
            print(f"{(await playing)[0]:,} rounds, {delays(tables)}")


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
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most, 65536), most))
    # The crowd's own pauses to collect would be charged to the server.
    gc.disable()
    for name in chosen:
        asyncio.run(parts[name]())
        gc.collect()


if __name__ == "__main__":
    main()
