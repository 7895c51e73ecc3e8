"""The terms of a wager's count: each set of ranks that can hit a line, with its table of suits."""

from collections.abc import Iterator
from dataclasses import replace
from math import prod
from typing import Any, NamedTuple

import numpy as np

from tables.games.cards import RANKS, SUITS
from tables.games.sheets.conditions import tree
from tables.games.sheets.conditions.tree import Leaf, Node
from tables.odds.exact.trees.arrays import CALL, SORT, Array, Work, grouped
from tables.odds.exact.trees.deals import RankDeals, Ranks, rank_deals
from tables.odds.exact.trees.evaluating import Dealt, Evaluator
from tables.odds.exact.trees.reading import Conditions, Layout, Places, compared_card, places
from tables.odds.exact.trees.suit_tables import SuitTables, suit_sets

#: A token is one byte for a card: its rank counted down from the king, times `AXES`, plus its axis
#: in the suit table. The last axis stands for a card whose suit does not matter.
AXES = 16
ANY_SUIT = AXES - 1


class Terms(NamedTuple):
    """Deals that do not always lose, as parallel arrays."""

    places: Places
    #: A row for each deal, with a token for each of those places.
    tokens: Array
    #: Its number in the `SuitTables`.
    table: Array
    #: How many orders of the same tokens it stands for.
    orders: Array


