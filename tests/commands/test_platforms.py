"""Machines unlike the usual one: an old or sparse SQLite, a Mac's disk, no PostgreSQL driver."""

import sqlite3
from contextlib import closing

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from casino import environment
from tables.live.audit.balances import audit
from tables.models import Enrolment
from tests.commands.test_serve import one_line
from tests.support.clients import Guest, close_sockets, fetch
from tests.support.hands import BANKER_WINS
from tests.support.pit import Pit
from tests.support.server import Server, thirdcard_after
from tests.support.tables import open_stacked


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL always has RETURNING.")
def test_bets_and_rosters_are_stored_by_a_database_with_no_returning(
    db, run, tmp_path, monkeypatch
):
    monkeypatch.setattr(connection.features, "can_return_columns_from_insert", False)
    (tmp_path / "roster.csv").write_text("Name\nAnn Lee\nBo Chen\n")
    with CaptureQueriesContext(connection) as queries:
        pit, table = Pit(), open_stacked("old", "tie-max", cards=BANKER_WINS)
        pit.play(table, pit.seated(table), banker=1000, player=500)
        run("import_roster", tmp_path / "roster.csv", "--class", "Spring")
    assert [query for query in queries if "RETURNING" in query["sql"]] == []
    found = audit()
    assert (found.wagers, found.house_won, found.faults) == (2, -450, [])
    enrolled = Enrolment.objects.values_list("name", "player__name")
    assert set(enrolled) == {("Ann Lee", "Ann Lee"), ("Bo Chen", "Bo Chen")}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("connection.setlimit(9, 999)", "allows only 999 values in a statement"),
        ("connection.create_function('json', 1, lambda text: 1 / 0)", "has no JSON functions"),
    ],
)
def test_a_sqlite_that_was_built_with_too_little_is_refused(tmp_path, change, cause):
    script = (
        "from django.db.backends.sqlite3 import _functions as f; usual = f.register\n"
        f"f.register = lambda connection: (usual(connection), {change})"
    )
    assert cause in one_line(Server(tmp_path, thirdcard_after(script)).run("serve", "--port", 0))


def test_commits_and_checkpoints_ask_a_mac_to_flush_its_disk(tmp_path):
    chosen = environment.database(tmp_path)
    with closing(sqlite3.connect(chosen["NAME"])) as opened:
        opened.executescript(chosen["OPTIONS"]["init_command"])
        for pragma, value in {"synchronous": 2, "fullfsync": 1, "checkpoint_fullfsync": 1}.items():
            assert opened.execute(f"PRAGMA {pragma}").fetchone() == (value,)


def test_only_postgresql_needs_its_driver(tmp_path):
    command = thirdcard_after("import sys; sys.modules['psycopg'] = None")
    with Server(tmp_path, command, first_run=True) as server:
        ada = Guest(server)
        ada.sit("tie-max", banker=500)
        assert (ada.chips, fetch(server, "/")[0], server.log) == ((499_500, 500), 200, "")
        close_sockets()
    on_postgres = Server(tmp_path, command, env={"DATABASE_URL": "postgres:///casino"})
    assert "PostgreSQL's client library, libpq" in one_line(on_postgres.run("serve"))
