"""A table's odds for a full shoe, worked out once and kept."""

from typing import TYPE_CHECKING, NamedTuple

from django.db import connection

from tables.games.rules import Rules
from tables.odds.cache import BuildCache

if TYPE_CHECKING:
    from tables.odds.exact.pricing import WagerOdds


class Edges(NamedTuple):
    """The odds of a table's wagers, and the reason for each that has none. Both are by spot."""

    wagers: dict[str, "WagerOdds"]
    unpriced: dict[str, str]


_KEPT: BuildCache[Edges] = BuildCache(256)


def full_shoe(rules: Rules) -> Edges:
    """Return the odds under these rules. Only those who ask for the same rules wait for them."""
    return _KEPT.get(rules, lambda: _price(rules))


def release_connection() -> None:
    """Give the database connection back, so that a room waiting for odds cannot empty the pool."""
    if not connection.in_atomic_block:
        connection.close()


def _price(rules: Rules) -> Edges:
    # Imported here, so that the server starts without NumPy.
    from tables.odds.composition import composition
    from tables.odds.exact.pricing import Pricer

    pricer = Pricer(rules)
    priced = pricer.odds(composition(rules))
    return Edges({odds.spot.name: odds for odds in priced}, pricer.unpriced)
