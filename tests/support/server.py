"""The real `thirdcard serve`, in a process and a data folder of its own."""

import json
import os
import re
import subprocess
import sys
import time
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.processes import PATIENCE, Listener

CHECKOUT = Path(__file__).parents[2]
THIRDCARD = (sys.executable, "-c", "from casino.cli import main; main()")
_DATABASE = "thirdcard.sqlite3"
#: At the lowest priority, a counter's run could wait for minutes on a busy machine.
FULL_PRIORITY = "from tables.odds.simulation import cores; cores.BACKGROUND_NICENESS = 0"


def thirdcard_after(*scripts):
    """The `thirdcard` command, in a Python that has first run these scripts."""
    return (*THIRDCARD[:-1], "\n".join([*scripts, THIRDCARD[-1]]))


_AT_FULL_PRIORITY = thirdcard_after(FULL_PRIORITY)


def environment(data_dir):
    """The environment for a `thirdcard` process, with none of the caller's own site settings."""
    ours = ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE", "THIRDCARD_")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    # So that `THIRDCARD_SERVER=uvicorn pytest` runs the same tests under it.
    inherited["THIRDCARD_SERVER"] = os.environ.get("THIRDCARD_SERVER", "daphne")
    # Many containers set this. Each of the tests' many processes would then compile the site again.
    inherited.pop("PYTHONDONTWRITEBYTECODE", None)
    return inherited | {"THIRDCARD_DATA_DIR": str(data_dir), "PYTHONUTF8": "1"}


@cache
def _migrated_database():
    """The bytes of a SQLite database that has every migration and no rows of the site's."""
    with TemporaryDirectory(prefix="thirdcard-migrated-") as folder:
        done = Server(folder, THIRDCARD).run("migrate", "--skip-checks")
        assert done.returncode == 0, done.stderr
        return Path(folder, _DATABASE).read_bytes()


class Server(Listener):
    """`with Server(folder) as server:` serves at `server.url` until the block ends.

    To save time, a folder with no database is first given one that is already migrated. With
    `first_run`, the server finds the folder as it is, and makes its own.
    """

    def __init__(
        self, data_dir, command=_AT_FULL_PRIORITY, cwd=CHECKOUT, env=None, *, first_run=False
    ):
        super().__init__()
        self.data_dir = Path(data_dir)
        self.port = None
        self.env = environment(data_dir) | (env or {})
        self._command = command
        self._cwd = cwd
        self._first_run = first_run
        self._process = None
        self._table_opener = None

    def __enter__(self):
        database = self.data_dir / _DATABASE
        if not (self._first_run or "DATABASE_URL" in self.env or database.exists()):
            self.data_dir.mkdir(parents=True, exist_ok=True)
            database.write_bytes(_migrated_database())
        scratch = self._cleanup.enter_context(TemporaryDirectory(prefix="thirdcard-output-"))
        self._stdout, self._stderr = Path(scratch, "stdout"), Path(scratch, "stderr")
        if self.port is None:
            self.port = self._reserve_port()
        self._cleanup.callback(self.kill)
        return super().__enter__()

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def pid(self):
        return self._process.pid

    @property
    def status(self):
        """The exit status, if it has ended by itself."""
        return self._process and self._process.poll()

    @property
    def said(self):
        """Standard output since the last start."""
        return self._stdout.read_text(encoding="utf-8")

    @property
    def log(self):
        """Standard error so far, across restarts."""
        return self._stderr.read_text(encoding="utf-8")

    def start(self):
        with self._stdout.open("w") as stdout, self._stderr.open("a") as stderr:
            self._process = subprocess.Popen(
                [*self._command, "serve", "--port", str(self.port)],
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                cwd=self._cwd,
                env=self.env,
            )
        give_up = time.monotonic() + PATIENCE
        while not (found := re.search(r"http://127\.0\.0\.1:(\d+)/", self._stdout.read_text())):
            if self._process.poll() is not None or time.monotonic() > give_up:
                raise RuntimeError(f"The server did not start:\n{self.log}")
            time.sleep(0.02)
        self.port = int(found[1])

    def kill(self):
        """End the server as a crash would, with no chance to tidy up."""
        if self._process:
            self._process.kill()
            self._process.wait()
            self._process = None

    def stop(self):
        """End the server as a service manager would, and give its exit status."""
        self._process.terminate()
        status = self._process.wait(PATIENCE)
        self._process = None
        return status

    def signal(self, number):
        self._process.send_signal(number)

    def restart(self):
        self.kill()
        self.start()

    def run(self, *args, stdin=""):
        """Run another `thirdcard` command on the same data folder, and wait for it."""
        return subprocess.run(
            [*self._command, *map(str, args)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=self._cwd,
            env=self.env,
            timeout=PATIENCE,
        )

    def open_table(self, slug, game, rules=None, cards=None, pace="instant", bots=0, **timing):
        """Open a table with a seeded shoe. `cards` are the first to be dealt after the burn."""
        table = {"slug": slug, "game": game, "rules": rules, "cards": cards}
        self.open_tables([table | {"pace": pace, "bots": bots} | timing])

    def open_tables(self, tables):
        """Open several tables. Each is a dict of `open_table`'s arguments."""
        if self._table_opener is None:
            self._table_opener = self._start_table_opener()
        print(json.dumps(tables), file=self._table_opener.stdin, flush=True)
        if error := json.loads(self._table_opener.stdout.readline()):
            raise RuntimeError(f"The table did not open:\n{error}")

    def _start_table_opener(self):
        """Start the process that opens tables. It is kept, because Django is slow to load."""
        settings = {"DJANGO_SETTINGS_MODULE": "casino.settings", "PYTHONPATH": str(CHECKOUT)}
        opener = subprocess.Popen(
            [sys.executable, "-m", "tests.support.tables"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
            cwd=self._cwd,
            env=self.env | settings,
        )
        self._cleanup.enter_context(opener)
        self._cleanup.callback(opener.kill)
        self._cleanup.callback(setattr, self, "_table_opener", None)
        return opener
