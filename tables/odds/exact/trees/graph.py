"""A wager's count as a graph of sums and products, which is built once and used for any shoe.

Each term starts at a node, and draws its cards one at a time, highest rank first. A node is the
cards still to draw, the suit table that is left, and how many of the next rank are already out.
An edge draws one card, and multiplies by how many of its kind the shoe still holds. Terms that
reach the same node are added, and share the rest of the work. The last nodes are the wager's lines.
"""

from collections.abc import Iterator
from math import perm
from random import Random
from typing import Any, NamedTuple

import numpy as np

from tables.games.cards import DECK, RANKS, SUITS, Card
from tables.odds.composition import Composition
from tables.odds.exact.trees.arrays import Array, Work, grouped
from tables.odds.exact.trees.reading import LONGEST_COUP, Conditions
from tables.odds.exact.trees.suit_tables import SuitTables
from tables.odds.exact.trees.terms import ANY_SUIT, AXES, TermFinder, Terms

#: A kind of card is a class of ranks, and one of these: a class of suits, or all suits last.
_SUIT_KINDS = len(SUITS) + 1
_ALL = len(SUITS)
#: How many of a rank are out is kept as a digit of this many bits for each of those.
_BITS = 4
_DIGIT = 2**_BITS


class _Nodes(NamedTuple):
    #: A row for each node: the tokens still to draw, in order.
    tokens: Array
    table: Array
    out: Array


class _Level(NamedTuple):
    """The edges that draw a card from the nodes with a given number of cards left."""

    #: The terms of that many cards. Their nodes follow those that longer terms have reached.
    starting: list[Terms]
    source: Array
    #: The kind of card, times `_DIGIT`, plus how many of that kind are out.
    factor: Array
    target: Array
    targets: int


