"""Adding up the daily totals: the house's hold, its expected hold, and a 95% band for luck."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from math import hypot, sqrt
from statistics import NormalDist
from typing import NamedTuple

from tables.pit.reports.prices import Price

#: Half the width of the 95% band, in standard deviations.
BAND_DEVIATIONS = NormalDist().inv_cdf(0.975)
#: With fewer rounds or more skew than these, a sum is too far from normal to be judged by a band.
FEWEST_ROUNDS, MOST_SKEW = 30, 1.0
#: One of these spots wins when the other loses, so together they vary less than independent ones.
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
    #: The slug of the table's game or house game.
    game: str
    price: Price

    @property
    def squares(self) -> float:
        """The sum of squared stakes: by round if the wagers win together, otherwise by wager."""
        return self.round_squares if self.price.together else self.wager_squares


@dataclass(frozen=True)
class Hold:
    """What was wagered and what the house won, beside what the odds expect.

    Amounts are cents, and holds are shares of what was wagered.
    """

    wagers: int = 0
    wagered: int = 0
    won: int = 0
    #: The amount wagered at a known edge. The fields below cover only those wagers.
    priced: int = 0
    priced_won: int = 0
    expected_won: float = 0
    variance: float = 0
    #: The variance if every line were independent, and the sums that say how normal the total is.
    plain_variance: float = 0
    squares: float = 0
    lean: float = 0
    #: How many days, counted for each table, have wagers that may have gone alike.
    mixed: int = 0
    #: The part of `priced` whose edge is an estimate, and the error that it puts in `expected_won`.
    #: One estimate is wrong alike on every day, so these errors add up and do not average out.
    estimated: int = 0
    error: float = 0

    def __add__(self, other: "Hold") -> "Hold":
        """Adds two holds that share no round: those of different days, or different tables."""
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Hold(*(ours + theirs for ours, theirs in pairs))

    @property
    def hold(self) -> float | None:
        """The house's share of everything that was wagered."""
        return self.won / self.wagered if self.wagered else None

    @property
    def actual(self) -> float | None:
        """The house's share of the wagers that have an exact edge, to compare with `expected`."""
        return self.priced_won / self.priced if self.priced else None

    @property
    def expected(self) -> float | None:
        return self.expected_won / self.priced if self.priced else None

    @property
    def low(self) -> float | None:
        return self._band(-BAND_DEVIATIONS)

    @property
    def high(self) -> float | None:
        return self._band(BAND_DEVIATIONS)

    @property
    def deviations(self) -> float:
        """How far the house's win is from the expected win, in standard deviations."""
        return (self.priced_won - self.expected_won) / self._spread if self._spread else 0

    @property
    def cautious(self) -> bool:
        """Whether the band is the widest that these stakes allow, and so covers over 95%."""
        return self.mixed > 0

    @property
    def rough(self) -> bool:
        """Whether there are too few rounds, or too much skew, to judge the hold by its band."""
        few = self.priced**2 < FEWEST_ROUNDS * self.squares
        return few or abs(self.lean) > MOST_SKEW * sqrt(self.plain_variance) ** 3

    @property
    def outside(self) -> bool:
        """Whether the hold is outside a band that can be trusted."""
        return abs(self.deviations) > BAND_DEVIATIONS and not self.rough

    @property
    def verdict(self) -> str:
        if not self.priced:
            return "No exact edge"
        if self.outside:
            verdict = "Above the band" if self.deviations > 0 else "Below the band"
        else:
            verdict = "Too few rounds" if self.rough else "Within the band"
        return f"{verdict}, by an estimated edge" if self.estimated else verdict

    @property
    def _spread(self) -> float:
        return hypot(sqrt(self.variance), self.error)

    def _band(self, reach: float) -> float | None:
        if not self.priced:
            return None
        # The house cannot keep more than was staked.
        return min(1, (self.expected_won + reach * self._spread) / self.priced)


def add_up(lines: Iterable[Line]) -> Hold:
    """Adds lines into one `Hold`, widening the band for lines that may have shared rounds."""
    wagers = wagered = won = priced = priced_won = estimated = 0
    expected = plain = squares = lean = error = 0.0
    partly_shared = set()
    # Lines of one table and day may have been decided by the same cards. For each of their spots,
    # this holds the variance of people's wagers and that of bots'.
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
        if price.error is not None:
            estimated += line.wagered
            error += price.error * line.wagered
        if price.partly_shared and line.round_squares > line.wager_squares:
            partly_shared.add((line.table, line.day))
        plain += variance
        squares += line.squares
        # The sum of cubed stakes is not stored. This estimate is exact when the stakes are equal.
        lean += price.lean * line.squares**2 / line.wagered
        sides = variances[line.table, line.day].setdefault(line.spot, [0.0, 0.0])
        if line.bots and price.together:
            sides[1] += variance
        else:  # Wagers that do not win together are independent, so their variances just add.
            sides[0] += variance
    widest = sum(map(_largest_variance, variances.values()))
    mixed = len(
        partly_shared | {at for at, spots in variances.items() if _has_several_parts(spots)}
    )
    amounts = wagers, wagered, won, priced, priced_won
    return Hold(*amounts, expected, widest, plain, squares, lean, mixed, estimated, error)


def _has_several_parts(spots: dict[str, list[float]]) -> bool:
    """Whether one table's day has more than one spot, or both people and bots on one."""
    return len(spots) > 1 or any(people and bots for people, bots in spots.values())


def _largest_variance(spots: dict[str, list[float]]) -> float:
    """Returns the most that one table's day can vary, given the variance of each part.

    The daily totals do not say which parts shared a round. However they did, the deviation of a sum
    is at most the sum of the deviations.
    """
    deviations = {spot: sqrt(people) + sqrt(bots) for spot, (people, bots) in spots.items()}
    opposed = hypot(*(deviations.pop(spot, 0) for spot in _OPPOSED))
    return (opposed + sum(deviations.values())) ** 2
