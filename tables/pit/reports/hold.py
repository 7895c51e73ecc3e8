"""Lines of takings added up: what the house held, what it could expect, and how far luck goes."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from math import hypot, sqrt
from statistics import NormalDist
from typing import NamedTuple

from tables.pit.reports.prices import Price

#: Half the width of the 95% band, in standard deviations.
REACH = NormalDist().inv_cdf(0.975)
#: With fewer rounds or more skew than these, a sum is too far from normal to be judged by a band.
FEWEST_ROUNDS, MOST_SKEW = 30, 1.0
#: One wins when the other loses, so together they vary less than if they were independent.
_OPPOSED = ("player", "banker")


class Line(NamedTuple):
    """A row of `Takings`, with its price."""

    table: int
    day: date
    spot: str
    bots: bool
    wagers: int
    wagered: int
    net: int
    wager_squares: float
    round_squares: float
    game: str
    price: Price

    @property
    def squares(self) -> float:
        return self.round_squares if self.price.together else self.wager_squares


@dataclass(frozen=True)
class Hold:
    """Amounts are cents, and holds are shares of what was wagered."""

    wagers: int = 0
    wagered: int = 0
    won: int = 0
    #: The rest is of the wagers that have an exact edge.
    priced: int = 0
    priced_won: int = 0
    expected_won: float = 0
    variance: float = 0
    #: The variance if every line were independent, and the sums that say how normal the total is.
    plain_variance: float = 0
    squares: float = 0
    lean: float = 0
    #: How many of the tables' days add up lines that may have shared rounds.
    mixed: int = 0

    def __add__(self, other: "Hold") -> "Hold":
        """Only for takings that share no round: those of other days, or of other tables."""
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Hold(*(ours + theirs for ours, theirs in pairs))

    @property
    def hold(self) -> float | None:
        return self.won / self.wagered if self.wagered else None

    @property
    def actual(self) -> float | None:
        return self.priced_won / self.priced if self.priced else None

    @property
    def expected(self) -> float | None:
        return self.expected_won / self.priced if self.priced else None

    @property
    def low(self) -> float | None:
        return self._band(-REACH)

    @property
    def high(self) -> float | None:
        return self._band(REACH)

    @property
    def deviations(self) -> float:
        """How far the house's win is from the expected."""
        return (self.priced_won - self.expected_won) / sqrt(self.variance) if self.variance else 0

    @property
    def cautious(self) -> bool:
        """The band is the widest that these stakes allow, so it covers more than it claims."""
        return self.mixed > 0

    @property
    def rough(self) -> bool:
        few = self.priced**2 < FEWEST_ROUNDS * self.squares
        return few or abs(self.lean) > MOST_SKEW * sqrt(self.plain_variance) ** 3

    @property
    def outside(self) -> bool:
        return abs(self.deviations) > REACH and not self.rough

    @property
    def verdict(self) -> str:
        if not self.priced:
            return "No exact edge"
        if self.outside:
            return "Above the band" if self.deviations > 0 else "Below the band"
        return "Too few rounds" if self.rough else "Within the band"

    def _band(self, reach: float) -> float | None:
        if not self.priced:
            return None
        # The house cannot keep more than was staked.
        return min(1, (self.expected_won + reach * sqrt(self.variance)) / self.priced)


def add_up(lines: Iterable[Line]) -> Hold:
    wagers = wagered = won = priced = priced_won = 0
    expected = plain = squares = lean = 0.0
    # By table and day, then spot, then whose: all that may have been decided by the same cards.
    variances: dict[tuple[int, date], dict[str, list[float]]] = defaultdict(dict)
    for line in lines:
        price = line.price
        wagers += line.wagers
        wagered += line.wagered
        won -= line.net
        if price.edge is None:
            continue
        variance = price.variance * line.squares
        priced += line.wagered
        priced_won -= line.net
        expected += price.edge * line.wagered
        plain += variance
        squares += line.squares
        # The sum of cubed stakes is not kept. This is it exactly when the stakes are equal.
        lean += price.lean * line.squares**2 / line.wagered
        sides = variances[line.table, line.day].setdefault(line.spot, [0.0, 0.0])
        sides[line.bots and price.together] += variance
    widest = sum(map(_widest, variances.values()))
    mixed = sum(len(spots) > 1 or any(map(all, spots.values())) for spots in variances.values())
    amounts = wagers, wagered, won, priced, priced_won
    return Hold(*amounts, expected, widest, plain, squares, lean, mixed)


def _widest(spots: dict[str, list[float]]) -> float:
    """The most that one table's day can vary, given the variance of each part.

    The takings do not say which parts shared a round. However they did, the deviation of a sum
    is at most the sum of the deviations.
    """
    deviations = {spot: sqrt(people) + sqrt(bots) for spot, (people, bots) in spots.items()}
    opposed = hypot(*(deviations.pop(spot, 0) for spot in _OPPOSED))
    return (opposed + sum(deviations.values())) ** 2
