"""Everything that is said about a table's odds for one shoe: the figures, and their caveats."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from tables.games.baccarat.rules import BaccaratRules
from tables.games.cards import Cards
from tables.games.money import DOLLAR, dollars
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.odds import printed_edges
from tables.odds.composition import composition, decks
from tables.odds.exact.pricing import Pricer, WagerOdds, WhatIf, net_odds
from tables.odds.wording import counted, percent


class Analysed(NamedTuple):
    odds: WagerOdds
    #: None where the sheet prints no edge for these pays and this shoe.
    printed: printed_edges.Printed | None
    notes: list[str]

    @property
    def misprinted(self) -> bool:
        return self.printed is not None and not self.printed.agrees(self.odds.house_edge)

    @property
    def warning(self) -> str | None:
        edge = self.odds.house_edge
        if edge >= 0:
            return None
        return (
            f"The player has the advantage: the house loses {percent(-edge)} "
            f"of all that is staked on {self.odds.spot.label}."
        )

    @property
    def sheet_says(self) -> str | None:
        if self.printed is None:
            return None
        verdict = "which agrees"
        if self.misprinted:
            verdict = f"but the exact edge is {percent(self.odds.house_edge)}"
        says = f"The approved sheet prints {self.printed.percent}%, {verdict}."
        return f"{says} {self.printed.finding or ''}".strip()


class Analysis(NamedTuple):
    rules: Rules
    removed: Cards
    cards: int
    wagers: list[Analysed]
    notes: list[str]

    @property
    def shoe(self) -> str:
        full = counted(decks(self.rules), "deck")
        less = f" less {counted(len(self.removed), 'card')}" if self.removed else ""
        return f"{full}{less}, {self.cards} cards{' left' if self.removed else ''}"


def analyse(rules: Rules, removed: Cards = (), what_if: WhatIf | None = None) -> Analysis:
    shoe, pricer = composition(rules, removed), Pricer(rules)
    counts = dict(zip((spot.name for spot in pricer.spots), pricer.counts(shoe), strict=True))
    wagers = [
        Analysed(
            odds,
            None if removed or odds.changed else printed_edges.printed(rules, odds.spot.name),
            list(_caveats(rules, odds, counts[odds.spot.name])),
        )
        for odds in pricer.odds(shoe, what_if)
    ]
    return Analysis(rules, removed, int(shoe.sum()), wagers, list(_table_caveats(rules)))


def _table_caveats(rules: Rules) -> Iterator[str]:
    cards = "six" if isinstance(rules, BaccaratRules) else "four"
    yield (
        f"A combination is an order of the next {cards} cards, suits included. "
        "A push counts as a resolved wager."
    )
    if not isinstance(rules, BaccaratRules):
        yield "The main wager depends on how it is played: the simulate command measures it."
    if rules.aggregate_limit is not None:
        yield (
            f"The aggregate limit of {dollars(rules.aggregate_limit)} is left out. "
            "Where it applies, it raises the edge of a bonus."
        )


def _caveats(rules: Rules, odds: WagerOdds, counts: list[int]) -> Iterator[str]:
    spot = odds.spot
    if spot.note:
        yield spot.note
    if spot.rides:
        yield _independence(spot, counts)
    if not spot.opening:
        yield "For the rounds in which it is offered, with no card seen but the dealer's ace."
    yield from _commission(rules, odds)


def _independence(spot: Spot[Any], counts: list[int]) -> str:
    pushes = sum(count for line, count in zip(spot.lines, counts, strict=False) if not line.odds)
    deciding = sum(counts) - pushes
    if not deciding:
        return "Every hand from this shoe is a tie, so the wager is never decided."
    return (
        f"This treats the {spot.streak} hands as independent, each dealt from this same shoe. "
        f"One hand is won in {deciding - counts[-1]:,} of the {deciding:,} combinations that "
        f"decide it, and the table raises both to the power of {spot.streak}. "
        "The simulate command checks it on real shoes."
    )


def _commission(rules: Rules, odds: WagerOdds) -> Iterator[str]:
    """A commission that is rounded makes the edge depend on the stake."""
    least, most = rules.limits(odds.spot)
    for row in odds.rows:
        if row.line is None or not (line := odds.spot.lines[row.line]).commission:
            continue
        # Rounding weighs most on the smallest stakes.
        stakes = range(least, min(most, least + 20 * DOLLAR) + 1, DOLLAR)
        nets: dict[int, Fraction] = {stake: net_odds(line, row.odds, stake) for stake in stakes}
        if len(set(nets.values())) > 1:
            worst = min(nets, key=nets.__getitem__)
            edge = odds.house_edge + row.probability * (row.net - nets[worst])
            yield (
                "The commission is rounded, so the edge depends on the stake. These figures are "
                f"for the minimum, {dollars(least)}. It is highest at {dollars(worst)}: "
                f"{percent(edge)}."
            )
