"""A site to inject faults into: two servers on PostgreSQL and Redis, or one on SQLite."""

import json
import secrets
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass

import psycopg

from tests.cluster import hooked_server
from tests.cluster.link import Link
from tests.support.server import Server
from tests.support.services import Postgres, Redis


@dataclass
class Site:
    servers: list[Server]
    postgres: Postgres | None
    redis: Redis | None
    #: Straight to PostgreSQL, past any link.
    database_url: str | None
    #: By server and service, if the servers were started with links.
    links: dict
    #: How many seconds the database's clock has been set ahead.
    ahead: int = 0

    def now(self):
        return time.time() + self.ahead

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
def running(
    folder, postgres=None, redis=None, env=None, command=hooked_server.COMMAND, linked=False
):
    """The two servers start together, on an empty database unless `env` names one."""
    shared = {"THIRDCARD_SECRET_KEY": secrets.token_hex(32), "THIRDCARD_METRICS_TOKEN": "token"}
    if postgres:
        shared |= {"DATABASE_URL": postgres.new_database(), "REDIS_URL": redis.url}
    folders = [folder / f"server-{number}" for number in range(2 if postgres else 1)]
    shared |= env or {}
    servers, links = [Server(one, command, env=shared) for one in folders], {}
    with ExitStack() as stack:
        for server in servers if linked and postgres else ():
            for name, service in ("DATABASE_URL", postgres), ("REDIS_URL", redis):
                link = links[server, service] = stack.enter_context(Link(service.port))
                server.env[name] = shared[name].replace(f":{service.port}/", f":{link.port}/")
        with ThreadPoolExecutor() as threads:
            list(threads.map(stack.enter_context, servers))
        yield Site(servers, postgres, redis, shared.get("DATABASE_URL"), links)
