"""`thirdcard sheets` lists the sheets that come with the product."""

import json
from typing import Any

from django.core.management.base import CommandParser

from tables.games.sheets import library
from tables.management.base import Command as Base


class Command(Base):
    """Prints the library as a list, or one sheet's text to start another from."""

    help = "List the sheets that come with the product, or print one."

    def add_arguments(self, parser: CommandParser) -> None:
        form = parser.add_mutually_exclusive_group()
        form.add_argument("id", nargs="?", help="print this sheet's file")
        form.add_argument("--json", action="store_true", help="print JSON")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["id"]:
            self.stdout.write(library.sheet(options["id"]).text)
            return
        if options["json"]:
            listed = [
                {"id": s.id, "title": s.title, "game": s.game, "spots": [w.spot for w in s.wagers]}
                for s in library.sheets()
            ]
            self.stdout.write(json.dumps(listed))
            return
        for folder, heading in library.FOLDERS.items():
            self.stdout.write(f"{heading}:")
            for sheet in library.sheets(folder):
                pays = f" (paytables: {', '.join(sheet.paytables)})" if sheet.paytables else ""
                self.stdout.write(f"  {sheet.id:18}{sheet.game:11}{sheet.title}{pays}")
