"""A spot is a place to bet, with the paytable that settles whatever stands on it."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, Literal, TypeVar

from tables.games.money import to_one

#: What a game's paytables look at: the cards, once they decide the wager.
Dealt = TypeVar("Dealt")

#: The odds of a line that neither wins nor loses.
PUSH = 0
#: When a blackjack bonus is settled: after the deal, after the peek, or after the dealer draws.
Moment = Literal["deal", "peek", "draw"]


@dataclass(frozen=True, slots=True)
class Line(Generic[Dealt]):
    """One row of a paytable. Odds are "to 1"; at 0 it pushes, and below 0 it loses part."""

    outcome: str
    odds: Fraction
    #: Whether the cards make this outcome.
    when: Callable[[Dealt], bool]
    #: Given a win in cents, this returns the cents that the house keeps from it.
    commission: Callable[[int], int] | None = None
    #: The odds as a sheet writes them, such as `5 to 2`.
    posted: str | None = None

    @property
    def odds_in_words(self) -> str:
        """The odds "to 1" as the felt prints them and the dealer says them."""
        return self.posted or to_one(self.odds)


def pays(outcome: str, odds: float | Fraction, when: Callable[[Dealt], bool]) -> Line[Dealt]:
    """Make a paytable line. The odds are read as written, so 0.1 is exactly a tenth."""
    return Line(outcome, Fraction(str(odds)), when)


@dataclass(frozen=True, slots=True)
class Spot(Generic[Dealt]):
    """A place to bet, such as Banker or a bonus, with its paytable.

    >>> spot = Spot(
    ...     "red", "Red", "It needs a red card.",
    ...     lines=(pays("Heart", 2, lambda card: card[1] == "H"),
    ...            pays("Any red", 0.5, lambda card: card[1] in "HD")),
    ...     facts=lambda card: f"The card is {card}.",
    ... )
    >>> spot.best_line("KH").outcome, spot.best_line("KD").odds, spot.best_line("KS")
    ('Heart', Fraction(1, 2), None)
    """

    name: str
    label: str
    #: What the wager is on, in a sentence.
    help: str
    #: The paytable, best line first. Only the first that holds is paid; with none, the wager loses.
    lines: tuple[Line[Dealt], ...]
    #: Says in a sentence what the cards did, as far as this wager cares. Each verdict opens with
    #: it.
    facts: Callable[[Dealt], str]
    bonus: bool = False
    #: How many wins in a row it takes to be paid. Above 1, the wager rides between rounds.
    streak: int = 1
    #: False for a wager that is made by a decision during the round, as insurance is.
    opening: bool = True
    #: A caveat that goes wherever the paytable is shown.
    note: str | None = None

    @property
    def rides(self) -> bool:
        """Whether a wager here stays on the felt between rounds, until its streak ends."""
        return self.streak > 1

    @property
    def top_odds(self) -> Fraction:
        return max(line.odds for line in self.lines)

    def best_line(self, dealt: Dealt) -> Line[Dealt] | None:
        """The line that settles a wager on these cards, or None if it loses."""
        return next((line for line in self.lines if line.when(dealt)), None)
