"""Opens an existing site's database for the commands that only read it."""

import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

from django.apps import apps
from django.core.management.base import CommandError
from django.db import DEFAULT_DB_ALIAS, connection, connections

from tables.games.refusal import Refusal
from tables.live import database
from tables.management.base import migrate, needs_migrating


class NoSite(Refusal):
    """The database is missing, or nobody has opened a table or taken chips in it."""

    def __init__(self, name: object) -> None:
        setting = "DATABASE_URL" if os.environ.get("DATABASE_URL") else "THIRDCARD_DATA_DIR"
        super().__init__("no_site", f"No site was found in {name}. Check {setting}.")


@contextmanager
def existing_site(*, migrated: bool = False) -> Iterator[None]:
    """Point the default connection at the site's database, or raise `NoSite`.

    A SQLite database is never made or migrated. Where `migrated` asks for this release's schema, a
    temporary copy is migrated. PostgreSQL has no cheap copy, and is migrated in place.
    """
    name = connection.settings_dict["NAME"]
    with ExitStack() as stack:
        try:
            # A program that calls a command may be connected already, and in a transaction.
            if connection.vendor == "sqlite" and connection.connection is None:
                stack.enter_context(_connected_to(_readable(Path(name), stack)))
            if not _in_use():
                raise NoSite(name)
            if needs_migrating() and migrated:
                if connection.vendor == "sqlite":
                    copy = _temporary_file(stack)
                    copy_to(copy)
                    stack.enter_context(_connected_to(copy))
                with database.setting_up():
                    migrate()
        except (OSError, sqlite3.Error) as error:
            raise CommandError(f"Cannot use the database {name}: {error}") from None
        yield


def copy_to(path: Path) -> None:
    """Copy the SQLite database in one step, which reads one snapshot and delays no writer."""
    connection.ensure_connection()
    with closing(sqlite3.connect(path)) as copy:
        copy.execute("PRAGMA fullfsync=ON")
        connection.connection.backup(copy)
        copy.execute("PRAGMA journal_mode=DELETE")  # One file, with nothing beside it.


def _in_use() -> bool:
    stored = connection.introspection.table_names()
    # By name, so that `backup` can be imported before Django is set up.
    models = apps.get_model("tables.Table"), apps.get_model("tables.Player")
    return any(m._meta.db_table in stored and m._default_manager.exists() for m in models)


def _readable(path: Path, stack: ExitStack) -> Path:
    """Give the database's own path if SQLite can read it there, and otherwise that of a copy.

    To read in WAL mode, SQLite needs a `-wal` and a `-shm` file beside the database. A running
    server has both. Without them, only a user who may write can make them and clear them away.
    """
    if not _version(path):
        raise NoSite(path)
    path = path.resolve()
    log, index = Path(f"{path}-wal"), Path(f"{path}-shm")
    writable = os.access(path, os.W_OK) and os.access(path.parent, os.W_OK)
    if writable or (log.exists() and index.exists()):
        with (
            suppress(sqlite3.OperationalError),
            closing(sqlite3.connect(_uri(path), uri=True)) as probe,
        ):
            probe.execute("PRAGMA schema_version")
            return path
    copy, before = _temporary_file(stack), (_version(path), _version(log))
    shutil.copyfile(path, copy)
    with suppress(FileNotFoundError):
        shutil.copyfile(log, f"{copy}-wal")
    if (_version(path), _version(log)) != before:
        raise CommandError(f"The database {path} changed while it was being read. Try again.")
    return copy


def _version(path: Path) -> tuple[int, int] | None:
    """Give a file's size and time of change, or None if it is missing."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    return status.st_size, status.st_mtime_ns


def _uri(path: Path) -> str:
    """Name a file that SQLite must not create. It opens a protected one for reading only."""
    # `as_uri` would make a Windows share's server the URI's host, which SQLite refuses.
    return f"file:{quote(os.fsencode(path))}?mode=rw"


def _temporary_file(stack: ExitStack) -> Path:
    return Path(stack.enter_context(TemporaryDirectory()), "copy.sqlite3")


@contextmanager
def _connected_to(path: Path) -> Iterator[None]:
    """Replace this thread's default connection by one that sets no journal mode."""
    usual, other = connections[DEFAULT_DB_ALIAS], connections.create_connection(DEFAULT_DB_ALIAS)
    other.settings_dict = usual.settings_dict | {"NAME": _uri(path), "OPTIONS": {"timeout": 20}}
    connections[DEFAULT_DB_ALIAS] = other
    try:
        yield
    finally:
        connections[DEFAULT_DB_ALIAS] = usual
        other.close()