class Graph:
    """Counts one wager exactly. Building it raises `TooLarge` if that would pass `work`'s limit."""

    def __init__(self, conditions: Conditions, work: Work) -> None:
        self._lines, self._cards = len(conditions.tests), conditions.cards
        self._kinds = _kinds(conditions)
        finder = TermFinder(conditions, work)
        terms = finder.terms()
        self._levels: list[_Level] = []
        longest = max((len(some.places) for some in terms), default=0)
        nodes = _Nodes(np.zeros((0, longest), np.uint8), np.zeros(0, int), np.zeros(0, np.int32))
        for left in range(longest, 0, -1):
            starting = [some for some in terms if len(some.places) == left]
            new = (
                (np.sort(some.tokens), some.table, np.zeros(len(some.table), np.int32))
                for some in starting
            )
            nodes = _Nodes(*map(np.concatenate, zip(nodes, *new, strict=True)))
            edges, nodes = _draw(nodes, finder.tables, work)
            self._levels.append(_Level(starting, *edges, len(nodes.table)))
        self._last_lines = nodes.table
        #: How many multiplications one shoe takes.
        self.size = sum(len(level.source) for level in self._levels)

    def count(self, shoe: Composition, rounded: bool = False) -> list[Any]:
        """How many orders of the next cards hit each line, and last how many hit none.

        The counts are exact integers. With `rounded` they may be floats, which is quicker.
        """
        # A float holds every count of six cards, but not those of the dealer's long hands.
        whole = self._cards > LONGEST_COUP and not rounded
        counts = [0] * self._lines
        weights: Array = np.zeros(0)
        for level, flow in self._flows(shoe, whole):
            weights = _summed(level, flow)
        for line, weight in zip(self._last_lines.tolist(), weights.tolist(), strict=True):
            counts[line] = int(weight)
        size = int(shoe.sum())
        return [*counts, max(perm(size, min(size, self._cards)) - sum(counts), 0)]

    def example(self, shoe: Composition, line: int, random: Random) -> dict[int, Card] | None:
        """Cards of this shoe, by place, that hit a line. Other places may take any that are left.

        It follows the edges back from the line, choosing each in proportion to its count.
        """
        if not self.count(shoe, rounded=True)[line]:
            return None
        node, kinds = self._last_lines.tolist().index(line), []
        flows = list(self._flows(shoe, whole=False))
        while True:
            level, flow = flows.pop()
            edges = np.flatnonzero(level.target == node)
            [edge] = random.choices(edges.tolist(), flow[edges].tolist())
            kinds.append(level.factor[edge] // _DIGIT)
            node = int(level.source[edge])
            if node >= (reached := flows[-1][0].targets if flows else 0):
                break
        node -= reached
        for terms in level.starting:
            if node < len(terms.table):
                break
            node -= len(terms.table)
        left, cards = shoe.copy(), {}
        for column, kind in zip(terms.tokens[node].argsort(), reversed(kinds), strict=True):
            [card] = random.choices(range(len(DECK)), (left * self._kinds[:, kind]).tolist())
            left[card] -= 1
            cards[terms.places[column]] = DECK[card]
        return cards

    def _flows(self, shoe: Composition, whole: bool) -> Iterator[tuple[_Level, Array]]:
        """Each level, with the count that passes along each of its edges."""

        def numbers(array: Array) -> Array:
            return array.astype(np.int64).astype(object) if whole else array

        size = int(shoe.sum())
        cards = min(size, self._cards)
        held = numbers(((shoe @ self._kinds)[:, None] - np.arange(_DIGIT)).ravel())
        weights = held[:0]
        for number, level in enumerate(self._levels):
            if level.starting:
                drawn = len(self._levels) - number
                # The rest of a combination may be any cards.
                rest = perm(size - drawn, cards - drawn) if drawn <= cards else 0
                scale = rest if whole else float(rest)
                starts = (numbers(terms.orders) * scale for terms in level.starting)
                weights = np.concatenate([weights, *starts])
            flow = weights.take(level.source) * held.take(level.factor)
            yield level, flow
            if number + 1 < len(self._levels):
                weights = _summed(level, flow)


def _summed(level: _Level, flow: Array) -> Array:
    if flow.dtype != object:
        return np.bincount(level.target, flow, level.targets)
    weights = np.zeros(level.targets, object)
    np.add.at(weights, level.target, flow)
    return weights


def _kinds(conditions: Conditions) -> Array:
    """For each card of the deck, a 1 under each kind that it is of."""
    suits = list(dict.fromkeys(conditions.suits))
    kinds = np.zeros((len(SUITS), len(RANKS), len(RANKS), _SUIT_KINDS))
    for suit, alike in enumerate(conditions.suits):
        for rank, first in enumerate(conditions.ranks):
            kinds[suit, rank, len(RANKS) - 1 - first, [suits.index(alike), _ALL]] = 1
    return kinds.reshape(len(DECK), -1)


def _draw(
    nodes: _Nodes, tables: SuitTables, work: Work
) -> tuple[tuple[Array, Array, Array], _Nodes]:
    """Draw each node's next card. Return the edges' sources, factors and targets, and the nodes."""
    rank, axis = np.divmod(nodes.tokens[:, 0], AXES)
    plain, suited = np.flatnonzero(axis == ANY_SUIT), np.flatnonzero(axis != ANY_SUIT)
    work.spend(len(plain) + len(suited) * tables.classes, 90)
    case, examples = grouped([nodes.table[suited], axis[suited]], suited.shape, work)
    asked = zip(
        nodes.table[suited[examples]].tolist(), axis[suited[examples]].tolist(), strict=True
    )
    after = np.array([tables.after(*pair) for pair in asked], int).reshape(-1, tables.classes)
    table = np.concatenate([nodes.table[plain], after[case].ravel()])
    source = np.concatenate([plain, suited.repeat(tables.classes)], dtype=np.int32)
    each_suit = np.tile(np.arange(tables.classes), len(suited))
    suit = np.concatenate([np.full(len(plain), _ALL), each_suit], dtype=np.int32)
    # Losses are not followed, since they are all that the lines leave.
    live = table != tables.loss
    table, source, suit = table[live], source[live], suit[live]
    rank, out = rank[source].astype(np.int32), nodes.out[source]
    factor = (rank * _SUIT_KINDS + suit) * _DIGIT + (out >> _BITS * suit) % _DIGIT

    # Once a line is certain, the suits of the remaining cards no longer matter.
    rests = np.concatenate([nodes.tokens[:, 1:], nodes.tokens[suited, 1:] | ANY_SUIT])
    without_suits = np.arange(len(axis))
    without_suits[suited] = np.arange(len(axis), len(rests))
    rest = np.where(table < tables.loss, without_suits[source], source)
    out += 1 << _BITS * _ALL | 1 << _BITS * suit
    if rests.shape[1]:
        next_rank, next_axis = np.divmod(rests[rest, 0], AXES)
        out[next_axis == ANY_SUIT] &= -1 << _BITS * _ALL
        out[next_rank != rank] = 0
    else:
        out[:] = 0
    alike, _ = grouped(rests.T, (len(rests),), work)
    target, kept = grouped([alike[rest], table, out], table.shape, work)
    edges = source, factor.astype(np.int16), target.astype(np.int32)
    return edges, _Nodes(rests[rest[kept]], table[kept], out[kept])
