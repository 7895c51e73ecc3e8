"""Tie Max Baccarat: wagers on the highest card of the winning hand."""

from collections.abc import Iterator
from typing import Literal

from tables.games.actions.steps import CallMax, Due
from tables.games.baccarat.hand import SIDES, Coup, Winner
from tables.games.baccarat.rules import BaccaratRules, result
from tables.games.money import to_one
from tables.games.rules import Count
from tables.games.spots import PUSH, Line, Spot, pays

#: Rows of (lowest Max, highest Max, odds).
MAX_PAYTABLES = {
    "1": ((1, 1, 30), (2, 4, 3), (5, 7, 1), (8, 9, PUSH)),
    "2": ((1, 1, 35), (2, 4, 3), (5, 7, 1), (8, 9, PUSH)),
}
TIE_MAX_PAYTABLES = {
    "1": {"low": (0, 5, 55), "high": (6, 9, 10)},
    "2": {"low": (0, 5, 50), "high": (6, 9, 10)},
    "3": {"low": (0, 4, 100), "high": (5, 9, 10)},
}


def the_max(coup: Coup) -> int:
    """The highest point value in the winning hand, or in both hands on a tie."""
    winner = coup.winner
    return max(
        coup.values("player") + coup.values("banker") if winner == "tie" else coup.values(winner)
    )


def _explain_max(coup: Coup) -> str:
    among = "both hands, on a tie" if coup.winner == "tie" else "the winning hand"
    return f"Max is the highest card of {among}: {the_max(coup)}."


def _facts(coup: Coup) -> str:
    return f"{result(coup)} {_explain_max(coup)}"


def _line(winner: Winner, low: int, high: int, odds: int) -> Line[Coup]:
    span = f"Max {low}" if low == high else f"Max {low}–{high}"
    return pays(
        f"Tie, {span}" if winner == "tie" else span,
        odds,
        lambda coup: coup.winner == winner and low <= the_max(coup) <= high,
    )


class TieMax(BaccaratRules, frozen=True, kw_only=True):
    """The table rules of Tie Max Baccarat, which choose the paytables of its four bonus spots."""

    game = "tie-max"
    title = "Tie Max Baccarat"
    seats = (1, 2, 3, 5, 6, 7, 8)

    max_spots: Count | None = 4
    max_paytable: Literal["1", "2"] = "1"
    tie_max_paytable: Literal["1", "2", "3"] = "1"

    def bonus_spots(self) -> Iterator[Spot[Coup]]:
        for side in SIDES:
            yield Spot(
                f"{side}_max",
                f"{side.title()} Max",
                f"It needs {side.title()} to win, and pays by that hand's highest card.",
                tuple(_line(side, *row) for row in MAX_PAYTABLES[self.max_paytable]),
                _facts,
                bonus=True,
            )
        for end, (low, high, odds) in TIE_MAX_PAYTABLES[self.tie_max_paytable].items():
            yield Spot(
                f"{end}_tie_max",
                f"{end.title()} Tie Max",
                f"It needs a tie in which the highest card counts {low} to {high}.",
                (_line("tie", low, high, odds),),
                _facts,
                bonus=True,
            )

    def summary(self) -> str:
        top = max(spot.top_odds for spot in self.spots.values())
        return f"Bet on the highest card of the winning hand, or of a tie, for up to {to_one(top)}."

    def bonus_call(self, coup: Coup) -> Due:
        value = the_max(coup)
        return Due(CallMax(value), _explain_max(coup), f"Max {value}")
