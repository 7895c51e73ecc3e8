"""`thirdcard open_table` creates a table from the command line."""

from typing import Any, get_args

from django.core.management.base import CommandParser

from tables.games.catalog import GAMES
from tables.games.state.trainee import Training
from tables.games.table import Pace, Timing
from tables.live.opening import open_table
from tables.management.base import Command as Base
from tables.management.base import add_rule_argument, whole_number
from tables.management.bonuses import add_bonus_argument, table_rules

#: Each of `Timing`'s clocks, and what it times.
CLOCKS = {
    "betting_seconds": "from the first wager to the deal",
    "decision_seconds": "for each blackjack decision",
    "hold_seconds": "that an absent player's seat is held",
    "stall_seconds": "that a trainee may take over a step",
}


class Command(Base):
    """Reads the rules and clocks from its options, and calls `tables.live.opening`."""

    help = "Open a table, also while the server runs."
    needs_database = True

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("slug", help="the table's address: /tables/SLUG/")
        parser.add_argument("--game", required=True, help=", ".join(GAMES))
        add_rule_argument(parser)
        add_bonus_argument(parser)
        parser.add_argument("--name", help="as the lobby shows it; by default, from the slug")
        parser.add_argument("--pace", choices=get_args(Pace), default=Timing().pace)
        parser.add_argument(
            "--bots", type=whole_number(0, 99), default=0, metavar="N", help="house bots to seat"
        )
        parser.add_argument("--training", action="store_true", help="let a trainee deal")
        for clock, what in CLOCKS.items():
            parser.add_argument(
                f"--{clock.replace('_', '-')}",
                type=whole_number(1, 86400),
                default=getattr(Timing(), clock),
                metavar="N",
                help=f"seconds {what} (default %(default)s)",
            )

    def handle(self, *args: Any, **options: Any) -> None:
        rules = table_rules(options)
        timing = Timing(options["pace"], **{clock: options[clock] for clock in CLOCKS})
        training = Training() if options["training"] else None
        table = open_table(
            options["slug"], rules, timing, options["name"], bots=options["bots"], training=training
        )
        for warning in rules.warnings():
            self.stderr.write(f"Warning: {warning}")
        for spot in rules.spots.values():
            if spot.note:
                self.stdout.write(f"{spot.label}: {spot.note}")
        self.stdout.write(f"{table.name} ({rules.title}) is open at /tables/{table.slug}/")
