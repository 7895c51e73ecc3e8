"""A backup that is cut or damaged is refused by name, and the new database is left as it was."""

import lzma
import re
import sqlite3
from contextlib import closing

import pytest
from django.core.management import CommandError

from tests.commands.test_serve import one_line
from tests.stored.test_old_databases import FILES
from tests.support.server import Server

WHOLE = lzma.decompress(FILES[0].read_bytes())
PAGE = 4096


@pytest.fixture
def backup(tmp_path):
    return tmp_path / "monday.sqlite3"


@pytest.mark.parametrize("end", [-1, -10, -100, -PAGE, len(WHOLE) // 2, PAGE, 100, 20, 1, 0])
def test_a_cut_backup_is_refused(db, run, backup, end):
    backup.write_bytes(WHOLE[:end])
    with pytest.raises(CommandError, match=re.escape(f"{backup} is not a whole backup")):
        run("restore", backup)


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(WHOLE + b"\n", id="a byte more"),
        pytest.param(WHOLE[:-PAGE] + bytes(PAGE), id="a page of zeros"),
        pytest.param(WHOLE.replace(b"CREATE TABLE", b"CREATE\xffTABLE"), id="the schema"),
    ],
)
def test_a_damaged_file_is_refused(db, run, backup, content):
    backup.write_bytes(content)
    with pytest.raises(CommandError, match=re.escape(f"{backup} is not a whole backup")):
        run("restore", backup)


@pytest.mark.parametrize(
    "damage",
    [
        "DELETE FROM tables_player",
        "DROP TABLE tables_chatline",
        "UPDATE tables_player SET name = CAST(x'ff' AS TEXT)",
        "UPDATE tables_player SET created = '2026-13-45 00:00:00'",
    ],
)
def test_damaged_rows_are_blamed_on_the_backup_and_nothing_is_made(tmp_path, backup, damage):
    backup.write_bytes(WHOLE)
    with closing(sqlite3.connect(backup)) as damaged:
        damaged.executescript(damage)
    line = one_line(Server(tmp_path / "new").run("restore", backup))
    assert f"{backup} is not a whole backup" in line
    assert not (tmp_path / "new").exists()


def test_an_earlier_releases_backup_is_restored(tmp_path, backup):
    backup.write_bytes(WHOLE)
    run = Server(tmp_path / "new").run
    assert run("restore", backup).stdout.startswith("Restored. Tables: 3.")
    assert run("audit").stdout.endswith("The books balance.\n")
    assert backup.read_bytes() == WHOLE
