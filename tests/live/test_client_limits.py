"""The limits on a client are decided in one place, and both servers follow it."""

import socket
import sys
from types import SimpleNamespace

import pytest
from prometheus_client import REGISTRY
from websockets.frames import Frame, Opcode

from casino.servers.guard import GuardedSocket
from tables.live.sockets import limits
from tests.support.server import PATIENCE, Server


class Recorded(GuardedSocket):
    def __init__(self):
        super().__init__()
        self.endings = []

    def close_and_abort(self, code):
        self.endings.append(code)

    def abort(self):
        self.endings.append("abort")


@pytest.fixture
def guarded(monkeypatch):
    """A socket for which time stands still."""
    monkeypatch.setattr(limits, "time", SimpleNamespace(monotonic=lambda: 0))
    return Recorded()


def drops(reason):
    return REGISTRY.get_sample_value("thirdcard_sockets_dropped_total", {"reason": reason}) or 0


@pytest.mark.parametrize(
    ("unit", "burst"), [("frames", limits.FRAME_BURST), ("size", limits.BYTE_BURST)]
)
def test_a_flooder_is_closed_and_counted_once_and_nothing_more_is_admitted(guarded, unit, burst):
    before = drops("flooding"), drops("not_reading")
    assert [guarded.admit(**{unit: n}) for n in (burst, 1, 1, 0)] == [True, False, False, False]
    assert not guarded.may_queue(limits.MOST_UNREAD_BYTES + 1)
    assert guarded.may_queue(1)  # Its last answers may still go out.
    assert guarded.endings == [4429]
    assert (drops("flooding"), drops("not_reading")) == (before[0] + 1, before[1])


def test_a_client_that_does_not_read_is_aborted_and_counted_once(guarded):
    before, most = drops("not_reading"), limits.MOST_UNREAD_BYTES
    assert [guarded.may_queue(n) for n in (most, most + 1, most + 2)] == [True, False, False]
    assert not guarded.admit(size=1)
    assert (guarded.endings, drops("not_reading")) == (["abort"], before + 1)


#: A server with other limits than the usual, around an application that only accepts sockets.
_WITH_OTHER_LIMITS = """
import importlib, os, sys
from tables.live.sockets import limits
limits.LARGEST_HEAD, limits.PING_SECONDS, limits.PONG_SECONDS = 1000, 600, 700
limits.FRAMES_A_SECOND, limits.FRAME_BURST, limits.PAST_A_LIMIT = 0, 5, 4000
async def application(scope, receive, send):
    while "disconnect" not in (kind := (await receive())["type"]):
        if kind == "websocket.connect":
            pinger = getattr(send, "func", send).__self__  # daphne's server, or uvicorn's socket.
            print("pings", pinger.ping_interval, pinger.ping_timeout, flush=True)
            await send({"type": "websocket.accept"})
importlib.import_module(f"casino.servers.{os.environ['THIRDCARD_SERVER']}").run(
    application,
    "127.0.0.1",
    int(sys.argv[-1]),
    lambda port: print(f"http://127.0.0.1:{port}/", flush=True),
)
"""


@pytest.fixture(scope="module", params=["daphne", "uvicorn"])
def server(request, tmp_path_factory):
    command, env = (sys.executable, "-c", _WITH_OTHER_LIMITS), {"THIRDCARD_SERVER": request.param}
    with Server(tmp_path_factory.mktemp("data"), command, env=env) as server:
        yield server


@pytest.fixture
def stream(server):
    with (
        socket.create_connection(("127.0.0.1", server.port), PATIENCE) as bare,
        bare.makefile("rwb", buffering=0) as stream,
    ):
        yield stream


def shake_hands(stream):
    stream.write(
        b"GET / HTTP/1.1\r\nHost: 127.0.0.1\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
        b"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n\r\n"
    )
    assert stream.readline().startswith(b"HTTP/1.1 101")
    while stream.readline().strip():
        pass


def test_each_server_takes_the_size_of_a_head_from_the_limits(stream):
    stream.write(b"GET / HTTP/1.1\r\n" + b"A: %s\r\n" % (b"a" * 100) * 11)
    assert stream.readline().startswith(b"HTTP/1.1 400")


def test_each_server_takes_the_rate_of_frames_and_the_close_code_from_the_limits(stream):
    shake_hands(stream)
    stream.write(Frame(Opcode.TEXT, b"").serialize(mask=True) * 6)
    assert stream.read(4) == Frame(Opcode.CLOSE, (4000).to_bytes(2)).serialize(mask=False)


def test_each_server_takes_its_ping_settings_from_the_limits(server, stream):
    shake_hands(stream)
    assert "pings 600 700" in server.said
