"""Past a limit a client is refused or dropped, and nobody else pays for it."""

import json
import socket as tcp
import time
from contextlib import suppress
from pathlib import Path
from threading import Thread

import pytest
from websockets.exceptions import ConnectionClosed
from websockets.frames import Frame, Opcode

from tables.live.sockets import limits
from tests.support.clients import (
    Guest,
    Socket,
    close_sockets,
    eventually,
    fetch,
    metric,
    open_socket,
)
from tests.support.server import PATIENCE, Server


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(
        tmp_path_factory.mktemp("data"), env={"THIRDCARD_METRICS_TOKEN": "token"}
    ) as server:
        slugs = ("fast", "steady", "flood", "deaf", "count")
        server.open_tables([{"slug": s, "game": "tie-max", "betting_seconds": 3600} for s in slugs])
        yield server
        close_sockets()
        assert server.log == ""


def dropped(server, reason):
    return metric(server, f'thirdcard_sockets_dropped_total{{reason="{reason}"}}')


def megabytes(server):
    """Only Linux says."""
    return metric(server, "process_resident_memory_bytes") / 2**20


def bare_socket(server, slug):
    """A connection that has shaken hands, and that reads nothing more."""
    bare = tcp.socket()
    bare.settimeout(PATIENCE)
    bare.setsockopt(tcp.SOL_SOCKET, tcp.SO_RCVBUF, 2048)
    bare.connect(("127.0.0.1", server.port))
    bare.sendall(
        f"GET /ws/v1/tables/{slug}/ HTTP/1.1\r\nHost: 127.0.0.1:{server.port}\r\n"
        "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n"
        "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n\r\n".encode()
    )
    assert bare.recv(12) == b"HTTP/1.1 101"
    return bare


def test_metrics_count_play_and_are_only_for_whoever_has_the_token(server):
    names = ["sockets", 'commands_total{answer="ack"}', 'commands_total{answer="refused"}']
    before = [metric(server, f"thirdcard_{name}") for name in names]
    Guest(server).sit("count", banker=500).ask("sit", seat=2)
    after = [metric(server, f"thirdcard_{name}") for name in names]
    assert [now - was for now, was in zip(after, before, strict=True)] == [1, 2, 1]
    assert metric(server, "thirdcard_batch_size_count") >= 3
    assert metric(server, "thirdcard_commit_seconds_sum") > 0
    for headers in ({}, {"Authorization": "Bearer "}, {"Authorization": "Bearer wrong"}):
        assert fetch(server, "/metrics", headers=headers)[0] == 404


def test_past_its_burst_a_socket_is_refused_and_then_fifty_a_second_are_all_taken(server):
    socket = Guest(server).sit("fast")
    for _ in range(1500):
        socket.send("bet", spot="banker", amount=500)
    codes = [socket.answer().get("code", "ack") for _ in range(1500)]
    assert set(codes) == {"ack", "too_fast"}
    assert codes.count("ack") >= limits.COMMAND_BURST - 1
    for _ in range(50):
        time.sleep(0.02)
        socket.bet(banker=500)


def test_a_message_may_be_nested_eight_deep_and_no_more(server):
    socket = Socket(server, "steady")
    for depth, answer in ((8, "pong"), (9, "refused")):
        socket.raw.send(f'{{"type": "ping", "x": {"[" * (depth - 1)}{"]" * (depth - 1)}}}')
        assert socket.next("pong", "refused")["type"] == answer


def test_a_frame_that_is_too_large_closes_the_socket(server):
    socket = Socket(server, "steady")
    socket.raw.send(" " * (limits.LARGEST_FRAME + 1))
    with pytest.raises(ConnectionClosed, match="1009"):
        socket.next("refused")


def test_a_player_has_so_many_sockets_and_gets_one_back_by_closing_one(server):
    ada = Guest(server)
    tabs = [ada.connect("steady") for _ in range(limits.SOCKETS_FOR_A_PLAYER)]
    extra = open_socket(server, "/ws/v1/tables/fast/", ada.headers)
    assert json.loads(extra.recv(PATIENCE))["code"] == "too_many_sockets"
    with pytest.raises(ConnectionClosed, match="4429"):
        extra.recv(PATIENCE)
    before = metric(server, "thirdcard_sockets")
    tabs[0].close()
    eventually(lambda: metric(server, "thirdcard_sockets") < before)
    assert ada.connect("fast").view["game"] == "tie-max"


@pytest.mark.parametrize(
    "frame",
    [
        Frame(Opcode.TEXT, b'{"type": "ping"}'),
        Frame(Opcode.TEXT, b" " * 60_000),
        Frame(Opcode.PING, b""),
    ],
    ids=["small messages", "large messages", "the protocol's pings"],
)
def test_a_flooder_is_dropped_while_its_table_plays_on(server, frame):
    def flood():
        one = frame.serialize(mask=True)
        with bare_socket(server, "flood") as bare, suppress(ConnectionError):
            for _ in range(200):
                bare.sendall(one * (2**20 // len(one)))
                sent.append(1)

    ada, sent, waits = Guest(server).sit("flood"), [], []
    before, memory = dropped(server, "flooding"), megabytes(server)
    flooder = Thread(target=flood)
    flooder.start()
    while flooder.is_alive():
        began = time.monotonic()
        ada.bet(banker=500 + len(waits) % 2 * 100)
        waits.append(time.monotonic() - began)
        time.sleep(0.02)
    ada.do("leave")
    assert dropped(server, "flooding") == before + 1
    assert len(sent) < 50
    assert sorted(waits)[len(waits) // 2] < 0.25
    assert megabytes(server) - memory < 20


@pytest.mark.skipif(not Path("/proc").exists(), reason="It counts on Linux's socket buffers.")
def test_a_client_that_stops_reading_is_dropped_and_one_that_reads_misses_nothing(server):
    players = [Guest(server).sit("deaf", seat) for seat in (1, 2, 3, 5, 6, 7)]
    memory = megabytes(server)
    with bare_socket(server, "deaf"):
        for turn in range(1000):
            for player in players:
                player.bet(banker=500 + turn % 2 * 100)
            if turn % 10 == 0 and dropped(server, "not_reading"):
                break
    assert dropped(server, "not_reading") == 1
    versions = [frame["version"] for frame in players[0].frames]
    assert versions == list(range(versions[0], versions[-1] + 1))
    assert megabytes(server) - memory < 20


def test_the_policy_allows_nothing_inline_and_no_framing(server):
    policy = fetch(server, "/")[2]["Content-Security-Policy"]
    assert "unsafe" not in policy
    assert {"default-src 'self'", "frame-ancestors 'none'"} <= set(policy.split("; "))
