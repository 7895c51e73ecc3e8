"""Tie Max Baccarat: wagers on the highest card of the winning hand."""

from collections.abc import Iterator
from typing import Literal

from tables.games.baccarat.hand import Coup
from tables.games.baccarat.rules import BaccaratRules
from tables.games.felt_plan import BANKER, PLAYER, TIE, Paytable, Plan, circle
from tables.games.money import to_one
from tables.games.rules import Count
from tables.games.sheets import library
from tables.games.spots import Spot


def the_max(coup: Coup) -> int:
    """The highest point value in the winning hand, or in both hands on a tie."""
    call = library.sheet("max").call
    assert call
    return call.figure(coup)


class TieMax(BaccaratRules, frozen=True, kw_only=True):
    """The table rules of Tie Max Baccarat, which choose the paytables of its four bonus spots."""

    game = "tie-max"
    title = "Tie Max Baccarat"
    seats = (1, 2, 3, 5, 6, 7, 8)
    cloth = "purple"
    design = Plan(
        title="The Max Baccarat with Tie Max",
        rows=(
            (
                circle("low_tie_max", "l", "Low", "Tie Max"),
                TIE,
                circle("high_tie_max", "h", "High", "Tie Max"),
            ),
            (BANKER, circle("banker_max", "w", "Banker", "Max")),
            (PLAYER, circle("player_max", "q", "Player", "Max")),
        ),
        paytables=(
            Paytable("Player Max · Banker Max", ("player_max", "banker_max"), column=0),
            Paytable("Low · High Tie Max", ("low_tie_max", "high_tie_max"), column=1),
        ),
    )

    max_spots: Count | None = 4
    max_paytable: Literal["1", "2"] = "1"
    tie_max_paytable: Literal["1", "2", "3"] = "1"

    rule_labels = {"max_paytable": "Max paytable", "tie_max_paytable": "Tie Max paytable"}

    def mottos(self) -> list[str]:
        return [*super().mottos(), "On a tie, Player Max and Banker Max lose"]

    def bonus_spots(self) -> Iterator[Spot[Coup]]:
        yield from library.sheet("max").spots(self.decks, self.max_paytable)
        yield from library.sheet("tie-max").spots(self.decks, self.tie_max_paytable)

    def summary(self) -> str:
        top = to_one(max(spot.top_odds for spot in self.own_spots))
        return f"Bet on the highest card of the winning hand, or of a tie, for up to {top}."
