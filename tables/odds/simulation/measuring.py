"""Measuring each wager's house edge, by dealing seeded rounds through the dealer's procedure."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from tables.games.blackjack.rules import BlackjackRules
from tables.games.rules import Rules
from tables.games.sheets.sheet import SheetSpot
from tables.games.spots import Spot
from tables.odds.composition import composition
from tables.odds.exact.pricing import Pricer, unpriced
from tables.odds.simulation.cores import Progress, in_batches
from tables.odds.simulation.sample import Sample
from tables.odds.simulation.seat import SimulatedSeat

#: How many rounds a worker deals at a time.
BATCH = 1000
#: How many more it deals to settle the wagers that still ride. A sheet's may push for ever.
_MOST_TO_PLAY_OUT = 1000


class Measured(NamedTuple):
    """One wager's house edge as a simulation measured it, beside the exact edge."""

    spot: Spot[Any]
    #: How many were settled. A doubled or split hand is still one wager.
    wagers: int
    house_edge: float | None
    standard_error: float | None
    #: The exact house edge for a full shoe, or None if it cannot be counted.
    exact: float | None

    @property
    def errors_off(self) -> float | None:
        """How many standard errors the measured edge lies above the exact one."""
        if self.exact is None or self.house_edge is None or not self.standard_error:
            return None
        return (self.house_edge - self.exact) / self.standard_error


class Simulation(NamedTuple):
    """The settings and the results of one simulation."""

    rules: Rules
    rounds: int
    seed: int
    fresh_shoe: bool
    wagers: list[Measured]

    @property
    def notes(self) -> Iterator[str]:
        yield "Each wager is the table's minimum. The exact edges are for a full shoe."
        yield from unpriced(self.rules).values()
        yield from Pricer(self.rules).estimated.values()
        if isinstance(self.rules, BlackjackRules):
            yield (
                "The main wager is played by basic strategy, and its edge is per opening stake. "
                "Insurance is taken whenever it is offered, and counted apart."
            )
        riders = (wager.spot for wager in self.wagers if wager.spot.rides)
        titles = (
            spot.sheet.title if isinstance(spot, SheetSpot) else spot.label for spot in riders
        )
        for title in dict.fromkeys(titles):
            yield (
                f"{title}'s exact edge treats hands as independent. Here a new {title} wager is "
                "made once the last is settled, so that no two share a hand."
            )


def simulate(
    rules: Rules,
    rounds: int,
    seed: int,
    fresh_shoe: bool = False,
    progress: Progress | None = None,
) -> Simulation:
    """Deal rounds to one seat that bets the minimum on every spot, and measure each edge.

    With `fresh_shoe` there is a shuffle before every round, as published edges assume.
    """
    house_wins = {name: Sample() for name in rules.spots}
    work = partial(_batch, rules, seed, fresh_shoe)
    for batch in in_batches(work, rounds, BATCH, progress):
        for name, sample in batch.items():
            house_wins[name].merge(sample)
    priced = Pricer(rules).odds(composition(rules))
    exact = {odds.spot.name: odds.house_edge for odds in priced if not odds.estimated}
    wagers = [
        Measured(
            rules.spots[name],
            sample.size,
            sample.mean,
            sample.standard_error,
            float(exact[name]) if name in exact else None,
        )
        for name, sample in house_wins.items()
    ]
    return Simulation(rules, rounds, seed, fresh_shoe, wagers)


def _batch(
    rules: Rules, seed: int, fresh_shoe: bool, number: int, rounds: int
) -> dict[str, Sample]:
    """Deal one batch, and return what the house won from each wager, in units of opening stake."""
    seat = SimulatedSeat(rules, (seed, number))
    opening = {name: rules.limits(spot)[0] for name, spot in rules.spots.items() if spot.opening}
    house_wins: dict[str, Sample] = defaultdict(Sample)
    # Wagers that still ride at the end are played out. They have won so far, so to drop them
    # would overstate the house's edge.
    while rounds > 0 or (seat.table.wagers and rounds > -_MOST_TO_PLAY_OUT):
        if fresh_shoe or seat.shoe_is_over:
            seat.shuffle()
        riding = {wager.spot for wager in seat.table.wagers}
        nets: Counter[str] = Counter()
        stakes = dict(opening)
        for settled in seat.play(name for name in opening if rounds > 0 and name not in riding):
            nets[settled.spot] += settled.net
            stakes.setdefault(settled.spot, settled.amount)
        for name, net in nets.items():
            house_wins[name].add(-net / stakes[name])
        rounds -= 1
    return house_wins
