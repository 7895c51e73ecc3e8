"""A spot is a place to bet, with the paytable that settles whatever stands on it."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, TypeVar

#: What a game's paytables look at: the cards, once they decide the wager.
Dealt = TypeVar("Dealt")

PUSH = 0


@dataclass(frozen=True, slots=True)
class Line(Generic[Dealt]):
    """One row of a paytable. Odds are "to 1"; at 0 it pushes, and below 0 it loses part."""

    outcome: str
    odds: Fraction
    when: Callable[[Dealt], bool]
    #: Cents held back from a win of so many cents.
    commission: Callable[[int], int] | None = None


def pays(outcome: str, odds: float | Fraction, when: Callable[[Dealt], bool]) -> Line[Dealt]:
    return Line(outcome, Fraction(str(odds)), when)


@dataclass(frozen=True, slots=True)
class Spot(Generic[Dealt]):
    name: str
    label: str
    #: What the wager is on, in a sentence.
    help: str
    #: Best first. Only the first line that holds is paid, and with none the wager loses.
    lines: tuple[Line[Dealt], ...]
    #: What the cards did, as far as this wager cares, in a sentence. It opens each verdict.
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
        return self.streak > 1

    @property
    def top_odds(self) -> Fraction:
        return max(line.odds for line in self.lines)

    def best_line(self, dealt: Dealt) -> Line[Dealt] | None:
        return next((line for line in self.lines if line.when(dealt)), None)
