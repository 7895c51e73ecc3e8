"""Programs that talk to a real `Server` by its public interface alone."""

import json
import re
import time
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from itertools import count

from websockets.sync.client import connect

from tests.support.server import PATIENCE

SCRAPER = {"Authorization": "Bearer token"}
_ids = count(1)
_sockets = ExitStack()


def fetch(server, path, body=None, headers=None):
    """Make a request, and give its status, text and headers. With a body it is a POST."""
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE)) as connection:
        connection.request("GET" if body is None else "POST", path, body, headers or {})
        response = connection.getresponse()
        return response.status, response.read().decode(), response.headers


def metric(server, name):
    """Read one metric, or 0, from a server whose THIRDCARD_METRICS_TOKEN is `token`."""
    text = fetch(server, "/metrics", headers=SCRAPER)[1]
    found = re.search(rf"^{re.escape(name)} (\S+)", text, re.MULTILINE)
    return float(found[1]) if found else 0


def eventually(holds):
    """What `holds` returns, once that is true."""
    give_up = time.monotonic() + PATIENCE
    while not (found := holds()):
        assert time.monotonic() < give_up, "It never happened."
        time.sleep(0.05)
    return found


class Guest:
    """A player who joined through the API, and holds its token."""

    def __init__(self, server, name="Ada"):
        self.server = server
        token = json.loads(fetch(server, "/api/v1/guests", json.dumps({"name": name}))[1])["token"]
        self.headers = {"Authorization": f"Bearer {token}"}

    def get(self, route):
        return json.loads(fetch(self.server, f"/api/v1/{route}", headers=self.headers)[1])

    @property
    def chips(self):
        """The guest's chips in hand, and those on the tables."""
        me = self.get("me")
        return me["bankroll"], me["in_play"]

    def connect(self, slug, query="", through=None):
        return Socket(through or self.server, slug, self.headers, query)

    def sit(self, slug, seat=1, **wagers):
        socket = self.connect(slug)
        socket.do("sit", seat=seat)
        socket.bet(**wagers)
        return socket


def open_socket(server, path, headers=None):
    url = f"ws://127.0.0.1:{server.port}{path}"
    return _sockets.enter_context(
        connect(url, additional_headers=headers, proxy=None, max_queue=None)
    )


def close_sockets():
    _sockets.close()


class Socket:
    """A table's WebSocket, which keeps every message read. It has read its first frame."""

    def __init__(self, server, slug, headers=None, query=""):
        self.raw = open_socket(server, f"/ws/v1/tables/{slug}/{query}", headers)
        self.texts = []
        self.messages = []
        self.frames = []
        self._answers = []
        self.next("table")

    @property
    def view(self):
        return self.frames[-1]["view"]

    def events(self, kind):
        return [e for frame in self.frames for e in frame["events"] if e["type"] == kind]

    def next(self, *kinds):
        while True:
            self.texts.append(self.raw.recv(PATIENCE))
            message = json.loads(self.texts[-1])
            self.messages.append(message)
            if message["type"] == "table":
                self.frames.append(message)
            elif message["type"] in ("ack", "refused"):
                self._answers.append(message)
            if message["type"] in kinds:
                return message

    def until(self, holds):
        while not holds(self.view):
            self.next("table")
        return self.view

    def send(self, command, **fields):
        self.raw.send(json.dumps({"type": command, "id": f"auto {next(_ids)}", **fields}))

    def answer(self):
        """The next ack or refusal. After an ack, `view` shows what the command did."""
        if not self._answers:
            self.next("ack", "refused")
        answer = self._answers.pop(0)
        while self.frames[-1]["version"] < answer.get("version", 0):
            self.next("table")
        return answer

    def ask(self, command, **fields):
        """Send a command, and give `ack` or the refusal's code."""
        self.send(command, **fields)
        return self.answer().get("code", "ack")

    def do(self, command, **fields):
        assert self.ask(command, **fields) == "ack", self.messages[-1]

    def bet(self, **wagers):
        for spot, amount in wagers.items():
            self.do("bet", spot=spot, amount=amount)

    def close(self):
        self.raw.close()
