"""The house edge and variance of each wager, under the rules that it was paid by."""

from functools import lru_cache
from typing import NamedTuple

from tables.games.baccarat.rules import BaccaratRules
from tables.games.catalog import GAMES

NO_EDGE = (
    "Blackjack’s main wager has no exact edge, because that depends on how each hand is played. "
    "It counts in the amounts, with its doubles and splits, but not in any expected hold or band."
)
LEFT_OUT = "It counts in the amounts, but not in any expected hold or band."
RIDES = (
    "A World wager counts on the day that it is paid or taken. One that is still riding, or was "
    "taken back, is left out. Those were ahead, so leaving them out makes the hold look higher."
)
OWN_PAYS = "Some wagers had pays of the house’s own. Their expected hold is that of those pays."
CAPPED = (
    "Some bonus wins were under an aggregate limit. The expected hold ignores it, so the house "
    "can expect somewhat more."
)
ROUNDED = (
    "Some commission was rounded up to 25¢. The expected hold takes that at the table’s minimum."
)


class Price(NamedTuple):
    """The statistics of the house's win on one unit staked on a spot, from a full shoe."""

    label: str
    #: None where it depends on how the hand is played, or the odds cannot count it.
    edge: float | None = None
    variance: float = 0
    #: The third central moment: far below zero for a long shot.
    lean: float = 0
    #: Whether all the wagers on the spot in one round win or lose together.
    together: bool = False
    notes: tuple[str, ...] = ()


@lru_cache(maxsize=4096)
def prices(game: str, terms: str) -> dict[str, Price]:
    """Returns each spot's price, by its name. `terms` is the rules as `Takings` stores them."""
    # Imported here, so that the server starts without NumPy.
    from tables.odds.composition import composition
    from tables.odds.exact.pricing import Pricer

    rules = GAMES[game].rules.stored(terms)
    rounded = isinstance(rules, BaccaratRules) and rules.commission_rounding == "quarter"
    found = {spot.name: Price(spot.label, notes=(NO_EDGE,)) for spot in rules.spots.values()}
    pricer = Pricer(rules)
    for name, why in pricer.unpriced.items():
        found[name] = found[name]._replace(notes=(f"{why} {LEFT_OUT}",))
    for odds in pricer.odds(composition(rules)):
        spot, edge = odds.spot, odds.house_edge
        notes = {
            RIDES: spot.rides,
            OWN_PAYS: f"{spot.name}." in rules.own_pays,
            CAPPED: spot.bonus and rules.aggregate_limit is not None,
            ROUNDED: rounded and any(line.commission for line in spot.lines),
        }
        found[spot.name] = Price(
            spot.label,
            float(edge),
            odds.standard_deviation**2,
            float(sum(row.probability * (-row.net - edge) ** 3 for row in odds.rows)),
            # In blackjack each seat has its own cards, but one hole card decides all insurance.
            together=isinstance(rules, BaccaratRules) or not spot.opening,
            notes=tuple(note for note, applies in notes.items() if applies),
        )
    return found
