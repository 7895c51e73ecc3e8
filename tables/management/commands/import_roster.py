"""`thirdcard import_roster` enrols the trainees in a file into a class."""

import sys
from io import TextIOWrapper
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import transaction

from tables.management.base import Command as Base
from tables.pit.classes import enrolling
from tables.pit.files.roster import read_roster
from tables.web.decoding import CODE_PAGES, LARGEST


class Command(Base):
    """Reads and enrols a roster with the same code as the pit's import page."""

    help = "Enrol the trainees on a roster. Print a line for each: the name, a tab, the email."
    needs_database = True

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="CSV, TSV or XLSX, up to 5 MB and 10,000 rows; - is stdin")
        parser.add_argument(
            "--class", dest="klass", required=True, metavar="NAME", help="made if need be"
        )
        parser.add_argument("--dry-run", action="store_true", help="check it, and save nothing")
        parser.add_argument("--sheet", default="", help="where a workbook has several with names")
        parser.add_argument(
            "--encoding", default="", help=f"of a file that is not Unicode: {', '.join(CODE_PAGES)}"
        )

    def handle(self, *args: Any, file: str, klass: str, dry_run: bool, **options: Any) -> None:
        name = enrolling.class_name(klass)
        trainees, notices = read_roster(_read(file), options["encoding"], options["sheet"])
        if dry_run:
            entries = enrolling.compare(enrolling.named(name), trainees)
        elif existing := enrolling.named(name):
            entries = enrolling.enrol(None, existing, trainees)
        else:
            with transaction.atomic():  # So that a failed import leaves no empty class.
                row = enrolling.named(name) or enrolling.name_class(None, name)
                entries = enrolling.enrol(None, row, trainees)
        notices += [f"Row {entry.trainee.row}: {entry.note}" for entry in entries if entry.note]
        for notice in notices:
            self.stderr.write(f"Note: {notice}")
        if isinstance(sys.stdout, TextIOWrapper) and not sys.stdout.isatty():
            sys.stdout.reconfigure(encoding="utf-8")  # A narrower locale would lose letters.
        self.stdout.write("\n".join(f"{trainee.name}\t{trainee.email}" for trainee in trainees))


def _read(file: str) -> bytes:
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            return stream.read(LARGEST + 1)
    except OSError as error:
        raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
