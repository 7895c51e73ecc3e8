"""Throwaway PostgreSQL, Redis and HAProxy, each on a loopback port of its own."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import time
from itertools import count
from pathlib import Path
from tempfile import mkdtemp

import psycopg

from tests.support.processes import PATIENCE, Listener

_PACKAGES = {"postgres": "postgresql", "redis-server": "redis-server", "haproxy": "haproxy"}


def find(program):
    """A program's path, or None. Debian keeps PostgreSQL's programs off the PATH."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    found = shutil.which(program, path=os.pathsep.join(map(str, [*debian, *os.get_exec_path()])))
    return found or shutil.which(program, path="/usr/sbin")


def missing(*programs):
    """Why a test that needs these cannot run, or None."""
    absent = [_PACKAGES[program] for program in programs if not find(program)]
    return f"Not installed: {', '.join(absent)}." if absent else None


class Service(Listener):
    """A server program with a temporary folder and a port of its own."""

    _stop_with = signal.SIGTERM

    def __init__(self):
        super().__init__()
        self.port = self._reserve_port()
        self.folder = Path(mkdtemp(prefix="thirdcard-service-"))
        self._process = None
        self._options = {}
        self._cleanup.callback(shutil.rmtree, self.folder, ignore_errors=True)
        self._cleanup.callback(self.stop)

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def start(self):
        with (self.folder / "log").open("a") as log:
            self._process = subprocess.Popen(
                self._command(), stdout=log, stderr=log, cwd=self.folder, **self._options
            )
        give_up = time.monotonic() + PATIENCE
        while True:
            try:
                return self._try_connecting()
            except (OSError, psycopg.OperationalError):
                if self._process.poll() is not None or time.monotonic() > give_up:
                    raise RuntimeError(f"It did not start:\n{self.log}") from None
                time.sleep(0.05)

    def stop(self, how=None):
        if self._process:
            self._process.send_signal(how or self._stop_with)
            self._process.wait(PATIENCE)
            self._process = None

    def _try_connecting(self):
        socket.create_connection(("127.0.0.1", self.port), 1).close()


class Postgres(Service):
    #: An immediate shutdown. The next start recovers from the log, as after a crash.
    _stop_with = signal.SIGQUIT

    def __init__(self, *flags):
        super().__init__()
        self._flags = flags
        self._databases = count(1)
        if os.geteuid() == 0:  # PostgreSQL will not run as root.
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            self._options = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        initdb = Path(find("postgres")).resolve().with_name("initdb")
        subprocess.run(
            [initdb, "-D", "data", "-U", "thirdcard", "-A", "trust", "-E", "UTF8", "--no-sync"],
            env={"LC_ALL": "C", "LC_CTYPE": "C.UTF-8"},
            cwd=self.folder,
            check=True,
            capture_output=True,
            **self._options,
        )

    def url(self, name="postgres"):
        return f"postgres://thirdcard@127.0.0.1:{self.port}/{name}"

    def new_database(self):
        """Create an empty database, and give its URL."""
        name = f"casino_{next(self._databases)}"
        sql(self.url(), f"CREATE DATABASE {name}")
        return self.url(name)

    def _command(self):
        listen = ["-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        return [find("postgres"), "-D", "data", *listen, *self._flags]

    def _try_connecting(self):
        sql(self.url(), "SELECT 1")


def sql(url, statement, *values):
    with psycopg.connect(url, autocommit=True, connect_timeout=5) as connection:
        cursor = connection.execute(statement, values or None)
        return cursor.fetchall() if cursor.description else None


class Redis(Service):
    _stop_with = signal.SIGKILL

    @property
    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def _command(self):
        return [find("redis-server"), "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]


class Proxy(Service):
    """The deployment's own configuration, in front of two servers."""

    CONFIGURATION = Path(__file__).parents[2] / "deploy" / "haproxy.cfg"

    def __init__(self, first, second, certificate=None):
        super().__init__()
        self.https_port = self._reserve_port()
        self._options = {
            "env": {
                "HTTP_ADDRESS": f"127.0.0.1:{self.port}",
                "HTTPS_ADDRESS": f"127.0.0.1:{self.https_port}",
                "WEB_1": f"127.0.0.1:{first.port}",
                "WEB_2": f"127.0.0.1:{second.port}",
                "THIRDCARD_HTTPS": "1" if certificate else "0",
                "CERTIFICATE": str(certificate or ""),
            }
        }

    def _command(self):
        return [find("haproxy"), "-db", "-f", self.CONFIGURATION]
