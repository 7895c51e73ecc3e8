"""Cards that are only partly known.

A paytable is a list of tests on the cards, and running it on every deal would take minutes. So it
is run on a deal of which nothing is known. As soon as it looks at something, `Asked` stops it, and
it is run again for each possible answer. What it never looks at is never enumerated.
"""

from collections.abc import Hashable
from typing import Any, NoReturn

from tables.games.spots import Spot


class Asked(Exception):
    """The paytable needs to know this before it can choose a line."""

    def __init__(self, question: Any) -> None:
        self.question = question


class Unseen:
    """Stands in for a card whose suit, or whose rank and suit, are still open."""

    __slots__ = ("_question", "_rank")

    def __init__(self, question: Hashable, rank: str | None = None) -> None:
        self._question = question
        self._rank = rank

    def __getitem__(self, place: int) -> str:
        if place == 0 and self._rank:
            return self._rank
        raise Asked(self._question)

    def __eq__(self, other: object) -> NoReturn:
        raise Asked(self._question)

    def __hash__(self) -> NoReturn:
        raise Asked(self._question)


def line_number(spot: Spot[Any], dealt: object) -> int:
    """Which line settles the wager. A loss is the number after the last line's."""
    best = spot.best_line(dealt)
    return next((n for n, line in enumerate(spot.lines) if line is best), len(spot.lines))
