"""`audit` and `backup` make nothing where there is no site, and need write nothing where one is."""

import lzma
import os
import shutil
import sqlite3
import sys
from contextlib import closing, contextmanager

import pytest
from django.core.management import CommandError

from tests.commands.test_serve import one_line
from tests.stored.test_old_databases import FILES
from tests.support.clients import Guest, close_sockets
from tests.support.server import THIRDCARD, Server

DATABASE = "thirdcard.sqlite3"


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@contextmanager
def read_only(folder):
    """Gives a function that runs a command as a user who cannot write to the folder."""
    command = THIRDCARD
    if sys.platform == "win32":
        pytest.skip("Windows has no permission bits for a folder.")
    if os.geteuid() == 0:
        if not shutil.which("setpriv"):
            pytest.skip("Root needs setpriv to give up writing everywhere.")
        command = ("setpriv", "--bounding-set=-dac_override", *command)
    modes = {path: path.stat().st_mode for path in (folder, *folder.iterdir())}
    for path, mode in modes.items():
        path.chmod(mode & 0o555)
    try:
        yield Server(folder, command).run
    finally:
        for path, mode in modes.items():
            path.chmod(mode)


def check_and_copy(run, backup):
    """What the audit said, and the names of the players in the backup."""
    audit, copied = run("audit"), run("backup", backup)
    assert (audit.returncode, copied.returncode, audit.stderr + copied.stderr) == (0, 0, "")
    assert audit.stdout.endswith("The books balance.\n")
    with closing(sqlite3.connect(backup)) as copy:
        return audit.stdout, [name for (name,) in copy.execute("SELECT name FROM tables_player")]


@pytest.mark.parametrize("mistake", ["no folder", "an empty file", "DATABASE_URL"])
def test_a_mistyped_place_has_no_site_and_nothing_is_made_there(tmp_path, mistake):
    place, setting, env = tmp_path / "typo" / DATABASE, "THIRDCARD_DATA_DIR", {}
    if mistake == "an empty file":
        place.parent.mkdir()
        place.touch()
    elif mistake == "DATABASE_URL":
        place, setting = tmp_path / "typo.sqlite3", "DATABASE_URL"
        env = {setting: f"sqlite:///{place}"}
    run, before = Server(tmp_path / "typo", env=env).run, contents(tmp_path)
    said = f"No site was found in {place}. Check {setting}."
    assert one_line(run("backup", tmp_path)) == f"CommandError: {said}"
    audit = run("audit")
    assert (audit.returncode, audit.stdout) == (0, f"{said} There are no books to check.\n")
    assert contents(tmp_path) == before


def test_a_database_with_no_tables_and_no_players_is_no_site(db, run, tmp_path):
    """Earlier releases left one in a mistyped folder."""
    assert run("audit")[0].startswith("No site was found")
    with pytest.raises(CommandError, match=r"No site was found|pg_dump"):
        run("backup", tmp_path)


def test_a_read_only_folder_is_read_while_it_is_served_and_after_a_crash(tmp_path):
    site = tmp_path / "site"
    with Server(site) as server:
        Guest(server, "Ada").sit("tie-max", banker=500)
        with read_only(site) as run:
            assert "Ada" in check_and_copy(run, tmp_path / "served")[1]
        close_sockets()
    assert (site / f"{DATABASE}-wal").stat().st_size
    for leftover in ("shm", "wal"):
        before = contents(site)
        with read_only(site) as run:
            assert "Ada" in check_and_copy(run, tmp_path / leftover)[1]
        assert contents(site) == before
        (site / f"{DATABASE}-{leftover}").unlink()


@pytest.mark.parametrize("writable", [False, True])
def test_an_earlier_releases_database_is_read_and_left_as_it_is(tmp_path, writable):
    (site := tmp_path / "site").mkdir()
    (site / DATABASE).write_bytes(lzma.decompress(FILES[0].read_bytes()))
    with closing(sqlite3.connect(site / DATABASE)) as old:
        old.executescript(
            "PRAGMA journal_mode=WAL; DROP TABLE IF EXISTS tables_presence;"
            "DELETE FROM django_migrations WHERE name = '0002_presence'"
        )
    before = contents(site)
    if writable:
        said, players = check_and_copy(Server(site).run, tmp_path / "backup")
    else:
        with read_only(site) as run:
            said, players = check_and_copy(run, tmp_path / "backup")
            assert "Cannot write to the data folder" in one_line(run("serve", "--port", 0))
    assert ("Rounds dealt again: 1." in said, "Ada" in players) == (True, True)
    assert contents(site) == before
