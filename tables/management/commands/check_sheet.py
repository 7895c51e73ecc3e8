"""`thirdcard check_sheet` reads a sheet back in English, with its odds and any warnings."""

import json
from typing import Any

from django.core.management.base import CommandParser

from tables.management.base import Command as Base
from tables.management.base import add_rule_argument, given_rules
from tables.management.bonuses import load_sheet


class Command(Base):
    """Runs `tables.odds.checker`, and prints the result as text or JSON."""

    help = "Read a sheet back in English, with an example of each row, its odds and any warnings."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="the sheet's file, or its id in `thirdcard sheets`")
        add_rule_argument(parser)
        parser.add_argument("--json", action="store_true", help="print JSON")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        text = load_sheet(file)

        # Imported here, so that `thirdcard --help` doesn't wait for NumPy.
        from tables.management import sheet_reports
        from tables.odds.checker import check

        checked = check(text, given_rules(options["rule"]))
        if options["json"]:
            self.stdout.write(json.dumps(sheet_reports.for_programs(checked)))
        else:
            self.stdout.write("\n".join(sheet_reports.for_people(checked)))
