"""`thirdcard play` deals scenarios from a JSON file, with no database."""

import json
import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from tables.games.records import scenario
from tables.games.refusal import Refusal
from tables.management import play_reports
from tables.management.base import Command as Base
from tables.management.json_files import json_values
from tables.web.decoding import MEGABYTE, require_small

_LARGEST = 50 * MEGABYTE


class Command(Base):
    """Deals each scenario through the real rules, and stops at the first that is invalid."""

    help = "Deal scenarios from stacked cards, and report the results."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "file", help="one JSON scenario, or one on each line, up to 50 MB; - is stdin"
        )
        parser.add_argument("--json", action="store_true", help="print a line of JSON for each")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        try:
            with nullcontext(sys.stdin.buffer) if file == "-" else Path(file).open("rb") as stream:
                content = stream.read(_LARGEST + 1)
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}.") from None
        require_small(content, _LARGEST)
        values = json_values(content)
        if not values:
            raise CommandError("The file holds no scenario.")
        for line, fields in values:
            try:
                stacked = scenario.read_scenario(fields)
                rounds = scenario.deal(stacked)
            except Refusal as refusal:
                raise CommandError(f"Scenario on line {line}. {refusal.message}") from None
            if options["json"]:
                self.stdout.write(json.dumps(play_reports.for_programs(stacked, rounds)))
            else:
                self.stdout.write(play_reports.for_people(stacked, rounds, fields.get("name")))
