"""The time is set, forward or back, while tables are dealing."""

import time

import pytest

from tables.live import clock as clocks
from tables.live.jobs import Resume
from tests.cluster import hooked_server, machine_clock
from tests.support.clients import Guest, Socket, close_sockets
from tests.support.hands import BANKER_WINS
from tests.support.server import Server
from tests.support.tables import open_stacked


@pytest.fixture
def machine(monkeypatch):
    """Its two clocks, in milliseconds, and how long the database takes to tell the time."""

    class Machine:
        wall, monotonic, delay = time.time_ns() // 10**6, 0, 0

        def read(self):
            reading = self.wall
            self.wall += self.delay
            self.monotonic += self.delay
            return reading

    machine = Machine()
    monkeypatch.setattr(clocks, "_monotonic", lambda: machine.monotonic)
    monkeypatch.setattr(clocks, "_database_time", machine.read)
    machine.clock = clocks.Clock()
    machine.clock.read()
    machine.clock.jumps = 0
    return machine


@pytest.mark.parametrize(("step", "jumps"), [(-600_000, 1), (600_000, 1), (-900, 0), (900, 0)])
def test_the_clock_follows_a_correction_and_counts_a_large_one(machine, step, jumps):
    machine.monotonic += 60_000
    machine.wall += 60_000 + step
    machine.clock.read()
    assert (machine.clock.now(), machine.clock.jumps) == (machine.wall, jumps)
    assert machine.clock.steady_seconds == (0 if jumps else 60)


def test_a_slow_answer_is_no_jump(machine):
    machine.delay = 5000
    machine.clock.read()
    assert (machine.clock.now(), machine.clock.jumps) == (machine.wall, 0)


def test_after_the_time_is_set_back_the_deal_and_the_talk_go_on(pit):
    table = open_stacked("t", "tie-max", cards=BANKER_WINS, pace="normal")
    ada = pit.seated(table)
    for _ in range(5):
        pit.do(table, ada, "chat", text="Hello")
    pit.play(table, ada, banker=500)
    assert pit.view(table)["phase"] == "dealing"
    pit.now -= 600_000
    pit.commit(Resume(table.pk))
    pit.do(table, ada, "chat", text="Hello again")
    pit.wait(60)
    assert pit.view(table)["round"] == 2


def test_a_round_goes_on_although_the_time_was_set_back_while_the_server_was_down(tmp_path):
    with Server(tmp_path, hooked_server.COMMAND) as server:
        server.open_table("t", "tie-max", cards=BANKER_WINS, pace="fast")
        ada = Guest(server).sit("t", banker=500)
        ada.do("ready")
        server.kill()
        machine_clock.set_ahead(server, -600)
        server.start()
        assert Socket(server, "t").until(lambda view: view["round"] == 2)["roads"]["bead_plate"]
        close_sockets()
