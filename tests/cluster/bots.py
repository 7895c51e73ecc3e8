"""Bots that play over real sockets, and each keep a record of what they were told."""

import asyncio
import json
import time
from collections import Counter, defaultdict
from contextlib import suppress
from itertools import count

from websockets.asyncio.client import connect
from websockets.exceptions import WebSocketException

from tests.support.clients import Guest

#: Like a page, a bot gives up on a server that has gone silent, and sends its command to another.
SILENCE = 2.0


class Bot:
    """A player who bets at random, reconnects when cut off, and records what it hears."""

    def __init__(self, site, slug, seat, chance, views):
        """`views` is shared by the table's bots: what each version showed."""
        guest = Guest(site.servers[0], f"Seat {seat}")
        me = guest.get("me")
        self.slug, self.seat, self.player = slug, seat, me["id"]
        self.name = f"{slug} seat {seat}"
        self.home = seat % len(site.servers)
        self.view, self.version = None, 0
        #: The version from which it last saw a chip or a card move.
        self.moved_from = 0
        #: Contradictions in what the servers sent, noted as they arrived.
        self.complaints = []
        self.tally = Counter()
        self.playing = asyncio.Lock()

        # The record. Whoever checks it takes away what has been checked.
        self.bankroll, self.reported_bankroll = me["bankroll"], None
        self.stakes = []
        self.decisions = defaultdict(list)
        self.cards = defaultdict(Counter)
        self.shoes = set()
        self.payouts = {}
        #: When each clock that it saw on a decision was started, by round and turn.
        self.clocks = {}

        self._site, self._headers, self._chance, self._views = site, guest.headers, chance, views
        self._ids = count(1)
        self._acknowledged = []
        self._answers = {}
        self._socket = None
        self.server = None
        self._heard = asyncio.Event()

    async def listen(self):
        """Stays connected, at home if it can."""
        servers, attempt = self._site.servers, 0
        while True:
            server = servers[(self.home + attempt) % len(servers)]
            url = f"ws://127.0.0.1:{server.port}/ws/v1/tables/{self.slug}/?bankroll=1"
            options = {"proxy": None, "open_timeout": SILENCE, "close_timeout": 0}
            options["ping_interval"] = None  # It keeps watch for silence itself.
            attempt += 1
            with suppress(OSError, TimeoutError, WebSocketException):
                async with connect(url, additional_headers=self._headers, **options) as socket:
                    self._hear(json.loads(await asyncio.wait_for(socket.recv(), SILENCE)))
                    self._socket, self.server, attempt = socket, server, 0
                    self._heard.set()
                    async for text in socket:
                        self._hear(json.loads(text))
            self._socket = self.server = None
            self._heard.set()
            await asyncio.sleep(0.1)

    def cut_off(self):
        if self._socket:
            self._socket.transport.abort()
            self._socket = self.server = None

    async def go_home(self):
        while self.server is not self._site.servers[self.home]:
            self.cut_off()
            await self.until(lambda: self._socket)

    async def until(self, holds):
        while not holds():
            self._heard.clear()
            await self._heard.wait()

    async def play(self):
        while True:
            await asyncio.sleep(self._chance.uniform(0.02, 0.3))
            async with self.playing:
                await self.move()

    async def move(self):
        view, chance = self.view, self._chance
        placed = [w for w in self._own(view["wagers"]) if not w["stage"]]
        mine = {w["spot"]: w["amount"] for w in placed if "for_dealer" not in w}
        if self.decision:
            wild = chance.random() < 0.25
            await self.decide(chance.choice(self.decision["actions"]) if wild else None)
        elif "shift" in view and chance.random() < 0.1:
            kind = chance.choice(["buy_in", "tip", "pay_commission"])
            amount = 100 if kind == "tip" else chance.choice([4000, 26000, 60000])
            if await self.ask(kind, amount=amount) and kind == "tip":
                self.bankroll -= amount
        elif view["phase"] == "betting" and not self._own(view["seats"])[0]["ready"]:
            bonuses = [spot for spot in view["spots"] if spot["bonus"] and spot["opening"]]
            marked = view["rules"].get("commission_collected") == "marked"
            main = view["spots"][1 if marked else 0]
            spot = chance.choice(bonuses) if mine and chance.random() < 0.6 else main
            if mine and chance.random() < 0.6:
                await self.ask("ready", round=view["round"])
                return
            if view["rules"].get("dealer_bets") and len(placed) == len(mine) == 1:
                bet = {"spot": main["spot"], "amount": 100, "round": view["round"]}
                if await self.ask("bet", for_dealer=True, **bet):
                    self.stakes.append((view["round"], 100))
                    self.tally["for the dealer"] += 1
                return
            was = mine.get(spot["spot"], 0)
            amount = was + 100 if was else spot["min"]
            if await self.ask("bet", spot=spot["spot"], amount=amount, round=view["round"]):
                self.stakes.append((view["round"], amount - was))

    @property
    def turn(self):
        return self.view["turn"] and (self.view["round"], self.view["turn"]["number"])

    @property
    def decision(self):
        return next(iter(self._own(self.view["turn"]["decisions"])), None) if self.turn else None

    async def decide(self, action=None):
        decision, (number, turn) = self.decision, self.turn
        hint = decision["hint"] if decision["hint"] in decision["actions"] else None
        action = action or hint or decision["actions"][-1]
        if await self.ask("act", action=action, round=number, turn=turn):
            self.decisions[number].append(action)
            if cost := decision["costs"].get(action):
                self.stakes.append((number, cost))

    async def ask(self, kind, **fields):
        """Send a command, and say whether it was acknowledged. If so, the view shows it."""
        command = {"type": kind, "id": next(self._ids), **fields}
        answer = await self._send(command)
        self.tally[answer.get("code", "ack")] += 1
        if answer["type"] != "ack":
            return False
        self._acknowledged = [*self._acknowledged[-19:], (command, answer, time.monotonic())]
        await self.until(lambda: self.version >= answer["version"])
        return True

    async def resend(self):
        for command, answer, when in self._acknowledged:
            if time.monotonic() - when < 300 and (again := await self._send(command)) != answer:
                self.complaints.append(f"{command} got {answer}, but sent again got {again}")

    async def _send(self, command):
        """Send a command, and again on each new connection, until there is an answer."""
        self._answers.pop(command["id"], None)
        while command["id"] not in self._answers:
            await self.until(lambda: self._socket)
            socket = self._socket
            try:
                await socket.send(json.dumps(command))
                async with asyncio.timeout(SILENCE):
                    await self.until(
                        lambda sent=socket: command["id"] in self._answers or self._socket != sent
                    )
            except (TimeoutError, WebSocketException):
                if self._socket is socket:
                    self.cut_off()
            self.tally["resent"] += command["id"] not in self._answers
        return self._answers.pop(command["id"])

    def _own(self, things):
        return [thing for thing in things if thing["seat"] == self.seat]

    def _hear(self, message):
        if message["type"] == "table":
            self._see(message)
        elif message["type"] == "bankroll":
            self.reported_bankroll = message["bankroll"]
        else:
            self._answers[message.get("id")] = message
        self._heard.set()

    def _see(self, frame):
        view, version = frame["view"], frame["version"]
        shown = hash(json.dumps(view))
        if self._views.setdefault(version, shown) != shown:
            self.complaints.append(f"version {version} has shown two different tables")
        if version < self.version:
            return  # A server that it has just moved to may be a moment behind the last.
        if self.view and _felt(view) != _felt(self.view):
            self.moved_from = self.version
        self.view, self.version = view, version
        if view["shoe"]["fingerprint"]:
            self.shoes.add((view["shoe"]["number"], view["shoe"]["fingerprint"]))
        if self.decision and view["clock"]:
            self.clocks[self.turn] = view["clock"]["ends_at"] / 1000 - view["clock"]["seconds"]
        number = view["round"] - sum(event["type"] == "round_ended" for event in frame["events"])
        for event in frame["events"]:
            if event["type"] == "round_ended":
                number += 1
            elif event["type"] in ("card_dealt", "card_revealed"):
                self.cards[number][event["to"], event["card"]] += 1
            elif event["type"] == "wager_settled" and event["seat"] == self.seat:
                if event["wager"] in self.payouts:
                    self.complaints.append(f"wager {event['wager']} was settled twice")
                self.payouts[event["wager"]] = event["amount"] + event["net"]


def _felt(view):
    return view["round"], view["shoe"]["dealt"], view["wagers"]
