"""Grouping the entries of large arrays, within a limit on the work that it takes."""

from collections.abc import Callable, Iterable, Sequence
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tables.games.cards import Cards
from tables.odds.exact.tally import Ints

Array = NDArray[Any]

#: The steps charged for one call of NumPy or of the rules, and for sorting one entry of an array.
CALL, SORT = 5000, 60
#: The most entries in one array. It bounds the memory that a count takes.
MOST_ENTRIES = 4_000_000


class TooLarge(Exception):
    """Raised before a piece of work that would pass its limit."""


class Work:
    """A limit on work, in steps of about a nanosecond.

    Steps are worked out from the sizes of arrays and not read from a clock, so that the same wagers
    are too large on every machine.
    """

    def __init__(self, most: float = inf) -> None:
        self.spent = 0
        self._most = most

    def spend(self, entries: int, each: int) -> None:
        """Charge for work that is about to be done: `each` steps on so many entries."""
        self.spent += CALL + entries * each
        if self.spent > self._most or (entries > MOST_ENTRIES and self._most < inf):
            raise TooLarge


def distinct(codes: Array, work: Work) -> tuple[Ints, Ints]:
    """Number the different codes from 0. Return each entry's number, and an entry for each number.

    Codes are whole numbers from 0 up. The entry is an index into the flattened array.
    """
    flat = codes.ravel()
    if (span := int(flat.max(initial=0)) + 1) <= flat.size + 10_000 and flat.dtype != object:
        work.spend(flat.size, SORT // 4)
        entry = np.full(span, -1)
        entry[flat] = np.arange(flat.size)
        found = entry >= 0
        return (found.cumsum() - 1)[codes], entry[found]
    work.spend(flat.size, SORT * (30 if flat.dtype == object else 1))
    order = flat.argsort(kind="stable" if flat.size < 1000 else None)
    ordered, new = flat[order], np.ones(flat.size, bool)
    new[1:] = ordered[1:] != ordered[:-1]
    numbers = np.empty(flat.size, np.intp)
    numbers[order] = new.cumsum() - 1
    return numbers.reshape(codes.shape), np.minimum.reduceat(order, np.flatnonzero(new))


def grouped(keys: Iterable[Any], shape: tuple[int, ...], work: Work) -> tuple[Ints, Ints]:
    """As `distinct`, for entries that are alike if they agree in every one of these arrays."""
    codes, size = np.zeros((), np.int64), 1
    for key in map(np.asarray, keys):
        if not key.size or (low := int(key.min())) == (high := int(key.max())):
            continue
        if high - low > 2**31:
            key, entries = distinct(key, work)
            low, high = 0, len(entries) - 1
        if size * (high - low + 1) > 2**62:
            codes, entries = distinct(codes, work)
            size = len(entries)
        work.spend(np.broadcast(codes, key).size, 6)
        codes, size = codes * (high - low + 1) - low + key, size * (high - low + 1)
    return distinct(np.broadcast_to(codes, shape), work)


def multiset_codes(classes: Sequence[Array], among: int, work: Work) -> Array:
    """A code for the classes at these places, in any order. Its digits count each class."""
    digits = _digits(len(classes), among)
    codes = np.zeros((), digits.dtype)
    for place in sorted(classes, key=np.size):
        work.spend(np.broadcast(codes, place).size, 100 if digits.dtype == object else 5)
        codes = codes + digits[place]
    return np.asarray(codes, digits.dtype)


def _digits(places: int, among: int) -> Array:
    fits = (places + 1) ** among < 2**62
    return np.array([(places + 1) ** n for n in range(among)], np.int64 if fits else object)


class Lookup:
    """A function of some cards in any order, applied to arrays. It is called once for each set."""

    def __init__(self, function: Callable[[Cards], Any], examples: Cards, work: Work) -> None:
        """`examples` has a card of each class."""
        self._function, self._examples, self._work = function, np.array(examples, object), work
        self._known: dict[int, dict[int, int]] = {}

    def of(self, classes: Sequence[Array]) -> NDArray[np.int16]:
        """The function's values, given the class of the card at each of one or more places."""
        size, among = len(classes), len(self._examples)
        codes = multiset_codes(classes, among, self._work)
        numbers, entries = distinct(codes, self._work)
        known, asked = self._known.setdefault(size, {}), codes.ravel()[entries].tolist()
        self._work.spend(len(asked), 3 * SORT)
        if new := [code for code in asked if code not in known]:
            self._work.spend(len(new), CALL // 2 + size * CALL // 8)
            digits = _digits(size, among)
            counts = np.array(new, digits.dtype)[:, None] // digits % (size + 1)
            cards = np.tile(self._examples, len(new)).repeat(counts.ravel().astype(np.intp))
            hands = map(tuple, cards.reshape(-1, size).tolist())
            known.update(zip(new, map(self._function, hands), strict=True))
        return np.array([known[code] for code in asked], np.int16)[numbers]
