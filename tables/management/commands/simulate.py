"""`thirdcard simulate` measures a game's house edges, or its exposure to a card counter."""

import json
import secrets
from concurrent.futures import BrokenExecutor
from typing import Any

from django.core.management.base import CommandError, CommandParser

from tables.games.catalog import GAMES
from tables.games.rules import Rules
from tables.management.base import Command as Base
from tables.management.base import add_rule_argument, whole_number
from tables.management.bonuses import add_bonus_argument, table_rules

ROUNDS = 20_000
SHOES = 500


class Command(Base):
    """Runs `tables.odds.simulation`, and prints the result as text or JSON."""

    help = "Play seeded rounds through the real rules, and report each wager's edge."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("game", help=", ".join(GAMES))
        add_rule_argument(parser)
        add_bonus_argument(parser)
        parser.add_argument(
            "--rounds", type=whole_number(1, 10**10), metavar="N", help=f"default {ROUNDS}"
        )
        parser.add_argument(
            "--seed",
            type=whole_number(0, 10**19 - 1),
            metavar="N",
            help="repeats a run; by default one is drawn, and reported",
        )
        parser.add_argument("--fresh-shoe", action="store_true", help="shuffle before every round")
        parser.add_argument("--json", action="store_true", help="print JSON")
        counter = parser.add_argument_group("game protection")
        counter.add_argument(
            "--counter",
            action="store_true",
            help="report instead how often, and by how much, a perfect counter beats each bonus",
        )
        counter.add_argument(
            "--shoes", type=whole_number(1, 10**8), metavar="N", help=f"default {SHOES}"
        )
        counter.add_argument(
            "--cut",
            type=whole_number(0, 9999),
            metavar="N",
            help="cards behind the cut card; by default, as the house deals",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        rules = table_rules(options)
        if options["counter"] and (options["rounds"] or options["fresh_shoe"]):
            raise CommandError(
                "--counter deals whole shoes: give --shoes, and neither --rounds nor --fresh-shoe."
            )
        if not options["counter"] and (options["shoes"] or options["cut"] is not None):
            raise CommandError("--shoes and --cut go with --counter.")
        seed = secrets.randbelow(10**6) if options["seed"] is None else options["seed"]
        try:
            if options["counter"]:
                self._count(rules, seed, options)
            else:
                self._play(rules, seed, options)
        except KeyboardInterrupt:
            raise CommandError("Stopped before the run was over.", returncode=130) from None
        except BrokenExecutor:
            raise CommandError("A worker process was ended before the run was over.") from None

    # NumPy and rich are imported late, so that `thirdcard --help` doesn't wait for them.
    def _play(self, rules: Rules, seed: int, options: dict[str, Any]) -> None:
        from tables.management.odds_reports import Terminal, progress
        from tables.odds import export
        from tables.odds.simulation import measuring

        rounds = options["rounds"] or ROUNDS
        with progress(self.stderr, rounds, "rounds") as advance:
            played = measuring.simulate(rules, rounds, seed, options["fresh_shoe"], advance)
        if options["json"]:
            self.stdout.write(json.dumps(export.simulation_json(played)))
        else:
            Terminal(self.stdout).simulation(played)

    def _count(self, rules: Rules, seed: int, options: dict[str, Any]) -> None:
        from tables.management.odds_reports import Terminal, progress
        from tables.odds import export
        from tables.odds.simulation import counter

        study = counter.plan(rules, options["shoes"] or SHOES, options["cut"], seed)
        with progress(self.stderr, study.shoes, "shoes") as advance:
            findings = counter.run(study, advance)
        if options["json"]:
            self.stdout.write(json.dumps(export.findings_json(findings)))
        else:
            Terminal(self.stdout).findings(findings)
