"""Cards that are only partly known.

A paytable is a list of tests on the cards, and running it on every deal would take minutes. So it
is run on a deal of which nothing is known. As soon as it looks at something, `Asked` stops it, and
it is run again for each possible answer. What it never looks at is never enumerated.

A stand-in answers only what is true of every deal that it stands for. So a paytable is either
counted exactly or found to be `Uncountable`.
"""

from collections.abc import Hashable
from typing import Any, NoReturn

from tables.games.cards import Card, Cards, StandIn, pips
from tables.games.spots import Spot

#: How many times one paytable may be run before it is given up as `Uncountable`.
MOST_RUNS = 1_500_000
CANNOT_FOLLOW = "it reads the cards in a way that the odds cannot follow"


class Asked(BaseException):
    """Raised by a stand-in when a paytable looks at something that is not yet known.

    It is not an `Exception`, so that a paytable which catches its own errors lets it through.
    """

    def __init__(self, question: Any) -> None:
        self.question = question


class Uncountable(BaseException):
    """The odds cannot count this paytable. It passes through a paytable as `Asked` does."""

    def __init__(self, reason: str) -> None:
        self.reason = reason


class Unseen(StandIn):
    """Stands in for a card whose suit, or whose rank and suit, are still open."""

    __slots__ = ("_pips", "_question", "_rank")

    def __init__(
        self, question: Hashable, rank: str | None = None, worth: int | None = None
    ) -> None:
        """`worth` is its pips, where those are known and its rank is not."""
        self._question = question
        self._rank = rank
        self._pips = pips(Card(rank)) if rank else worth

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return str

    def pips(self) -> int:
        return self._pips or self._ask()

    def suited(self, cards: Cards) -> bool:
        self._ask()

    def __getitem__(self, place: int) -> str:
        if place == 0 and self._rank:
            return self._rank
        raise Asked(self._question)

    def __eq__(self, other: object) -> bool:
        if type(other) is str and self._rank and not other.startswith(self._rank):
            return False
        raise Asked(self._question)

    def _ask(self, *_: object) -> NoReturn:
        raise Asked(self._question)

    __hash__ = __repr__ = __len__ = __getattr__ = __lt__ = __le__ = __gt__ = __ge__ = _ask


class Partial:
    """Stands in for a value of the rules, such as a coup, and gives some of its fields.

    That value's own methods and properties run on it. Any other look at it is refused.
    """

    __slots__ = ()
    stands_for: type

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return self.stands_for

    def __getattr__(self, name: str) -> Any:
        member = getattr(self.stands_for, name)
        if name in getattr(self.stands_for, "__struct_fields__", ()):
            raise Uncountable("it depends on more than the cards, such as the seat or a decision")
        return member.__get__(self)

    def _refuse(self, *_: object) -> NoReturn:
        raise Uncountable(CANNOT_FOLLOW)

    __eq__ = __hash__ = __repr__ = _refuse


class Runner:
    """Runs one paytable on stand-ins, up to `MOST_RUNS` times."""

    def __init__(self, spot: Spot[Any]) -> None:
        self._spot = spot
        self._runs = 0

    def line(self, dealt: object) -> int:
        """The number of the line that settles these stand-ins. `Asked` passes to the caller."""
        self._runs += 1
        if self._runs > MOST_RUNS:
            raise Uncountable("it tells too many deals apart for the odds to count them")
        try:
            return line_number(self._spot, dealt)
        except Exception as error:
            raise Uncountable(CANNOT_FOLLOW) from error


def line_number(spot: Spot[Any], dealt: object) -> int:
    """Which line settles the wager. A loss is the number after the last line's."""
    best = spot.best_line(dealt)
    return next((n for n, line in enumerate(spot.lines) if line is best), len(spot.lines))
