"""The house edge and variance of each wager, under the rules that it was paid by."""

from functools import lru_cache
from typing import Any, NamedTuple

from tables.games import own_pays
from tables.games.baccarat.rules import BaccaratRules
from tables.games.catalog import GAMES
from tables.games.rules import Rules
from tables.games.sheets.conditions import timing, tree
from tables.games.sheets.sheet import Sheet, SheetSpot
from tables.games.spots import Spot
from tables.lobby.odds.edges import full_shoe
from tables.web import wording

NO_EDGE = (
    "Blackjack’s main wager has no exact edge, because that depends on how each hand is played. "
    "It counts in the amounts, with its doubles and splits, but not in any expected hold or band."
)
LEFT_OUT = "It counts in the amounts, but not in any expected hold or band."
RIDES = (
    "A wager that rides counts on the day that it is paid or taken. One that is still riding, or "
    "was taken back, is left out. Those were ahead, so leaving them out makes the hold look higher."
)
OWN_PAYS = "Some wagers had pays of the house’s own. Their expected hold is that of those pays."
CAPPED = (
    "Some bonus wins were under an aggregate limit. The expected hold ignores it, so the house "
    "can expect somewhat more."
)
ROUNDED = (
    "Some commission was rounded up to 25¢. The expected hold takes that at the table’s minimum."
)
PARTLY_SHARED = (
    "Some blackjack bonuses depend on the dealer’s cards as well as the seat’s own. Their band is "
    "cautious: it takes all seats to win or lose together."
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
    #: Whether `together` is only the worst case, because the seats share just some of the cards.
    partly_shared: bool = False
    #: The standard error of an edge that is an estimate. None for an exact one.
    error: float | None = None
    #: The sheet that the table added for this spot. None for one of the game's own.
    sheet: Sheet | None = None


@lru_cache(maxsize=4096)
def prices(game: str, terms: str) -> dict[str, Price]:
    """Returns each spot's price, by its name. `terms` is the rules as `Takings` stores them."""
    rules = GAMES[game].rules.stored(terms)
    return {name: _price(rules, spot) for name, spot in rules.spots.items()}


def _price(rules: Rules, spot: Spot[Any]) -> Price:
    wagers, unpriced = full_shoe(rules)
    if spot.name not in wagers:
        why = unpriced.get(spot.name)
        return Price(spot.label, notes=(f"{why} {LEFT_OUT}" if why else NO_EDGE,))
    odds, bonus = wagers[spot.name], rules.bonus_of(spot)
    edge = odds.house_edge
    together, partly_shared = _sharing(rules, spot)
    rounded = isinstance(rules, BaccaratRules) and rules.rounds_commission
    notes = {
        RIDES: spot.rides,
        OWN_PAYS: spot.note == own_pays.NOTE,
        CAPPED: spot.bonus and rules.aggregate_limit is not None,
        ROUNDED: rounded and any(line.commission for line in spot.lines),
        PARTLY_SHARED: partly_shared,
        f"The edge of {spot.label} is {wording.edge(odds)}. "
        "Each band that includes it is wider for that error.": odds.estimated,
    }
    return Price(
        spot.label,
        float(edge),
        odds.standard_deviation**2,
        float(sum(row.probability * (-row.net - edge) ** 3 for row in odds.rows)),
        together,
        tuple(note for note, applies in notes.items() if applies),
        partly_shared,
        odds.standard_error,
        bonus.sheet if bonus else None,
    )


def _sharing(rules: Rules, spot: Spot[Any]) -> tuple[bool, bool]:
    """Returns a spot's `together` and `partly_shared`.

    In blackjack each seat has its own cards, and all share the dealer's. One hole card decides all
    insurance. A game's own bonus turns mostly on the seat's cards, and is taken as independent.
    """
    if isinstance(rules, BaccaratRules) or not spot.opening:
        return True, False
    if not (isinstance(spot, SheetSpot) and rules.bonus_of(spot)):
        return False, False
    read = {place for leaf in tree.leaves(*spot.tests) for place in timing.reads(leaf)}
    shared = bool(read - {"hand"})
    return shared, shared and "hand" in read
