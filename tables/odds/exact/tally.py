"""The parts of exact counting that baccarat and blackjack share."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate, pairwise
from types import FunctionType
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from tables.games.spots import Spot
from tables.odds.composition import Composition

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
#: How many counted paytables stay in memory.
PAYTABLES_KEPT = 256


@dataclass(frozen=True)
class Outcomes:
    """A spot's outcomes without their pays, as a cache key.

    Paytables that make the same tests compare equal, and so are counted only once.
    """

    name: str
    names: tuple[str, ...]
    spot: Spot[Any] = field(compare=False)
    #: Equal only for spots whose lines hold for the same deals.
    tests: Hashable = None

    @classmethod
    def of(cls, spot: Spot[Any]) -> "Outcomes":
        tests = spot.opening, *(_key(line.when) for line in spot.lines)
        return cls(spot.name, tuple(line.outcome for line in spot.lines), spot, tests)

    @property
    def rows(self) -> int:
        """How many counts the spot has: one for each line, and a last one for losing."""
        return len(self.names) + 1


def _key(test: Any) -> Hashable:
    """A key for a line's test. Each table makes its own functions, but equal ones share a key."""
    # A function may hold something that has no hash, or itself, or a name that is not yet bound.
    with suppress(TypeError, RecursionError, ValueError):
        hash(key := _parts(test))
        return key
    # The spot that is kept beside this key keeps the test alive, so its id is not used again.
    return id(test)


def _parts(value: Any) -> tuple[Any, ...]:
    """Break a function into its code and the values that it holds, so that two can be compared."""
    if isinstance(value, FunctionType):
        held = [cell.cell_contents for cell in value.__closure__ or ()]
        held += [value.__defaults__, *(value.__kwdefaults__ or {}).items()]
        return value.__code__, id(value.__globals__), *map(_parts, held)
    if isinstance(value, partial):
        return _parts((value.func, value.args, *value.keywords.items()))
    return type(value), tuple(map(_parts, value)) if type(value) is tuple else value


class Tally(Protocol):
    """A counter of some spots' outcomes, which is built once and then used for any shoe."""

    def count(self, shoe: Composition) -> Floats:
        """Count the orders of the next cards that end on each row of each spot in turn.

        The counts are exact. A float holds every whole number up to 2⁵³, about 9.0e15, and eight
        decks have only 5.0e15 orders of six cards.
        """


def spans(spots: Sequence[Outcomes]) -> list[slice]:
    """Where each spot's rows lie in a count."""
    return [slice(*ends) for ends in pairwise(accumulate((s.rows for s in spots), initial=0))]


class Draws:
    """A fixed list of draws without replacement, ready to be counted for any shoe.

    Each row of `kinds` is one draw: a kind of card for each place. Its first `given` cards are
    already out. Where kinds overlap, `within[a, b]` says that every card of kind a is of kind b
    too, and a row must list the narrower kinds first.
    """

    def __init__(
        self, kinds: Ints, given: int = 0, within: NDArray[np.bool_] | None = None
    ) -> None:
        length = kinds.shape[1]
        self._gone = np.arange(length, dtype=float)
        factors = []
        for place in range(given, length):
            earlier, kind = kinds[:, :place], kinds[:, place, None]
            gone = (earlier == kind if within is None else within[earlier, kind]).sum(axis=1)
            factors.append(kinds[:, place] * length + gone)
        # Many draws begin or end alike, so each different half is multiplied out only once.
        self._halves = [_distinct(half) for half in np.array_split(factors, 2)]

    def ways(self, held: Floats) -> Floats:
        """In how many ways each draw can come from a shoe that holds so many of each kind.

        With a row of `held` for each of several shoes, there is a row of ways for each.
        """
        left = (held[..., None] - self._gone).reshape(*held.shape[:-1], -1)
        (firsts, first), (seconds, second) = self._halves
        ways: Floats = left.take(firsts, -1, mode="clip").prod(-2).take(first, -1, mode="clip")
        ways *= left.take(seconds, -1, mode="clip").prod(-2).take(second, -1, mode="clip")
        return ways


def _distinct(columns: Ints) -> tuple[Ints, Ints]:
    """The different columns, and which of them each column is."""
    distinct, which = np.unique(columns, axis=1, return_inverse=True)
    return np.ascontiguousarray(distinct), which.ravel()
