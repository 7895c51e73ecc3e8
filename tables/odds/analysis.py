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
from tables.odds.exact.trees.reading import LONGEST_SHOWDOWN, Conditions
from tables.odds.wording import counted, percent


class Analysed(NamedTuple):
    """One wager's odds, with the edge that its sheet prints and any caveats."""

    odds: WagerOdds
    #: None where the sheet prints no edge for these pays and this shoe.
    printed: printed_edges.Printed | None
    notes: list[str]
    #: Whether the wager is the game's own, and not from a sheet that the table adds.
    approved: bool = True

    @property
    def misprinted(self) -> bool:
        """Whether the sheet prints an edge that differs from the exact one."""
        edge, error = self.odds.house_edge, self.odds.standard_error
        return self.printed is not None and not self.printed.agrees(edge, error)

    @property
    def warning(self) -> str | None:
        """A sentence of warning, if the wager favours the player."""
        edge = self.odds.house_edge
        if edge >= 0:
            return None
        has = "By this estimate, the player has" if self.odds.estimated else "The player has"
        return (
            f"{has} the advantage: the house loses {percent(-edge)} "
            f"of all that is staked on {self.odds.spot.label}."
        )

    @property
    def sheet_says(self) -> str | None:
        """The printed edge compared with the exact one, in words, if the sheet prints one."""
        if self.printed is None:
            return None
        estimated = self.odds.estimated
        verdict = "which is within the estimate's error" if estimated else "which agrees"
        if self.misprinted:
            ours = "estimated" if estimated else "exact"
            verdict = f"but the {ours} edge is {percent(self.odds.house_edge)}"
        sheet = "approved sheet" if self.approved else "sheet"
        says = f"The {sheet} prints {self.printed.percent}%, {verdict}."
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
    by_spot, cards = pricer.counts(shoe), int(shoe.sum())
    counts = dict(zip((spot.name for spot in pricer.spots), by_spot, strict=True))
    wagers = [
        Analysed(
            odds,
            None if removed or odds.changed else printed_edges.printed(rules, odds.spot.name),
            list(_caveats(rules, odds, counts[odds.spot.name], cards)),
            approved=not rules.bonus_of(odds.spot),
        )
        for odds in pricer.odds_from(by_spot, what_if)
    ]
    return Analysis(rules, removed, cards, wagers, list(_table_caveats(rules, wagers)))


def _table_caveats(rules: Rules, wagers: list[Analysed]) -> Iterator[str]:
    cards = "six" if isinstance(rules, BaccaratRules) else "four"
    others = any(w.odds.estimated or _on_dealers_draws(rules, w.odds.spot) for w in wagers)
    unless = ", unless a wager's own note says otherwise" if others else ""
    yield (
        f"A combination is an order of the next {cards} cards, suits included{unless}. "
        "A push counts as a resolved wager."
    )
    if not isinstance(rules, BaccaratRules):
        yield "The main wager depends on how it is played: the simulate command measures it."
    if rules.aggregate_limit is not None:
        yield (
            f"The aggregate limit of {dollars(rules.aggregate_limit)} is left out. "
            "Where it applies, it raises the edge of a bonus."
        )


def _on_dealers_draws(rules: Rules, spot: Spot[Any]) -> bool:
    conditions = Conditions.of(rules, spot)
    return conditions is not None and not conditions.baccarat and conditions.reads_draws


def _caveats(rules: Rules, odds: WagerOdds, counts: list[int], cards: int) -> Iterator[str]:
    spot = odds.spot
    if odds.estimated:
        yield (
            "These figures are an estimate, because the wager tells too many deals apart to be "
            f"counted exactly. Its combinations are from {sum(counts):,} seeded random deals, so "
            "a row with none may still occur. The house edge has a standard error of "
            f"{percent(odds.standard_error)}."
        )
    elif _on_dealers_draws(rules, spot):
        yield (
            f"Here a combination is an order of the next {min(cards, LONGEST_SHOWDOWN)} cards, "
            "which hold the seat's first two and the longest hand that the dealer can draw. "
            "The dealer always draws out, so the players' own draws make no difference."
        )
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
        ties = all(line.outcome == "Tie" for line in spot.lines if not line.odds)
        result = "tie" if ties else "push"
        return f"Every hand from this shoe is a {result}, so the wager is never decided."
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
