"""A wager's exact odds: its outcomes counted for a shoe, and set against their pays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import sqrt
from operator import mul
from threading import Lock
from typing import Any, NamedTuple

from tables.games.baccarat.rules import BaccaratRules
from tables.games.rules import Rules
from tables.games.spots import Line, Spot
from tables.odds.composition import Composition
from tables.odds.exact.partial_cards import Uncountable
from tables.odds.exact.tally import PAYTABLES_KEPT, Outcomes, Tally, spans

LOSES = "Loses"
#: Pays to try in place of the table's own, by spot and line number.
WhatIf = Mapping[tuple[str, int], Fraction]

_build_lock = Lock()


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
    """One wager's exact odds for one shoe: a row for each outcome, with losing last."""

    spot: Spot[Any]
    rows: tuple[Row, ...]
    #: Whether a what-if pay has replaced one of the table's own.
    changed: bool = False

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
    with _build_lock:
        return {
            spot.name: f"{spot.label} cannot be priced: {reason}."
            for spot in (countable(rules) if spots is None else spots)
            if (reason := _why_uncountable(baccarat, Outcomes.of(spot)))
        }


def net_odds(line: Line[Any], odds: Fraction, stake: int) -> Fraction:
    """What each unit of this stake wins at these odds, after the line's commission."""
    if line.commission is None or odds <= 0:
        return odds
    return odds - Fraction(line.commission(int(stake * odds)), stake)


class Pricer:
    """A table's wagers, ready to be priced for any shoe. Each is staked at the table's minimum.

    A wager that cannot be counted is left out of `spots` and of every result, and is in `unpriced`.
    """

    def __init__(self, rules: Rules, spots: Sequence[Spot[Any]] | None = None) -> None:
        self.rules = rules
        asked = countable(rules) if spots is None else spots
        self.unpriced = unpriced(rules, asked)
        self.spots = [spot for spot in asked if spot.name not in self.unpriced]
        outcomes = tuple(map(Outcomes.of, self.spots))
        self._spans = spans(outcomes)
        # A room full of players who ask at once should wait for one build, not start one each.
        with _build_lock:
            self._tally = _tally(isinstance(rules, BaccaratRules), outcomes) if outcomes else None
        self._nets = [
            [*(float(net_odds(line, line.odds, self._stake(spot))) for line in spot.lines), -1.0]
            for spot in self.spots
        ]

    def counts(self, shoe: Composition) -> list[list[int]]:
        """Count the orders of the next round's cards that hit each line of each spot.

        Each spot's list ends with the number of orders that hit no line.
        """
        counts = self._tally.count(shoe).astype("int64").tolist() if self._tally else []
        return [counts[span] for span in self._spans]

    def edges(self, shoe: Composition) -> list[float]:
        """Each spot's house edge as a float. It is quicker than `odds`, for pricing many shoes."""
        edges = []
        for spot, counts, nets in zip(self.spots, self.counts(shoe), self._nets, strict=True):
            resolved = _resolved(spot, counts)
            edges.append(-sum(map(mul, resolved, nets)) / (sum(resolved) or 1))
        return edges

    def odds(self, shoe: Composition, what_if: WhatIf | None = None) -> list[WagerOdds]:
        """Each spot's exact odds, outcome by outcome.

        Insurance is left out for a shoe with no ace in it, which cannot offer any.
        """
        counted = zip(self.spots, self.counts(shoe), strict=True)
        return [self._odds(spot, counts, what_if or {}) for spot, counts in counted if any(counts)]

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


@lru_cache(maxsize=PAYTABLES_KEPT)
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


@lru_cache(maxsize=PAYTABLES_KEPT)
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
