"""Counting baccarat's outcomes for a shoe.

A coup takes at most six cards, whose point values form one of 5,005 multisets. A matrix, built once
for the paytables, says how many orders of each multiset end on each line. Counting a shoe is then
finding the ways to draw each multiset from it, and multiplying by that matrix.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from tables.games.baccarat.hand import points
from tables.games.cards import DECK, SUITS, suit
from tables.games.sheets.sheet import tests_of
from tables.odds.composition import Composition
from tables.odds.exact.coups import HANDS, SIXES, TRIPLES, VALUES, deals, lines_hit
from tables.odds.exact.tally import Draws, Floats, Ints, Outcomes
from tables.odds.exact.trees.arrays import Work, grouped
from tables.odds.exact.trees.filling import coup_lines

#: For each card of the deck, a 1 under its point value; and the same, one suit at a time.
_VALUE = np.eye(VALUES)[[points(card) for card in DECK]]
_VALUE_IN_SUIT = np.array([_VALUE * [[suit(card) == name] for card in DECK] for name in SUITS])
_SIXES, _TRIPLES = Draws(SIXES), Draws(TRIPLES)


class BaccaratTally:
    """The `Tally` for baccarat wagers. It counts by point values, and then corrects for suits."""

    def __init__(self, spots: Sequence[Outcomes]) -> None:
        dealt = deals()
        coups = dealt.hand["player"] * len(HANDS) + dealt.hand["banker"]
        # Coups that settle every spot alike are one result. There are often fewer than rows.
        lines = np.array([_lines(spot)[0, 0].take(coups) for spot in spots])
        result, example = grouped(lines, coups.shape, Work())
        self._results = _block(len(example), result, dealt.six, len(SIXES), dealt.sequences)
        self._rows = np.vstack(
            [np.eye(spot.rows)[:, hit[example]] for spot, hit in zip(spots, lines, strict=True)]
        )
        suits_matter = any((_lines(spot) != _lines(spot)[0, 0]).any() for spot in spots)
        self._suits = _Suits(spots, coups) if suits_matter else None

    def count(self, shoe: Composition) -> Floats:
        by_value = shoe.dot(_VALUE)
        counts: Floats = self._rows.dot(self._results.dot(_SIXES.ways(by_value)))
        if self._suits:
            counts += self._suits.correction(shoe @ _VALUE_IN_SUIT, by_value)
        return counts


class _Suits:
    """The correction for paytables that depend on whether a three-card hand is of one suit.

    The first count takes no hand to be suited, and this moves those that are to their own lines. It
    is inclusion and exclusion: one correction for the orders in which a hand is suited, whatever
    the other is, and one for those in which both are. Each is a sum over pairs of triples, of which
    only the few that change some line are kept.
    """

    def __init__(self, spots: Sequence[Outcomes], coups: Ints) -> None:
        one, both = zip(*(_moves(spot, coups) for spot in spots), strict=True)
        self._one, self._hand, _, self._others = _kept(np.vstack(one))
        self._both, self._player, self._banker, self._same_suit = _kept(np.vstack(both))

    def correction(self, by_suit: Floats, by_value: Floats) -> Floats:
        in_suit = _TRIPLES.ways(by_suit)
        suited = in_suit.sum(axis=0)
        one = suited[self._hand] * self._others.ways(by_value)
        other_suits = (suited - in_suit).take(self._banker, axis=1)
        bankers = other_suits + self._same_suit.ways(by_suit)
        both = (in_suit.take(self._player, axis=1) * bankers).sum(axis=0)
        moved: Floats = self._one @ one + self._both @ both
        return moved


def _lines(spot: Outcomes) -> NDArray[np.int8]:
    """The line that settles each coup: from the spot's trees, or else by running its functions."""
    lines = coup_lines(tests) if (tests := tests_of(spot.spot)) else None
    return lines_hit(spot) if lines is None else lines


def _block(rows: int, lines: Ints, terms: Ints, size: int, sequences: Floats) -> Floats:
    """Build a matrix of how many sequences of values belong to each row and each term."""
    cells = np.bincount(lines.astype(np.intp) * size + terms, sequences, rows * size)
    return cells.reshape(rows, size).astype(float, copy=False)


def _moves(spot: Outcomes, coups: Ints) -> tuple[Floats, Floats]:
    """The matrices that correct a spot's counts: for one suited hand, and for both."""
    dealt = deals()
    lines = _lines(spot).reshape(4, -1).take(coups, axis=1)
    neither, banker_only, player_only, both = lines

    def moved(before: Ints, after: Ints, first: Ints, second: Ints) -> Floats:
        at = np.flatnonzero(before != after)
        terms = (first[at] * len(TRIPLES) + second[at], len(TRIPLES) ** 2, dealt.sequences[at])
        return _block(spot.rows, after[at], *terms) - _block(spot.rows, before[at], *terms)

    player, banker = dealt.hand["player"], dealt.hand["banker"]
    one = moved(neither, player_only, player, dealt.rest["player"])
    one += moved(neither, banker_only, banker, dealt.rest["banker"])
    # Where Player's being suited does the same whether or not Banker is, nothing is left to move.
    alike = (neither == banker_only) & (player_only == both)
    with_banker = moved(banker_only, np.where(alike, banker_only, both), player, banker)
    without = moved(neither, np.where(alike, neither, player_only), player, banker)
    return one, with_banker - without


def _kept(matrix: Floats) -> tuple[Floats, Ints, Ints, Draws]:
    """Drop a matrix's empty columns, each of which stands for a pair of triples.

    Return the rest, each one's first and second triple, and the draws of the second after the
    first.
    """
    terms = np.flatnonzero(matrix.any(axis=0))
    first, second = np.divmod(terms, len(TRIPLES))
    after = Draws(np.hstack([TRIPLES[first], TRIPLES[second]]), given=3)
    return np.ascontiguousarray(matrix[:, terms]), first, second, after
