import sqlite3
from contextlib import closing

import pytest
from django.core.management import CommandError
from django.db import connection

from tests.support.backups import back_up_during_play, restore_and_play_on
from tests.support.server import Server
from tests.support.tables import open_stacked


def test_a_backup_made_during_play_is_restored_and_played_on(tmp_path):
    path, ada = back_up_during_play(tmp_path)
    assert path.stat().st_mode & 0o077 == 0
    restore_and_play_on(Server(tmp_path / "new"), path, ada)

    with closing(sqlite3.connect(path)) as later, later:
        later.execute(
            "INSERT INTO django_migrations VALUES (999, 'tables', '9999_x', '2099-01-01')"
        )
    assert "by a later release" in Server(tmp_path / "newer").run("restore", path).stderr


@pytest.mark.parametrize(
    ("file", "cause"), [("there", "is there already"), ("no/folder", "No such file or directory")]
)
def test_a_backup_overwrites_nothing(db, run, tmp_path, file, cause):
    (tmp_path / "there").write_text("Precious")
    with pytest.raises(CommandError, match=cause if connection.vendor == "sqlite" else "pg_dump"):
        run("backup", tmp_path / file)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["Precious"]


@pytest.mark.parametrize(
    ("file", "cause"),
    [("nothing", "Cannot read"), ("text", "not a whole backup"), ("live", "a live database")],
)
def test_only_a_backup_is_restored(db, run, tmp_path, file, cause):
    for name in ("text", "live", "live-wal"):
        (tmp_path / name).write_text("Not a database. " * 100)
    with pytest.raises(CommandError, match=cause):
        run("restore", tmp_path / file)


def test_nothing_is_restored_over_a_database_in_use(db, run):
    open_stacked("precious", "tie-max")
    with pytest.raises(CommandError, match="This database is in use"):
        run("restore", "any")
