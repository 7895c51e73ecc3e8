"""What the school teaches about the approved games that their sheets do not say.

Marks, assignments and built lessons store the names here, so they must not change.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from tables.games.baccarat.hand import SIDES, Coup
from tables.games.baccarat.rules import BaccaratRules
from tables.games.blackjack.hand import Showdown, natural
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import pips, rank, suited
from tables.games.presets.high_tie import HighTie
from tables.games.presets.lucky_8 import Lucky8
from tables.games.presets.plain import Baccarat, Blackjack
from tables.games.presets.tie_max import TieMax
from tables.games.presets.world import World
from tables.games.rules import Rules
from tables.games.spots import Spot

#: The skills of making any sheet's call, and of settling any wager that rides. They are stored
#: under the names of the first bonuses that had them.
CALLING, RIDING = "max", "world"
#: Their titles on a page that covers several games.
SKILL_TITLES = {CALLING: "Finding the Max", RIDING: "World wagers"}
#: The word for the step `call_max` at a table that has no sheet with a call.
UNNAMED_CALL = "Max"


class Teaching(NamedTuple):
    """One game's additions to the drills and the lesson builder."""

    #: Tests for hands that are easily misjudged on the game's own bonus, by their topics' names.
    look_alikes: Mapping[str, Callable[[Spot[Any], Any], bool]] = {}
    #: Its felt prints odds "for 1", so payouts are drilled that way too.
    for_1: bool = False
    #: The description of its drill on bonus payouts.
    bonus_payouts: str = "Long odds on awkward stakes."
    #: Given the rules, this returns the lines of print that say which version is dealt.
    version: Callable[[Any], tuple[str, ...]] = lambda _: ()
    #: The ids of sheets whose calls the lesson builder offers, though the table may not have them.
    builder_calls: tuple[str, ...] = ()


def teaching(rules: Rules) -> Teaching:
    """The additions for a game, or for the nearest game that it is a subclass of."""
    return next((_BY_GAME[game] for game in type(rules).__mro__ if game in _BY_GAME), Teaching())


def _two_suited(spot: Spot[Coup], coup: Coup) -> bool:
    cards = coup.cards(next(side for side in SIDES if side in spot.name))
    return bool(spot.best_line(coup)) and len(cards) == 2 and suited(cards)


def _other_hand(spot: Spot[Coup], coup: Coup) -> bool:
    return not spot.best_line(coup) and 8 in map(coup.total, SIDES)


def _losing_tie(spot: Spot[Coup], coup: Coup) -> bool:
    return coup.winner == "tie" and not spot.best_line(coup)


def _unlike_tens(_: Spot[Showdown], dealt: Showdown) -> bool:
    cards = (*dealt.hand.cards, dealt.dealer[0])
    return set(map(pips, cards)) == {10} and len(set(map(rank, cards))) == 3


def _one_blackjack(_: Spot[Showdown], dealt: Showdown) -> bool:
    return natural(dealt.dealer) != natural(dealt.hand.cards)


def _high_tie_version(rules: HighTie) -> tuple[str, ...]:
    return (f"Paytable {rules.paytable}, {rules.decks} deck{'s' if rules.decks > 1 else ''}",)


_BLACKJACK = Teaching(
    look_alikes={
        "Ten-value cards of different ranks": _unlike_tens,
        "Suited cards": lambda _, dealt: suited(dealt.hand.cards),
        "A blackjack for one side only": _one_blackjack,
    }
)
_BACCARAT = Teaching(builder_calls=("max",))
#: The entries for the two families serve any game that is written as a subclass.
_BY_GAME: dict[type, Teaching] = {
    Baccarat: Teaching(),
    Blackjack: Teaching(),
    BaccaratRules: _BACCARAT,
    BlackjackRules: _BLACKJACK,
    HighTie: _BLACKJACK._replace(version=_high_tie_version),
    TieMax: _BACCARAT._replace(
        look_alikes={"A tie that loses": _losing_tie},
        version=lambda rules: (
            f"Max paytable {rules.max_paytable}",
            f"Tie Max paytable {rules.tie_max_paytable}",
        ),
    ),
    Lucky8: _BACCARAT._replace(
        look_alikes={
            "Two suited cards that make 8": _two_suited,
            "An 8 in the other hand": _other_hand,
        },
        version=lambda rules: (f"Paytable {rules.paytable}",),
    ),
    World: _BACCARAT._replace(
        for_1=True,
        bonus_payouts="Three in a row, with the odds given “to 1” and “for 1”.",
        version=lambda rules: (f"World version {rules.world_version}",),
    ),
}
