"""`thirdcard odds` prints a game's exact odds."""

import json
from typing import Any

from django.core.management.base import CommandParser

from tables.games.cards import read_cards
from tables.games.catalog import GAMES
from tables.management.base import Command as Base
from tables.management.base import add_rule_argument
from tables.management.bonuses import add_bonus_argument, table_rules


class Command(Base):
    """Runs `tables.odds.analysis`, and prints the result as text, JSON or CSV."""

    help = "Give the exact odds of every wager, for a full or a part-dealt shoe."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("game", help=", ".join(GAMES))
        add_rule_argument(parser)
        add_bonus_argument(parser)
        parser.add_argument(
            "--removed",
            action="append",
            default=[],
            metavar="CARDS",
            help='cards that have left the shoe, such as "KS 10h 3D"; repeatable',
        )
        parser.add_argument(
            "--effects", action="store_true", help="add each bonus's effects of removal"
        )
        form = parser.add_mutually_exclusive_group()
        form.add_argument("--json", action="store_true", help="print JSON")
        form.add_argument("--csv", action="store_true", help="print CSV; with --effects, of those")

    def handle(self, *args: Any, **options: Any) -> None:
        rules = table_rules(options)
        removed = read_cards(" ".join(options["removed"]))

        # Imported here, so that `thirdcard --help` doesn't wait for NumPy.
        from tables.odds import export
        from tables.odds.analysis import analyse
        from tables.odds.removal import effects_of_removal

        analysis = analyse(rules, removed)
        effects = effects_of_removal(rules, removed) if options["effects"] else []
        if options["json"]:
            self.stdout.write(json.dumps(export.analysis_json(analysis, effects)))
        elif options["csv"] and options["effects"]:
            self.stdout.write(export.as_csv(export.effects_rows(rules, removed, effects)))
        elif options["csv"]:
            self.stdout.write(export.as_csv(export.analysis_rows(analysis)))
        else:
            from tables.management.odds_reports import Terminal

            Terminal(self.stdout).analysis(analysis, effects)
