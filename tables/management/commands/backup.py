"""`thirdcard backup` copies the SQLite database to a new file."""

import sqlite3
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import connection
from django.utils import timezone

from tables.management.base import Command as Base
from tables.management.reading import copy_to, existing_site


class Command(Base):
    """Writes the copy under a temporary name, and renames it once it is whole."""

    help = "Copy the SQLite database as of one moment, also while the server runs."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", nargs="?", default=".", help="a new file, or a folder (default: this one)"
        )

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        if connection.vendor != "sqlite":
            raise CommandError("The database is PostgreSQL. Back it up with pg_dump.")
        path = Path(file).expanduser()
        try:
            if path.is_dir():
                path /= f"thirdcard-{timezone.now():%Y-%m-%d-%H%M%S}.sqlite3"
            if path.exists():
                raise CommandError(f"{path} is there already. Name a new file.")
            # Never seen half written, and readable by its owner only: it holds undealt cards.
            with TemporaryDirectory(dir=path.parent) as folder, existing_site():
                draft = Path(folder, "draft")
                draft.touch(mode=0o600)
                copy_to(draft)
                draft.replace(path)
        except OSError as error:
            raise CommandError(f"Cannot write {path}: {error.strerror}.") from None
        except sqlite3.Error as error:
            raise CommandError(f"Cannot write {path}: {error}.") from None
        self.stdout.write(f"Backed up to {path}")
