"""`thirdcard restore` loads a backup into a new database."""

import shutil
import sqlite3
import struct
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import islice
from pathlib import Path
from stat import S_ISREG
from tempfile import TemporaryDirectory
from typing import Any

from django.apps import apps
from django.core.management.base import CommandError, CommandParser
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, connections, transaction
from django.db.models import Model

from tables.live import database
from tables.management.base import Command as Base
from tables.management.base import migrate, prepare_database
from tables.management.reading import NoSite, existing_site
from tables.models import Player, Table

_BACKUP = "backup"
_ROWS_AT_ONCE = 2000
#: A SQLite file starts with these: a mark, the size of a page, and the number of pages.
_HEADER = struct.Struct(">16sH10xI")


class Command(Base):
    """Checks and migrates a copy of the backup, and then loads its rows in one transaction."""

    help = "Load a backup into a new database, SQLite or PostgreSQL."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="as `backup` wrote it; it is left as it is")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        with suppress(NoSite), existing_site():
            raise CommandError(
                "This database is in use. Restore into a new one, before serving it: "
                "set THIRDCARD_DATA_DIR or DATABASE_URL."
            )
        path = Path(file).expanduser()
        models = [m for m in apps.get_models(include_auto_created=True) if not m._meta.proxy]
        with _opened(path, models):
            prepare_database()
            try:
                _load(models)
            except (DataError, IntegrityError) as error:
                raise _not_whole(path, error) from None
        tables, players = Table.objects.count(), Player.objects.count()
        self.stdout.write(f"Restored. Tables: {tables:,}. Players: {players:,}.")


def _not_whole(path: Path, cause: object) -> CommandError:
    line = " ".join(str(cause).split())[:120].rstrip(".")
    return CommandError(f"{path} is not a whole backup of Third Card: {line}.")


@contextmanager
def _opened(path: Path, models: list[type[Model]]) -> Iterator[None]:
    """Check a copy of the backup, migrate it, and give it the alias `_BACKUP`."""
    with ExitStack() as stack:
        try:
            if Path(f"{path}-wal").exists():
                raise CommandError(f"{path} is a live database. Make a copy with `backup`.")
            _require_stated_length(path)
            copy = Path(stack.enter_context(TemporaryDirectory()), "backup.sqlite3")
            shutil.copyfile(path, copy)
        except OSError as error:
            raise CommandError(f"Cannot read {path}: {error.strerror or error}.") from None
        sqlite = {"ENGINE": "django.db.backends.sqlite3", "NAME": copy, "OPTIONS": {}}
        connections.settings[_BACKUP] = connection.settings_dict | sqlite
        stack.callback(connections.settings.pop, _BACKUP)
        stack.enter_context(closing(connections[_BACKUP]))
        stack.callback(connections.__delitem__, _BACKUP)
        try:
            _require_sound(copy)
            migrate(_BACKUP)
            for model in models:
                for _ in _rows(model):
                    pass
        except CommandError as error:
            raise CommandError(f"Cannot restore {path}. {error}") from None
        except Exception as error:  # A damaged value raises whatever its decoder happens to meet.
            raise _not_whole(path, error) from None
        yield


def _require_stated_length(path: Path) -> None:
    """Refuse a file whose length is not what its header states.

    SQLite itself would read a page that was cut short as if it ended in zeros.
    """
    status = path.stat()
    if not S_ISREG(status.st_mode):
        raise _not_whole(path, "it is not a file")
    with path.open("rb") as stream:
        header = stream.read(_HEADER.size)
    if len(header) < _HEADER.size:
        raise _not_whole(path, "it is too short")
    mark, page_size, pages = _HEADER.unpack(header)
    if mark != b"SQLite format 3\0":
        raise _not_whole(path, "it is not a SQLite database")
    length = pages * (65536 if page_size == 1 else page_size)  # The header writes 65,536 as 1.
    if status.st_size != length:
        raise _not_whole(path, f"it has {status.st_size:,} bytes, and should have {length:,}")


def _require_sound(copy: Path) -> None:
    with closing(sqlite3.connect(copy)) as probe:
        probe.execute(f"SELECT 1 FROM {Table._meta.db_table}")
        if probe.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",):
            raise sqlite3.DatabaseError("it is damaged")
        if probe.execute("PRAGMA foreign_key_check").fetchone():
            raise sqlite3.DatabaseError("some of its rows are missing")


def _rows(model: type[Model]) -> Iterator[tuple[Any, ...]]:
    names = (field.attname for field in model._meta.local_concrete_fields)
    return model._base_manager.using(_BACKUP).values_list(*names).iterator()


def _load(models: list[type[Model]]) -> None:
    with transaction.atomic(), connection.cursor() as cursor:
        database.disable_idle_timeout()
        # Migrating made rows of Django's own, under ids that may not be the backup's.
        names = [model._meta.db_table for model in models]
        for statement in connection.ops.sql_flush(no_style(), names):
            cursor.execute(statement)
        for model in models:  # In any order: foreign keys are checked at the commit.
            _copy(model)
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _copy(model: type[Model]) -> None:
    """Copy a model's rows by plain SQL. `bulk_create` would stamp each with today's date."""
    fields: list[Any] = list(model._meta.local_concrete_fields)
    quote, target = connection.ops.quote_name, connections[connection.alias]
    insert = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(quote(f.column) for f in fields)}) "
        f"VALUES ({', '.join(['%s'] * len(fields))})"
    )
    rows = _rows(model)
    with connection.cursor() as cursor:
        while some := list(islice(rows, _ROWS_AT_ONCE)):
            cursor.executemany(
                insert,
                [
                    [
                        f.get_db_prep_save(value, target)
                        for f, value in zip(fields, row, strict=True)
                    ]
                    for row in some
                ],
            )
