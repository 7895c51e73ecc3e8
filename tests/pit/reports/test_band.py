"""How often the band covers, on seeded shoes dealt by the house and rolled up as a table does."""

from collections import defaultdict
from datetime import date
from random import Random
from statistics import fmean

import pytest

from tables.live.write import daily_totals
from tables.pit.reports.hold import BAND_DEVIATIONS, Line, add_up
from tables.pit.reports.prices import prices
from tests.support.house import House
from tests.support.shoes import seeded


class Counted(House):
    """Three people who all back the same spots, at stakes that vary."""

    def __init__(self, game, spots, seed, **options):
        self.taken = defaultdict(lambda: [0] * 5)
        super().__init__(game, shuffle=seeded(seed), **options)
        self._game, self._spots, self._whim = game, spots, Random(seed)
        for seat in 1, 2, 3:
            self.seat(seat)

    def day(self, rounds):
        """The lines of takings of so many more rounds."""
        self.taken.clear()
        for _ in range(rounds):
            self._round()
        return [
            Line(1, date.min, spot, bots, *sums, self._game, prices(self._game, terms)[spot])
            for (spot, bots, terms), sums in self.taken.items()
        ]

    def _round(self):
        # Nobody goes broke. A bot who did would get up and be hired again for ever.
        self.bankrolls.clear()
        self.events.clear()
        for seat in 1, 2, 3:
            self.bet(seat, **{spot: self._whim.choice([500, 1000, 2000]) for spot in self._spots})
        self.ready(1, 2, 3)
        while self.table.play is not None:
            asked = self.view["turn"]["decisions"][0]
            self.act(asked["seat"], "insure" if "insure" in asked["actions"] else "stand")

    def _keep(self, change):
        for line in daily_totals.lines(1, self.table, change, date.min):
            key = line[2:5]
            self.taken[key] = [*map(sum, zip(self.taken[key], line[5:], strict=True))]
        super()._keep(change)


def coverage(days, keep=lambda line: True):
    """The share of days within their bands, and the actual spread as a share of the claimed."""
    holds = [add_up(filter(keep, lines)) for lines in days]
    deviations = [hold.deviations for hold in holds if hold.priced]
    return fmean(abs(z) <= BAND_DEVIATIONS for z in deviations), fmean(
        z * z for z in deviations
    ) ** 0.5


@pytest.fixture(scope="module")
def days():
    house = Counted("baccarat-world", ["banker", "world_banker"], seed=1)
    return [house.day(30) for _ in range(80)]


@pytest.mark.parametrize("spot", ["banker", "world_banker"])
def test_one_wagers_band_covers_about_95_days_in_100(days, spot):
    covered, spread = coverage(days, lambda line: line.spot == spot)
    assert covered >= 0.9
    assert 0.8 < spread < 1.25


def test_a_band_that_took_the_seats_as_independent_would_not(days):
    apart = [[line._replace(round_squares=line.wager_squares) for line in day] for day in days]
    assert coverage(apart, lambda line: line.spot == "banker")[0] < 0.85


def test_wagers_that_the_same_cards_decide_get_a_cautious_band(days):
    covered, spread = coverage(days)
    assert covered >= 0.9
    assert 0.6 < spread < 1.15
    assert add_up(days[0]).cautious


def test_people_and_bots_on_one_spot_swing_together_and_other_tables_apart(days):
    [line] = (line for line in days[0] if line.spot == "banker")
    alone = add_up([line]).variance
    assert add_up([line, line._replace(bots=True)]).variance == pytest.approx(4 * alone)
    assert add_up([line, line._replace(table=2)]).variance == pytest.approx(2 * alone)
    assert not add_up([line, line._replace(table=2)]).cautious
