import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.apps import apps
from django.core.management.base import CommandError, CommandParser
from django.core.management.color import no_style
from django.db import connection, connections, transaction
from django.db.models import Model

from tables.live import database
from tables.management.base import Command as Base
from tables.management.base import migrate
from tables.models import Player, Table

_BACKUP = "backup"
_ROWS_AT_ONCE = 2000


class Command(Base):
    help = "Load a backup into a new database, SQLite or PostgreSQL."
    needs_database = True

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="as `backup` wrote it; it is left as it is")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        if Table.objects.exists() or Player.objects.exists():
            raise CommandError(
                "This database is in use. Restore into a new one, before serving it: "
                "set THIRDCARD_DATA_DIR or DATABASE_URL."
            )
        models = [m for m in apps.get_models(include_auto_created=True) if not m._meta.proxy]
        with _opened(Path(file).expanduser()), transaction.atomic(), connection.cursor() as cursor:
            database.take_time()
            # Migrating made rows of Django's own, under ids that may not be the backup's.
            names = [model._meta.db_table for model in models]
            for statement in connection.ops.sql_flush(no_style(), names):
                cursor.execute(statement)
            for model in models:  # In any order: foreign keys are checked at the commit.
                _copy(model)
            for statement in connection.ops.sequence_reset_sql(no_style(), models):
                cursor.execute(statement)
        tables, players = Table.objects.count(), Player.objects.count()
        self.stdout.write(f"Restored. Tables: {tables:,}. Players: {players:,}.")


@contextmanager
def _opened(path: Path) -> Iterator[None]:
    """A copy of the backup, brought up to this release, under the alias `_BACKUP`."""
    with TemporaryDirectory() as folder:
        copy = Path(folder, "backup.sqlite3")
        try:
            if Path(f"{path}-wal").exists():
                raise CommandError(f"{path} is a live database. Make a copy with `backup`.")
            shutil.copyfile(path, copy)
            with closing(sqlite3.connect(copy)) as probe:
                probe.execute(f"SELECT 1 FROM {Table._meta.db_table}")
                if probe.execute("PRAGMA quick_check").fetchone() != ("ok",):
                    raise sqlite3.DatabaseError
        except OSError as error:
            raise CommandError(f"Cannot read {path}: {error.strerror or error}.") from None
        except sqlite3.Error:
            raise CommandError(f"{path} is not a whole backup of Third Card.") from None
        sqlite = {"ENGINE": "django.db.backends.sqlite3", "NAME": copy, "OPTIONS": {}}
        connections.settings[_BACKUP] = connection.settings_dict | sqlite
        try:
            migrate(_BACKUP)
            yield
        finally:
            connections[_BACKUP].close()
            del connections[_BACKUP], connections.settings[_BACKUP]


def _copy(model: type[Model]) -> None:
    """Not by `bulk_create`, which would stamp each row with today's date."""
    fields: list[Any] = list(model._meta.local_concrete_fields)
    quote, target = connection.ops.quote_name, connections[connection.alias]
    insert = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(quote(f.column) for f in fields)}) "
        f"VALUES ({', '.join(['%s'] * len(fields))})"
    )
    rows = model._base_manager.using(_BACKUP).values_list(*(f.attname for f in fields)).iterator()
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
