"""The real `thirdcard serve`, in a process and a data folder of its own."""

import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.processes import PATIENCE, Listener

CHECKOUT = Path(__file__).parents[2]
THIRDCARD = (sys.executable, "-c", "from casino.cli import main; main()")
#: At the lowest priority, a counter's run could wait for minutes on a busy machine.
_AT_FULL_PRIORITY = (
    *THIRDCARD[:-1],
    f"from tables.odds import cores; cores.BACKGROUND_NICENESS = 0; {THIRDCARD[-1]}",
)


def environment(data_dir):
    ours = ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE", "THIRDCARD_")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    # So that `THIRDCARD_SERVER=uvicorn pytest` runs the same tests under it.
    inherited["THIRDCARD_SERVER"] = os.environ.get("THIRDCARD_SERVER", "daphne")
    return inherited | {"THIRDCARD_DATA_DIR": str(data_dir), "PYTHONUTF8": "1"}


class Server(Listener):
    """`with Server(folder) as server:` serves at `server.url` until the block ends."""

    def __init__(self, data_dir, command=_AT_FULL_PRIORITY, cwd=CHECKOUT, env=None):
        super().__init__()
        self.data_dir = Path(data_dir)
        self.port = None
        self.env = environment(data_dir) | (env or {})
        self._command = command
        self._cwd = cwd
        self._process = None

    def __enter__(self):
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
        """As a crash would: the server gets no chance to tidy up."""
        if self._process:
            self._process.kill()
            self._process.wait()
            self._process = None

    def stop(self):
        """As a service manager would. Gives the exit status."""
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
        """Another `thirdcard` command, on the same data folder."""
        return self._run([*self._command, *map(str, args)], stdin, self.env)

    def open_table(self, slug, game, rules=None, cards=None, pace="instant", bots=0, **timing):
        """`cards` are the first to be dealt after the burn."""
        table = {"slug": slug, "game": game, "rules": rules, "cards": cards}
        self.open_tables([table | {"pace": pace, "bots": bots} | timing])

    def open_tables(self, tables):
        """Several at the cost of one process. Each is a dict of `open_table`'s arguments."""
        settings = {"DJANGO_SETTINGS_MODULE": "casino.settings", "PYTHONPATH": str(CHECKOUT)}
        script = [sys.executable, "-m", "tests.support.tables"]
        done = self._run(script, json.dumps(tables), self.env | settings)
        if done.returncode:
            raise RuntimeError(f"The table did not open:\n{done.stderr}")

    def _run(self, command, stdin, env):
        return subprocess.run(
            command,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=self._cwd,
            env=env,
            timeout=PATIENCE,
        )
