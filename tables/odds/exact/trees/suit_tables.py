"""Tables of the line that a deal hits, by the suits of its cards."""

from functools import cache
from itertools import combinations_with_replacement

import numpy as np

from tables.odds.exact.trees.arrays import CALL, Array, Work


@cache
def suit_sets(size: int, classes: int) -> list[tuple[int, ...]]:
    """Every choice of `size` classes of suit, with repeats and in no order."""
    return list(combinations_with_replacement(range(classes), size))


@cache
def _with_suit(size: int, classes: int) -> Array:
    """For each suit and each set of one less than `size`: where the two together are listed."""
    index = {suits: number for number, suits in enumerate(suit_sets(size, classes))}
    fewer = suit_sets(size - 1, classes)
    return np.array([[index[tuple(sorted((*f, suit)))] for f in fewer] for suit in range(classes)])


class SuitTables:
    """A numbered collection of different tables.

    A table has an axis for each set of cards whose suits matter but whose order does not. The axis
    runs through `suit_sets` for that many cards. A table with one line throughout has that line's
    number, so the numbers up to `loss` stand for deals that are decided.
    """

    def __init__(self, lines: int, classes: int, work: Work) -> None:
        self.loss = lines
        #: How many classes of suit there are.
        self.classes = classes
        self._work = work
        self._numbers: dict[tuple[tuple[int, ...], bytes], int] = {}
        self._tables: list[tuple[tuple[int, ...], Array]] = []

    def number(self, sizes: tuple[int, ...], table: Array) -> int:
        """The number of a table whose axes are for so many cards."""
        self._work.spend(table.size, 20)
        cells = table.tobytes()
        if cells.count(cells[0]) == len(cells):
            return cells[0]
        if (sizes, cells) not in self._numbers:
            self._numbers[sizes, cells] = self.loss + 1 + len(self._tables)
            self._tables.append((sizes, np.frombuffer(cells, np.int8).reshape(table.shape)))
        return self._numbers[sizes, cells]

    def after(self, number: int, axis: int) -> list[int]:
        """For each class of suit, the table that is left once a card on this axis is of it."""
        self._work.spend(1, CALL)
        sizes, table = self._tables[number - self.loss - 1]
        fewer = (*sizes[:axis], sizes[axis] - 1, *sizes[axis + 1 :])
        choices = _with_suit(sizes[axis], self.classes)
        return [self.number(fewer, table.take(chosen, axis)) for chosen in choices]