class TermFinder:
    """Finds a wager's terms."""

    def __init__(self, conditions: Conditions, work: Work) -> None:
        self._conditions, self._work, self._evaluator = conditions, work, Evaluator(work)
        self._suits = np.array(list(dict.fromkeys(conditions.suits)), np.int8)
        self._suit_leaves = list(filter(tree.reads_suits, conditions.leaves))
        self._rank_parts = list(dict.fromkeys(p for t in conditions.tests for p in _rank_parts(t)))
        self.tables = SuitTables(len(conditions.tests), len(self._suits), work)

    def terms(self) -> list[Terms]:
        listed = rank_deals(self._conditions)
        for deals in listed:  # A wager with far too many is given up before any work is done.
            self._work.spend(prod(_shape(deals)), SORT // 2)
        return [terms for terms in map(self._terms, listed) if len(terms.table)]

    def _terms(self, deals: RankDeals) -> Terms:
        work, shape, held = self._work, _shape(deals), tuple(deals.ranks)

        def at(entries: Array, *arrays: Any) -> Array:
            work.spend(len(entries), 8 * len(arrays))
            index = np.unravel_index(entries, shape)
            return np.column_stack([np.broadcast_to(array, shape)[index] for array in arrays])

        # Deals that agree in their roles and in all that is asked of ranks share a table.
        roles = self._roles(deals)
        dealt, known = Dealt(deals.layout, deals.ranks, {}), dict[Leaf, Any]()
        values = (self._evaluator.value(part, dealt, known) for part in self._rank_parts)
        keys = (key for some in (roles, values) for key in some if key is not None)
        case, examples = grouped(keys, shape, work)
        ranks = dict(zip(held, at(examples, *deals.ranks.values()).T, strict=True))
        tables, axes = self._tables(deals.layout, ranks, at(examples, *roles))

        live = np.flatnonzero((tables != self.tables.loss)[case])
        work.spend(len(live), 15 * len(held))
        case = case.ravel()[live]
        counted_down = (len(RANKS) - 1 - at(live, *deals.ranks.values())).astype(np.uint8)
        tokens = counted_down * AXES + axes[case]
        term, kept = grouped([tables[case], *np.sort(tokens).T], live.shape, work)
        orders = np.bincount(term, at(live, *deals.orders).prod(axis=1))
        return Terms(held, tokens[kept], tables[case[kept]], orders)

    def _roles(self, deals: RankDeals) -> list[Array]:
        """For each place, a number for what its suit does in the conditions, or 0 for nothing.

        Cards with the same role can change suits with each other, and no condition notices.
        """
        layout, ranks = deals.layout, deals.ranks
        kinds: dict[tuple[int, ...], int] = {}
        roles = []
        for place, rank in ranks.items():
            always, named, others = False, np.zeros(len(RANKS), np.int32), set[int]()
            times = []
            for leaf in self._suit_leaves:
                own, *compared = (places(group, layout) for group in tree.groups(leaf))
                times += [group.count(place) for group in (own, *compared)]
                always |= any(place in group for group in compared)
                if place not in own:
                    continue
                if compared_card(leaf):
                    others.update(*compared)
                elif names := _named_ranks(leaf):
                    named[names] = np.add(names, 1)
                else:
                    always = True
            self._work.spend(len(self._suit_leaves), CALL)
            # Where a card is named or compared with another, its suit matters only at some ranks.
            detail = named[rank] if named.any() else np.zeros((), np.int32)
            for other in others:
                self._work.spend(np.broadcast(detail, rank, ranks[other]).size, 6)
                detail = detail + (rank == ranks[other]) * np.int32(AXES << other)
            kind = kinds.setdefault(tuple(times), len(kinds) + 1)
            roles.append(np.where(always | (detail > 0), detail * AXES + kind, 0))
        return roles

    def _tables(self, layout: Layout, ranks: Ranks, roles: Array) -> tuple[Array, Array]:
        """The number of each of these deals' tables, and the axis in it of each of their cards."""
        tables, axes = np.empty(len(roles), np.intp), np.empty(roles.shape, np.uint8)
        pattern, examples = grouped(roles.T, tables.shape, self._work)
        for number, example in enumerate(roles[examples].tolist()):
            self._work.spend(len(roles), 1)
            cases = np.flatnonzero(pattern == number)
            sets = [
                [place for place, own in zip(ranks, example, strict=True) if own == role]
                for role in dict.fromkeys(filter(None, example))
            ]
            lines = self._lines(layout, {p: column[cases] for p, column in ranks.items()}, sets)
            rows = np.ascontiguousarray(lines).reshape(len(cases), -1)
            cells = rows.view(f"V{rows.shape[1]}").ravel() if sets else rows.ravel()
            self._work.spend(len(cases), 4 * SORT)
            _, firsts, which = np.unique(cells, return_index=True, return_inverse=True)
            found = [self._table(lines[first], sets, tuple(ranks)) for first in firsts]
            tables[cases] = np.array([table for table, _ in found])[which]
            axes[cases] = np.array([axis for _, axis in found])[which]
        return tables, axes

    def _lines(self, layout: Layout, ranks: Ranks, sets: list[list[int]]) -> Array:
        """The line hit, by deal and then by the suits of each of these sets of places."""
        choices = [self._suits[np.array(suit_sets(len(s), len(self._suits)))] for s in sets]
        shape = (len(next(iter(ranks.values()))), *map(len, choices))
        self._work.spend(prod(shape), 5)
        deal, *indexes = np.ix_(*map(np.arange, shape))
        suits = dict.fromkeys(ranks, self._suits[0])
        for held, choice, index in zip(sets, choices, indexes, strict=True):
            suits |= {place: choice[index, n] for n, place in enumerate(held)}
        dealt = Dealt(layout, {place: column[deal] for place, column in ranks.items()}, suits)
        return np.broadcast_to(self._evaluator.lines(self._conditions.tests, dealt), shape)

    def _table(self, lines: Array, sets: list[list[int]], held: Places) -> tuple[int, list[int]]:
        """Number a table without the axes that make no difference, and give each place's axis."""
        kept: list[list[int]] = []
        for some in sets:
            self._work.spend(lines.size, 3)
            if (lines == lines.take([0], len(kept))).all():
                lines = lines.take(0, len(kept))
            else:
                kept.append(some)
        axes = {place: axis for axis, some in enumerate(kept) for place in some}
        number = self.tables.number(tuple(map(len, kept)), lines)
        return number, [axes.get(place, ANY_SUIT) for place in held]


def _shape(deals: RankDeals) -> tuple[int, ...]:
    return np.broadcast_shapes(*(orders.shape for orders in deals.orders))


def _named_ranks(leaf: Leaf) -> list[int]:
    """The ranks of the cards that a leaf names with their suits, as indexes in `RANKS`."""
    kinds = leaf.kinds if isinstance(leaf, tree.Are) else ()
    if isinstance(leaf, tree.HowMany | tree.All) and isinstance(leaf.kind, tree.Kind):
        kinds = (leaf.kind,)
    return [RANKS.index(kind.rank) for kind in kinds if kind.rank and kind.suits != SUITS]


def _reads_suits(node: Node) -> bool:
    return any(map(tree.reads_suits, tree.leaves(node)))


def _rank_parts(node: Node) -> Iterator[Node]:
    """The largest parts of a tree that read no suits."""
    if not _reads_suits(node):
        yield node
    elif isinstance(node, tree.Are):
        yield replace(node, kinds=tuple(tree.Kind(kind.rank) for kind in node.kinds))
    elif isinstance(node, tree.And | tree.Or):
        if plain := tuple(test for test in node.tests if not _reads_suits(test)):
            yield replace(node, tests=plain)
        for test in filter(_reads_suits, node.tests):
            yield from _rank_parts(test)
    else:
        for child in tree.children(node):
            yield from _rank_parts(child)
