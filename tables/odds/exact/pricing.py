"""A wager's exact odds: its outcomes counted for a shoe, and set against their pays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from math import sqrt
from operator import mul
from typing import Any, NamedTuple

from tables.games.baccarat.rules import BaccaratRules
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets import library
from tables.games.sheets.sheet import SheetSpot, tests_of
from tables.games.spots import Line, Spot
from tables.odds.cache import BuildCache
from tables.odds.composition import Composition
from tables.odds.exact.partial_cards import Uncountable
from tables.odds.exact.tally import PAYTABLES_KEPT, Outcomes, Tally, spans
from tables.odds.exact.trees.counting import TreeCounter
from tables.odds.exact.trees.filling import fills_tally
from tables.odds.exact.trees.reading import Conditions

LOSES = "Loses"
#: Pays to try in place of the table's own, by spot and line number.
WhatIf = Mapping[tuple[str, int], Fraction]

_TALLIES: BuildCache[Tally] = BuildCache(PAYTABLES_KEPT)
_REASONS: BuildCache[str | None] = BuildCache(PAYTABLES_KEPT)


class Row(NamedTuple):
    """One outcome of a wager, with how likely it is and what it pays."""

    outcome: str
    #: Its index in the spot's lines. None where there is no pay to change, as for a loss.
    line: int | None
    combinations: int
    probability: Fraction
    #: The odds as posted, "to 1".
    odds: Fraction
    #: What each unit staked wins or loses, after any commission.
    net: Fraction

    @property
    def share(self) -> Fraction:
        """Its share of the player's return. The shares add up to minus the house edge."""
        return self.probability * self.net


@dataclass(frozen=True)
class WagerOdds:
    """One wager's odds for one shoe: a row for each outcome, with losing last."""

    spot: Spot[Any]
    rows: tuple[Row, ...]
    #: Whether a what-if pay has replaced one of the table's own.
    changed: bool = False
    #: Whether the wager is too large to count, so that its rows are from a sample of deals.
    estimated: bool = False
    #: The standard error of an estimated house edge. None for an exact one.
    standard_error: float | None = None

    @property
    def combinations(self) -> int:
        return sum(row.combinations for row in self.rows)

    @property
    def house_edge(self) -> Fraction:
        """What the house keeps of each unit staked. A push counts as a resolved wager."""
        return -sum((row.share for row in self.rows), Fraction())

    @property
    def hit_rate(self) -> Fraction:
        """The probability that the wager wins something."""
        return sum((row.probability for row in self.rows if row.net > 0), Fraction())

    @property
    def standard_deviation(self) -> float:
        return sqrt(sum(row.probability * (row.net + self.house_edge) ** 2 for row in self.rows))


def countable(rules: Rules) -> list[Spot[Any]]:
    """Every spot but blackjack's main wager, which depends on how the hand is played."""
    baccarat = isinstance(rules, BaccaratRules)
    return [spot for spot in rules.spots.values() if baccarat or spot.bonus or not spot.opening]


def unpriced(rules: Rules, spots: Sequence[Spot[Any]] | None = None) -> dict[str, str]:
    """For each of these spots that the odds cannot count, by name: a sentence that says why."""
    baccarat = isinstance(rules, BaccaratRules)
    found = {}
    for spot in countable(rules) if spots is None else spots:
        if not tests_of(spot):
            key = baccarat, Outcomes.of(spot)
            if reason := _REASONS.get(key, partial(_why_uncountable, *key)):
                found[spot.name] = f"{spot.label} cannot be priced: {reason}."
    return found


def net_odds(line: Line[Any], odds: Fraction, stake: int) -> Fraction:
    """What each unit of this stake wins at these odds, after the line's commission."""
    if line.commission is None or odds <= 0:
        return odds
    return odds - Fraction(line.commission(int(stake * odds)), stake)


