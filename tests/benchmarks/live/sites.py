"""The servers that are measured, each in a process and a database of its own."""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tables.games.catalog import GAMES
from tests.support.server import CHECKOUT, THIRDCARD, Server
from tests.support.services import Service

#: So long that betting stays open throughout a run.
OPEN_ALL_DAY = 86400


class Meter:
    """A process's CPU time and resident memory, as Linux reports them."""

    def __init__(self, port, pid):
        self.port, self.pid = port, pid

    @property
    def cpu_seconds(self):
        fields = Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    @property
    def kilobytes(self):
        pages = int(Path(f"/proc/{self.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 1000


def plan(games):
    return [(f"t{number}", GAMES[game].rules.seats) for number, game in enumerate(games)]


@contextmanager
def seeded(games, postgres=None, betting_seconds=OPEN_ALL_DAY, old_wagers=0):
    """A `Server` that has not been started."""
    with TemporaryDirectory() as folder:
        env = {"DATABASE_URL": postgres.new_database()} if postgres else {}
        server = Server(folder, THIRDCARD, env=env)
        script = f"from tests.benchmarks.live import seed; seed.tables({games}, {betting_seconds})"
        script += f"; seed.old_wagers({old_wagers})" if old_wagers else ""
        for command in ["migrate", "-v0"], ["shell", "-v0", "-c", script]:
            subprocess.run([*THIRDCARD, *command], env=server.env, cwd=CHECKOUT, check=True)
        yield server


@contextmanager
def product(games, runner="daphne", **database):
    with seeded(games, **database) as server:
        server.env["THIRDCARD_SERVER"] = runner
        with server:
            yield Meter(server.port, server.pid)
            assert server.log == "", server.log


class _Baseline(Service):
    def __init__(self, command, env):
        super().__init__()
        self._command = lambda: [sys.executable, "-m", *command, str(self.port)]
        self._options = {"env": env | {"PYTHONPATH": str(CHECKOUT)}}
        self._stop_with = 9

    @property
    def meter(self):
        return Meter(self.port, self._process.pid)


@contextmanager
def stock(games, **database):
    command = ["daphne", "-v0", "tests.benchmarks.live.stock:application", "-b", "127.0.0.1", "-p"]
    with seeded(games, **database) as server:
        env = server.env | {"DJANGO_SETTINGS_MODULE": "casino.settings"}
        with _Baseline(command, env) as baseline:
            yield baseline.meter


@contextmanager
def relay(games):
    with _Baseline(["tests.benchmarks.live.relay"], dict(os.environ)) as baseline:
        yield baseline.meter
