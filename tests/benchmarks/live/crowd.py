"""Many players on real sockets, who note when each version of their table reaches them."""

import asyncio
import json
import time
from bisect import bisect_left
from contextlib import asynccontextmanager, suppress
from itertools import count
from random import Random
from statistics import quantiles

from websockets.asyncio.client import connect
from websockets.exceptions import ConnectionClosed

FRAME = b'{"type":"table","version":'
#: Only so that a run against a stuck server ends.
PATIENCE = 60
_ids = count(time.time_ns() // 1000)


class Socket:
    """One player's connection.

    Unless it has `on_view`, it reads only a frame's version, so that the server is the limit.
    """

    def __init__(self, raw):
        self.raw = raw
        self.versions, self.times = [], []
        self.bytes = 0
        self.on_view = None
        self._answers = {}
        self._reader = asyncio.create_task(self._read())

    async def _read(self):
        with suppress(ConnectionClosed):
            while True:
                text = await self.raw.recv(decode=False)
                self.bytes += len(text)
                if text.startswith(FRAME):
                    self.versions.append(int(text[len(FRAME) : text.index(b",", len(FRAME))]))
                    self.times.append(time.perf_counter())
                    if self.on_view:
                        self.on_view(json.loads(text)["view"])
                elif (answer := json.loads(text)).get("id") in self._answers:
                    waiting = self._answers.pop(answer["id"])
                    if not waiting.done():
                        waiting.set_result(answer)

    async def ask(self, command, **fields):
        number, answer = next(_ids), asyncio.get_running_loop().create_future()
        self._answers[number] = answer
        await self.raw.send(json.dumps({"type": command, "id": number, **fields}))
        return await answer


class Table:
    """One table's sockets, and the bets that were made through them."""

    def __init__(self, slug, sockets):
        self.slug = slug
        self.sockets = sockets
        #: When each stored bet was sent, and the version that holds it.
        self.bets = []
        self.refused = 0

    async def bet(self, socket, spot, amount):
        sent = time.perf_counter()
        answer = await socket.ask("bet", spot=spot, amount=amount)
        if answer["type"] == "ack":
            self.bets.append((sent, answer["version"]))
        else:
            self.refused += 1

    def delays(self):
        """Each bet's seconds until the last socket saw it: infinite if one never did."""
        for sent, version in self.bets:
            seen = []
            for socket in self.sockets:
                place = bisect_left(socket.versions, version)
                seen.append(socket.times[place] if place < len(socket.times) else float("inf"))
            yield max(seen) - sent

    def forget(self):
        self.bets, self.refused = [], 0
        for socket in self.sockets:
            socket.versions, socket.times, socket.bytes = [], [], 0


def percentiles(tables):
    """The median and the 99th percentile of these tables' delays, in milliseconds."""
    delays = [min(delay, PATIENCE) for table in tables for delay in table.delays()]
    cuts = quantiles(delays, n=100, method="inclusive")
    return 1000 * cuts[49], 1000 * cuts[98]


async def open_socket(port, slug, token=None, query=""):
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    url = f"ws://127.0.0.1:{port}/ws/v1/tables/{slug}/{query}"
    options = {"compression": None, "ping_interval": None, "open_timeout": PATIENCE}
    return Socket(await connect(url, additional_headers=headers, proxy=None, **options))


@asynccontextmanager
async def seated(port, plan, brief=False):
    """Connect and seat a player at every seat, and give the tables.

    `plan` lists each table's slug and its seats. Seat N's token is `SLUG N`.
    With `brief`, all but seat 1 ask only for what changes, as the site's pages do.
    """
    connecting = asyncio.Semaphore(100)

    async def sit(slug, seat):
        async with connecting:
            query = "?brief=1" if brief and seat != 1 else ""
            socket = await open_socket(port, slug, f"{slug} {seat}", query)
            assert (await socket.ask("sit", seat=seat))["type"] == "ack"
            return socket

    async def fill(slug, seats):
        return Table(slug, await asyncio.gather(*(sit(slug, seat) for seat in seats)))

    tables = await asyncio.gather(*(fill(slug, seats) for slug, seats in plan))
    pings = asyncio.create_task(_keep_alive(tables))
    try:
        yield tables
    finally:
        pings.cancel()
        for table in tables:
            for socket in table.sockets:
                socket.raw.transport.abort()


async def _keep_alive(tables):
    """Each socket pings every ten seconds, as the interface asks."""
    while True:
        for table in list(tables):
            await asyncio.sleep(10 / len(tables))
            for socket in list(table.sockets):
                with suppress(ConnectionClosed):
                    await socket.raw.send('{"type":"ping","seen":0}')


async def hammer(tables, seconds, pause=0.0, bettors=None):
    """Each seat changes its bet as soon as the last is stored, or about `pause` seconds later."""
    until, random = time.perf_counter() + seconds, Random(0)

    async def seat(table, socket):
        for turn in count(random.randrange(300)):
            if pause:
                await asyncio.sleep(min(random.expovariate(1 / pause), until - time.perf_counter()))
            if time.perf_counter() >= until:
                return
            await table.bet(socket, "banker", 500 + 100 * (turn % 300))

    for table in tables:
        table.forget()
    began = time.perf_counter()
    async with asyncio.timeout(seconds + PATIENCE):
        await asyncio.gather(*(seat(t, socket) for t in tables for socket in t.sockets[:bettors]))
    return sum(len(table.bets) for table in tables), time.perf_counter() - began


class Regulars:
    """A full table's people: two bets each in the first 8 seconds, and a second for a decision."""

    def __init__(self, table, random):
        self.table, self.rounds = table, 0
        self._random, self._seen, self._tasks = random, set(), set()
        table.sockets[0].on_view = self._see

    def stop(self):
        self.table.sockets[0].on_view = None
        for task in self._tasks:
            task.cancel()

    def _see(self, view):
        sockets = dict(zip(view["seat_numbers"], self.table.sockets, strict=True))
        if view["phase"] == "betting" and self._is_new(view["round"]):
            self._seen = {(view["round"],)}
            self.rounds += 1
            bonus = next(spot["spot"] for spot in view["spots"] if spot["bonus"])
            for socket in sockets.values():
                self._start(self._bet(socket, view["spots"][0]["spot"], bonus))
        for asked in view["turn"]["decisions"] if view["turn"] else ():
            if self._is_new(view["turn"]["number"], asked["seat"]):
                self._start(self._decide(sockets[asked["seat"]], asked["hint"]))

    def _is_new(self, *moment):
        new = moment not in self._seen
        self._seen.add(moment)
        return new

    def _start(self, doing):
        task = asyncio.create_task(doing)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def _bet(self, socket, main, bonus):
        for spot, amount in (main, 500), (bonus, 100):
            await asyncio.sleep(self._random.uniform(0, 4))
            await self.table.bet(socket, spot, amount)
        await socket.ask("ready")

    async def _decide(self, socket, action):
        await asyncio.sleep(1)
        await socket.ask("act", action=action)


async def play(tables, warm_up, seconds):
    """Play at a normal pace. Gives the rounds, and the bytes of whole views and of brief frames.

    Tables join over the warm-up, so that they are not all at one point of a round.
    """
    random, crowds = Random(0), []
    for table in tables:
        crowds.append(Regulars(table, random))
        await table.sockets[0].raw.send(
            json.dumps({"type": "chat", "id": next(_ids), "text": "hi"})
        )
        await asyncio.sleep(warm_up / len(tables))
    for table in tables:
        table.forget()
    before = sum(crowd.rounds for crowd in crowds)
    await asyncio.sleep(seconds)
    for crowd in crowds:
        crowd.stop()
    rounds = sum(crowd.rounds for crowd in crowds) - before
    received = [sum(table.sockets[n].bytes for table in tables) for n in (0, 1)]
    await asyncio.sleep(1)
    return rounds, received
