"""What every `thirdcard` command shares: one-line errors, and a database that is ready."""

import sqlite3
import sys
from argparse import ArgumentTypeError
from collections.abc import Callable, Sequence
from io import TextIOWrapper
from typing import Any, NoReturn

from django.conf import settings
from django.core.files import locks
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DEFAULT_DB_ALIAS, Error, connection, connections
from django.db.migrations.executor import MigrationExecutor

from tables.games.refusal import Refusal, quoted
from tables.games.text import whole_within
from tables.live import database
from tables.live.write import rows


class Command(BaseCommand):
    """The base of the commands. It prints a refusal or a database error as one line."""

    #: Whether to create and migrate the database before the command runs.
    needs_database = False
    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        "--force-color",
        "--no-color",
        "--pythonpath",
        "--settings",
        "--verbosity",
        "--version",
    }

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        def error(message: str) -> NoReturn:
            raise CommandError(f"{subcommand}: {message}", returncode=2)

        parser = super().create_parser(prog_name, subcommand, **kwargs)
        # argparse would print its whole usage first.
        parser.error = error  # type: ignore[method-assign]
        return parser

    def run_from_argv(self, argv: list[str]) -> None:
        if isinstance(sys.stdout, TextIOWrapper):
            sys.stdout.reconfigure(errors="replace")
        try:
            super().run_from_argv(argv)
        except CommandError as error:
            if "--traceback" in argv:
                raise
            self.stderr.write(str(error))
            sys.exit(error.returncode)
        except BrokenPipeError:
            sys.exit(1)

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            if self.needs_database:
                prepare_database()
            return super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(refusal.message) from None
        except Error as error:
            name = connection.settings_dict["NAME"]
            cause = " ".join(str(error).split())
            raise CommandError(f"Cannot use the database {name}: {cause}") from None


def prepare_database() -> None:
    """Make the data folder, the secret key and the database if need be, and migrate it."""
    folder = settings.DATA_DIR
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Two commands that start together on a new folder take turns.
        with (folder / "setup.lock").open("w") as lock:
            locks.lock(lock, locks.LOCK_EX)
            str(settings.SECRET_KEY)
            if connection.vendor == "sqlite":
                _require_capable_sqlite()
            with database.setting_up():
                migrate()
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise CommandError(
            f"Cannot write to the data folder {folder}: {cause}. "
            "Set THIRDCARD_DATA_DIR to a folder that you can write to."
        ) from None


def _require_capable_sqlite() -> None:
    """Refuse a SQLite that was built without something that the site needs."""
    connection.ensure_connection()
    most = connection.connection.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER)
    if most < rows.MOST_PARAMETERS:
        lack = f"allows only {most:,} values in a statement"
    elif not connection.features.supports_json_field:
        lack = "has no JSON functions"
    else:
        return
    raise CommandError(
        f"This Python's SQLite, {sqlite3.sqlite_version}, {lack}. "
        "Use a Python with SQLite 3.38 or later, or set DATABASE_URL to PostgreSQL."
    )


def needs_migrating(alias: str = DEFAULT_DB_ALIAS) -> bool:
    """Say whether the database lacks a migration. One from a later release is refused."""
    executor = MigrationExecutor(connections[alias])
    loader = executor.loader
    if any(app == "tables" for app, _ in loader.applied_migrations.keys() - loader.graph.nodes):
        raise CommandError("That database was written by a later release. Upgrade Third Card.")
    return bool(executor.migration_plan(loader.graph.leaf_nodes()))


def migrate(alias: str = DEFAULT_DB_ALIAS) -> None:
    if needs_migrating(alias):
        call_command("migrate", database=alias, verbosity=0, skip_checks=True)


def whole_number(least: int, most: int) -> Callable[[str], int]:
    """Make an argparse type that accepts a whole number from `least` to `most`."""

    def read(text: str) -> int:
        if (number := whole_within(text, least, most)) is None:
            raise ArgumentTypeError(f"{quoted(text)} is not a whole number from {least} to {most}")
        return number

    return read


def add_rule_argument(parser: CommandParser) -> None:
    parser.add_argument(
        "--rule", action="append", default=[], metavar="KEY=VALUE", help="a table rule; repeatable"
    )


def given_rules(pairs: Sequence[str]) -> dict[str, str]:
    """Read the `--rule KEY=VALUE` arguments into a dictionary."""
    given = {}
    for pair in pairs:
        key, equals, value = pair.partition("=")
        if not equals:
            raise CommandError(f"--rule takes KEY=VALUE, such as decks=6, not {quoted(pair)}.")
        given[key.strip()] = value.strip()
    return given