class Pricer:
    """A table's wagers, ready to be priced for any shoe. Each is staked at the table's minimum.

    A wager that cannot be counted is left out of `spots` and of every result, and is in `unpriced`.
    A sheet's wager is never left out. If it is too large to count it is in `estimated`, and its
    figures come from a seeded sample of deals.
    """

    def __init__(self, rules: Rules, spots: Sequence[Spot[Any]] | None = None) -> None:
        self.rules = rules
        asked = countable(rules) if spots is None else spots
        self.unpriced = unpriced(rules, asked)
        self.spots = [spot for spot in asked if spot.name not in self.unpriced]
        counters = [_counter(rules, spot) for spot in self.spots]
        #: By index in `spots`, the counter of each wager that the game's tally does not count.
        self._counters = {n: counter for n, counter in enumerate(counters) if counter}
        #: For each wager that is only estimated, by name: a sentence that says so.
        self.estimated = {
            spot.name: f"{spot.label} tells too many deals apart to be counted exactly."
            for spot, counter in zip(self.spots, counters, strict=True)
            if counter and not counter.graph
        }
        tallied = tuple(Outcomes.of(s) for n, s in enumerate(self.spots) if not counters[n])
        self._spans = spans(tallied)
        key = isinstance(rules, BaccaratRules), tallied
        self._tally = _TALLIES.get(key, lambda: _tally(*key)) if tallied else None
        self._nets = [
            [*(float(net_odds(line, line.odds, self._stake(spot))) for line in spot.lines), -1.0]
            for spot in self.spots
        ]

    @property
    def cost(self) -> int:
        """About how many multiplications a new shoe takes for the sheets that have a `Graph`."""
        return sum(counter.graph.size for counter in self._counters.values() if counter.graph)

    def runs_out(self, shoe: Composition) -> bool:
        """Whether this shoe is refused, because it might end before a dealer whose draws matter."""
        return any(counter.runs_out(shoe) for counter in self._counters.values())

    def counts(self, shoe: Composition) -> list[list[int]]:
        """Count the orders of the next round's cards that hit each line of each spot.

        Each spot's list ends with the number of orders that hit no line. For a spot that is in
        `estimated` these are deals of a sample, so a line with none may still occur.
        """
        return self._counts(shoe, rounded=False)

    def edges(self, shoe: Composition) -> list[float]:
        """Each spot's house edge as a float. It is quicker than `odds`, for pricing many shoes.

        A float cannot say that it is an estimate, so this is refused if any spot's would be.
        """
        if self.estimated:
            raise Refusal("cannot_price", " ".join(self.estimated.values()))
        edges, counted = [], self._counts(shoe, rounded=True)
        for spot, counts, nets in zip(self.spots, counted, self._nets, strict=True):
            resolved = _resolved(spot, counts) if spot.streak > 1 else counts
            edges.append(-sum(map(mul, resolved, nets)) / (sum(resolved) or 1))
        return edges

    def odds(self, shoe: Composition, what_if: WhatIf | None = None) -> list[WagerOdds]:
        """Each spot's odds, outcome by outcome.

        Insurance is left out for a shoe with no ace in it, which cannot offer any.
        """
        return self.odds_from(self.counts(shoe), what_if)

    def odds_from(self, counted: list[list[int]], what_if: WhatIf | None = None) -> list[WagerOdds]:
        """What `odds` gives, from a shoe's `counts`."""
        return [
            (self._estimate if spot.name in self.estimated else self._odds)(
                spot, counts, what_if or {}
            )
            for spot, counts in zip(self.spots, counted, strict=True)
            if any(counts)
        ]

    def _counts(self, shoe: Composition, rounded: bool) -> list[list[int]]:
        tallied = self._tally.count(shoe).astype("int64").tolist() if self._tally else []
        counts = [tallied[span] for span in self._spans]
        for number, counter in self._counters.items():
            counts.insert(number, counter.count(shoe, rounded))
        return counts

    def _estimate(self, spot: Spot[Any], counts: list[int], what_if: WhatIf) -> WagerOdds:
        """A sample's odds. Their error comes from how far one more deal of each line moves them.

        Each line is given that one more deal, so that a long shot that never came up counts too.
        """
        odds, variance = self._odds(spot, counts, what_if), 0.0
        for number, count in enumerate(counts):
            moved = self._odds(spot, [*counts[:number], count + 1, *counts[number + 1 :]], what_if)
            variance += (count + 1) * float(moved.house_edge - odds.house_edge) ** 2
        return replace(odds, estimated=True, standard_error=sqrt(variance))

    def _odds(self, spot: Spot[Any], counts: list[int], what_if: WhatIf) -> WagerOdds:
        *hits, losses = resolved = _resolved(spot, counts)
        out_of, rows, changed = sum(resolved), [], False
        for number, (line, count) in enumerate(zip(spot.lines, hits, strict=True)):
            rider_push = spot.rides and not line.odds
            if rider_push and not count:
                continue
            odds = line.odds if rider_push else what_if.get((spot.name, number), line.odds)
            changed |= odds != line.odds
            net = net_odds(line, odds, self._stake(spot))
            chance = Fraction(count, out_of)
            rows.append(Row(line.outcome, None if rider_push else number, count, chance, odds, net))
        rows.append(Row(LOSES, None, losses, Fraction(losses, out_of), Fraction(-1), Fraction(-1)))
        return WagerOdds(spot, tuple(rows), changed)

    def _stake(self, spot: Spot[Any]) -> int:
        return self.rules.limits(spot)[0]


def _counter(rules: Rules, spot: Spot[Any]) -> TreeCounter | None:
    """The counter of a sheet's wager, or None for a wager that the game's tally counts."""
    if not (isinstance(spot, SheetSpot) and (conditions := Conditions.of(rules, spot))):
        return None
    if library.has(spot.sheet) and not rules.bonus_of(spot) and fills_tally(conditions):
        return None
    return TreeCounter(conditions, len(spot.sheet.wagers))


def _why_uncountable(baccarat: bool, outcomes: Outcomes) -> str | None:
    try:
        if baccarat:
            from tables.odds.exact.coups import lines_hit

            lines_hit(outcomes)
        else:
            from tables.odds.exact.blackjack import terms_of

            terms_of(outcomes)
    except Uncountable as uncountable:
        return uncountable.reason
    return None


def _tally(baccarat: bool, spots: tuple[Outcomes, ...]) -> Tally:
    # Each game's tables take a moment to import, and the other game has no use for them.
    if baccarat:
        from tables.odds.exact.baccarat import BaccaratTally

        return BaccaratTally(spots)
    from tables.odds.exact.blackjack import BlackjackTally

    return BlackjackTally(spots)


def _resolved(spot: Spot[Any], counts: list[int]) -> list[int]:
    """Turn one hand's counts into a whole wager's, which differ only for a wager that rides.

    Each hand of a streak is taken to come from this same shoe. A push leaves a rider where it is,
    so only the other hands count. In a shoe that can only push, the wager is never decided and the
    player takes it back.
    """
    if not spot.rides:
        return counts
    wins = [count if line.odds else 0 for line, count in zip(spot.lines, counts, strict=False)]
    deciding = sum(wins) + counts[-1]
    if not deciding:
        return counts
    paid = [count * sum(wins) ** (spot.streak - 1) for count in wins]
    return [*paid, deciding**spot.streak - sum(paid)]
