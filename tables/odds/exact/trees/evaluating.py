"""Working out conditions on arrays of deals. Each fact's values come from the rules' own nodes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from tables.games.baccarat.hand import Coup
from tables.games.cards import DECK, RANKS, SUITS, Cards
from tables.games.sheets.conditions import tree
from tables.games.sheets.conditions.tree import Leaf, Node, Test
from tables.odds.exact.trees.arrays import Array, Lookup, Work
from tables.odds.exact.trees.reading import Layout, compared_card, places, seen

#: A leaf is asked about any cards by making them Player's hand, and this its group.
_GIVEN = tree.Whole("player")


class Dealt(NamedTuple):
    """Deals of one layout: by place, indexes in `RANKS` and `SUITS`, as arrays that broadcast."""

    layout: Layout
    ranks: Mapping[int, Array]
    suits: Mapping[int, Array]


class Evaluator:
    """Evaluates trees on arrays of deals, and remembers each fact that it has asked the rules."""

    def __init__(self, work: Work) -> None:
        self._work = work
        self._lookups: dict[Leaf, Lookup] = {}

    def lines(self, tests: Sequence[Test], dealt: Dealt) -> Array:
        """The first test that holds for each deal. With none, it is the number after the last."""
        known: dict[Leaf, Any] = {}
        found = np.array(len(tests), np.int8)
        for number in reversed(range(len(tests))):
            holds = self.value(tests[number], dealt, known)
            self._work.spend(np.broadcast(holds, found).size, 3)
            found = np.where(holds, np.int8(number), found)
        return found

    def value(self, node: Node, dealt: Dealt, known: dict[Leaf, Any]) -> Any:
        """A node's values, or None for a number about an empty group. `known` keeps the leaves'."""
        if isinstance(node, Leaf):
            if node not in known:
                known[node] = self._leaf(node, dealt)
            return known[node]
        if isinstance(node, tree.Constant):
            return node.number
        parts = (self.value(child, dealt, known) for child in tree.children(node))
        found = next(parts)
        if isinstance(node, tree.Not):
            self._work.spend(np.size(found), 1)
            return np.logical_not(found)
        for part in parts:
            if found is None or part is None:
                return None if isinstance(node, tree.Sum) else False
            self._work.spend(np.broadcast(found, part).size, 2)
            if isinstance(node, tree.Sum):
                found = np.add(found, np.multiply(node.sign, part, dtype=np.int32))
            elif isinstance(node, tree.Compare):
                found = tree.COMPARISONS[node.sign](found, part)
            else:
                found = (np.logical_or if isinstance(node, tree.Or) else np.logical_and)(
                    found, part
                )
        return found

    def _leaf(self, leaf: Leaf, dealt: Dealt) -> Any:
        if isinstance(leaf, tree.Result):
            return leaf.value(dealt.layout)
        like, held = compared_card(leaf), places(leaf.group, dealt.layout)
        other = places(like.card, dealt.layout) if like else ()
        asked: Any = replace(leaf, group=_GIVEN)
        if like:
            # Only which cards are like the other matters, so the deck's first stands for it.
            asked = replace(asked, kind=_kind(like.with_suit, DECK[: len(other)]))
        if not held:
            return asked.value(Coup())
        table, examples = _classes(asked)
        self._work.spend(len(held) * 4000, 1)
        if like and other:
            first = _at(_CARDS[like.with_suit], dealt, other[0])
            cards = [_at(_CARDS[like.with_suit], dealt, place) for place in held]
            self._work.spend(max(np.broadcast(first, card).size for card in cards), 8 * len(held))
            classes = [_unlike(like.with_suit)[first, card] for card in cards]
        else:
            classes = [_at(table, dealt, place) for place in held]
        if asked not in self._lookups:
            self._lookups[asked] = Lookup(lambda c: asked.value(Coup(c)), examples, self._work)
        return self._lookups[asked].of(classes)


#: By suit and rank, a card's index in `DECK`. Without its suit, it is that of the rank's first.
_CARDS = {
    True: np.arange(len(DECK), dtype=np.int8).reshape(len(SUITS), -1),
    False: np.arange(len(RANKS), dtype=np.int8)[None],
}


def _at(table: Array, dealt: Dealt, place: int) -> Array:
    """Look a place's cards up by suit and rank. An axis of length one is not read."""
    suits, ranks = table.shape
    found: Array = table[
        dealt.suits[place] if suits > 1 else 0, dealt.ranks[place] if ranks > 1 else 0
    ]
    return found


def _kind(with_suit: bool, other: Cards) -> tree.Kind:
    return tree.Like(_GIVEN, with_suit).kind(Coup(other))


@cache
def _unlike(with_suit: bool) -> Array:
    """For each two cards, 0 if the second is of the first one's kind, and otherwise 1."""
    kinds = (_kind(with_suit, (card,)) for card in DECK)
    return np.array([[not kind.fits(card) for card in DECK] for kind in kinds], np.int8)


@lru_cache(maxsize=1024)
def _classes(leaf: Leaf) -> tuple[Array, Cards]:
    """The classes of card that a leaf tells apart: a table for `_at`, and a card of each."""
    views = [seen(leaf, card) for card in DECK]
    different = list(dict.fromkeys(views))
    table = np.array([different.index(view) for view in views], np.int8).reshape(len(SUITS), -1)
    if (table == table[:1]).all():
        table = table[:1]
    if (table == table[:, :1]).all():
        table = table[:, :1]
    return table, tuple(DECK[views.index(view)] for view in different)
