"""What `odds` and `simulate` print for people."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from django.core.management.base import OutputWrapper
from rich import box
from rich.console import Console
from rich.progress import Progress as Bar
from rich.table import Table

from tables.games.cards import RANKS
from tables.games.choices import non_default_rules
from tables.games.rules import Rules
from tables.odds import wording
from tables.odds.analysis import Analysed, Analysis
from tables.odds.exact.pricing import unpriced
from tables.odds.removal import Effects
from tables.odds.simulation.cores import Progress
from tables.odds.simulation.counter import Findings
from tables.odds.simulation.measuring import Simulation
from tables.odds.wording import counted, percent, signed

#: Where there is no terminal to draw a bar on: seconds between lines of progress.
_QUIET_SECONDS = 10
_WIDTH = 100
_BAR_WIDTH = 40


@contextmanager
def progress(stderr: OutputWrapper, total: int, noun: str) -> Iterator[Progress]:
    """Show progress on stderr: a bar on a terminal, and otherwise a line now and then.

    It yields the function to call with each amount of work done.
    """
    if stderr.isatty():
        with Bar(console=Console(file=sys.stderr), transient=True) as bar:
            task = bar.add_task(f"{total:,} {noun}", total=total)
            yield lambda amount: bar.advance(task, amount)
        return
    done, last = 0, time.monotonic()

    def advance(amount: int) -> None:
        nonlocal done, last
        done += amount
        if time.monotonic() - last >= _QUIET_SECONDS:
            last = time.monotonic()
            stderr.write(f"{done:,} of {total:,} {noun}")

    yield advance


class Terminal:
    """Prints the odds' results as text and tables."""

    def __init__(self, stdout: OutputWrapper) -> None:
        self._stdout = stdout
        self._console = Console(
            force_terminal=stdout.isatty(),
            width=None if stdout.isatty() else _WIDTH,
            markup=False,
            emoji=False,
            highlight=False,
        )

    def analysis(self, analysis: Analysis, effects: Sequence[Effects]) -> None:
        """Print each wager's exact odds, and the effects of removal if there are any."""
        self._title(analysis.rules, analysis.shoe)
        for wager in analysis.wagers:
            self._wager(wager)
        self._unpriced(analysis.rules)
        if effects:
            self._print("\nThe change in the house edge when one card is removed", "bold")
            self._table(
                ("Rank", *(bonus.spot.label for bonus in effects)),
                ((name, *(signed(bonus.by_rank[name]) for bonus in effects)) for name in RANKS),
            )
        self._print("\n" + "\n".join(analysis.notes))

    def simulation(self, simulation: Simulation) -> None:
        """Print each wager's simulated house edge beside its exact one."""
        shoe = "a fresh shoe for each" if simulation.fresh_shoe else "dealt to the cut card"
        rounds = counted(simulation.rounds, "round")
        self._title(simulation.rules, f"{rounds}, {shoe}, seed {simulation.seed}")
        self._table(
            ("Wager", "Settled", "House edge", "Standard error", "Exact", "Errors off"),
            (
                (
                    wager.spot.label,
                    f"{wager.wagers:,}",
                    percent(wager.house_edge, 3),
                    percent(wager.standard_error, 3),
                    percent(wager.exact),
                    wording.decimal(wager.errors_off, 1, "+"),
                )
                for wager in simulation.wagers
            ),
        )
        self._print("\n" + "\n".join(simulation.notes))

    def findings(self, findings: Findings) -> None:
        """Print how often, and by how much, a perfect counter beats each bonus."""
        self._title(findings.study.rules, findings.study.summary)
        self._print("A perfect counter stakes one unit whenever a bonus favours the player.")
        self._table(
            ("Bonus", "How often", "Mean advantage", "Units a shoe", "Standard error"),
            (
                (
                    spot.label,
                    percent(exposure.overall.how_often, 2),
                    percent(exposure.overall.how_much, 2),
                    wording.decimal(exposure.per_shoe.mean),
                    wording.decimal(exposure.per_shoe.standard_error),
                )
                for spot, exposure in findings.bonuses
            ),
        )
        for place, (spot, _) in enumerate(findings.bonuses):
            self._print(f"\n{spot.label}, through the shoe", "bold")
            stretches = ((depth, chances[place]) for depth, chances in findings.depths())
            self._table(
                ("Cards gone", "Mean advantage", "How often", ""),
                (
                    (
                        depth,
                        percent(chances.how_much, 2),
                        percent(chances.how_often, 2),
                        "#" * round(chances.how_often * _BAR_WIDTH),
                    )
                    for depth, chances in stretches
                ),
            )
        self._unpriced(findings.study.rules)

    def _unpriced(self, rules: Rules) -> None:
        for why in unpriced(rules).values():
            self._print(f"\n{why}", "yellow")

    def _wager(self, wager: Analysed) -> None:
        odds = wager.odds
        self._print(f"\n{odds.spot.label}: house edge {percent(odds.house_edge)}", "bold")
        spread = wording.decimal(odds.standard_deviation)
        self._print(f"Hit rate {percent(odds.hit_rate)}, standard deviation {spread}")
        rows = [
            (
                row.outcome,
                wording.combinations(row.combinations),
                wording.probability(row.probability),
                wording.pay(row.odds, row.net),
                signed(row.share),
            )
            for row in odds.rows
        ]
        total = ("Total", wording.combinations(odds.combinations), "", "", signed(-odds.house_edge))
        self._table(("Outcome", "Combinations", "Probability", "Pays", "Return"), [*rows, total])
        if wager.warning:
            self._print(wager.warning, "bold red")
        if wager.sheet_says:
            self._print(wager.sheet_says, "yellow" if wager.misprinted else None)
        for note in wager.notes:
            self._print(note)

    def _title(self, rules: Rules, about: str) -> None:
        self._print(f"{rules.title}: {about}", "bold")
        if given := non_default_rules(rules):
            self._print(" ".join(f"{rule}={value}" for rule, value in given.items()))

    def _table(self, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 1), collapse_padding=True)
        for place, heading in enumerate(headings):
            # A figure that doesn't fit is folded. To cut it short would change it.
            table.add_column(
                heading, justify="right" if place and heading else "left", overflow="fold"
            )
        for row in rows:
            table.add_row(*row)
        self._print(table)

    def _print(self, what: str | Table, style: str | None = None) -> None:
        with self._console.capture() as capture:
            self._console.print(what, style=style)
        self._stdout.write("".join(f"{line.rstrip()}\n" for line in capture.get().splitlines()))
