"""A site to be ill-treated: two servers on PostgreSQL and Redis, or one on SQLite."""

import json
import secrets
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from typing import NamedTuple

import psycopg

from tests.cluster import rigged
from tests.support.server import Server
from tests.support.services import Postgres, Redis


class Site(NamedTuple):
    servers: list[Server]
    postgres: Postgres | None
    redis: Redis | None

    @property
    def database_url(self):
        return self.servers[0].env["DATABASE_URL"]

    @contextmanager
    def snapshot(self):
        """A function from SQL to its rows, all as of one moment."""
        if self.postgres:
            connection = psycopg.connect(self.database_url, autocommit=True, connect_timeout=5)
        else:
            connection = sqlite3.connect(self.servers[0].data_dir / "thirdcard.sqlite3", 20)
        with closing(connection):
            connection.execute(
                "BEGIN ISOLATION LEVEL REPEATABLE READ" if self.postgres else "BEGIN"
            )
            yield lambda statement: connection.execute(statement).fetchall()

    def versions(self):
        with self.snapshot() as rows:
            return dict(rows("SELECT slug, version FROM tables_table"))


def from_json(value):
    """SQLite gives a JSON column as text."""
    return json.loads(value) if isinstance(value, str) else value


@contextmanager
def running(folder, postgres=None, redis=None, env=None, command=rigged.COMMAND):
    """The two servers start together, on an empty database unless `env` names one."""
    shared = {"THIRDCARD_SECRET_KEY": secrets.token_hex(32)}
    if postgres:
        shared |= {"DATABASE_URL": postgres.new_database(), "REDIS_URL": redis.url}
    folders = [folder / f"server-{number}" for number in range(2 if postgres else 1)]
    servers = [Server(one, command, env=shared | (env or {})) for one in folders]
    with ExitStack() as stack:
        with ThreadPoolExecutor() as threads:
            list(threads.map(stack.enter_context, servers))
        yield Site(servers, postgres, redis)
