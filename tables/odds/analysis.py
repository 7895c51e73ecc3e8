"""The report on a table's exact odds for one shoe: each wager's figures, and their caveats."""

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
    """One wager's exact odds, with the edge that its approved sheet prints and any caveats."""

    odds: WagerOdds
    #: None where the sheet prints no edge for these pays and this shoe.
    printed: printed_edges.Printed | None
    notes: list[str]

    @property
    def misprinted(self) -> bool:
        """Whether the sheet prints an edge that differs from the exact one."""
        return self.printed is not None and not self.printed.agrees(self.odds.house_edge)

    @property
    def warning(self) -> str | None:
        """A sentence of warning, if the wager favours the player."""
        edge = self.odds.house_edge
        if edge >= 0:
            return None
        return (
            f"The player has the advantage: the house loses {percent(-edge)} "
            f"of all that is staked on {self.odds.spot.label}."
        )

    @property
    def sheet_says(self) -> str | None:
        """The printed edge compared with the exact one, in words, if the sheet prints one."""
        if self.printed is None:
            return None
        verdict = "which agrees"
        if self.misprinted:
            verdict = f"but the exact edge is {percent(self.odds.house_edge)}"
        says = f"The approved sheet prints {self.printed.percent}%, {verdict}."
        return f"{says} {self.printed.finding or ''}".strip()


class Analysis(NamedTuple):
    """The exact odds of a table's wagers, for a full shoe or one with some cards removed."""

    rules: Rules
    removed: Cards
    #: How many cards are left in the shoe.
    cards: int
    wagers: list[Analysed]
    notes: list[str]

    @property
    def shoe(self) -> str:
        """The shoe in words, such as `8 decks less 1 card, 415 cards left`."""
        full = counted(decks(self.rules), "deck")
        if not self.removed:
            return f"{full}, {self.cards} cards"
        return f"{full} less {counted(len(self.removed), 'card')}, {self.cards} cards left"


def analyse(rules: Rules, removed: Cards = (), what_if: WhatIf | None = None) -> Analysis:
    """Work out the exact odds of every wager at a table that can be counted.

    `removed` are cards taken out of the shoe, and `what_if` are pays to try in place of the
    table's.

    >>> from tables.games.catalog import read_rules
    >>> player, banker, *_ = analyse(read_rules("lucky-8", {})).wagers
    >>> percent(player.odds.house_edge), percent(banker.odds.house_edge)
    ('1.2351%', '1.0579%')
    """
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
    """The caveat for a riding wager, whose hands are counted as if they were independent."""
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
    """The caveat for a commission that is rounded, which makes the edge depend on the stake."""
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
