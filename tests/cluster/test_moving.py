"""Moving a site from SQLite to PostgreSQL."""

import sqlite3
from contextlib import closing
from datetime import datetime

import pytest

from tests.support.backups import back_up_during_play, restore_and_play_on
from tests.support.server import Server
from tests.support.services import sql


@pytest.mark.slow
def test_a_backup_moves_to_postgresql_and_is_played_on(tmp_path, postgres):
    path, ada = back_up_during_play(tmp_path)
    url = postgres.new_database()
    restore_and_play_on(Server(tmp_path / "new", env={"DATABASE_URL": url}), path, ada)
    first = "SELECT created FROM tables_player WHERE id = 1"
    with closing(sqlite3.connect(path)) as backup:
        [(created,)] = backup.execute(first)
    assert sql(url, first) == [(datetime.fromisoformat(f"{created}Z"),)]
