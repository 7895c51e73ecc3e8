"""Filling the tables of `BaccaratTally` and `BlackjackTally` from a wager's trees.

Those price a new shoe sooner than a `Graph` does. Their size is not limited, so they take only the
sheets that come with the product.
"""

from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from tables.games.cards import DECK, RANKS, SUITS
from tables.games.sheets.conditions import tree
from tables.games.sheets.conditions.tree import Test
from tables.odds.exact.coups import HANDS, cards_worth, deals
from tables.odds.exact.tally import PAYTABLES_KEPT
from tables.odds.exact.trees.arrays import Array, Work
from tables.odds.exact.trees.deals import winners
from tables.odds.exact.trees.evaluating import Dealt, Evaluator
from tables.odds.exact.trees.reading import COUPS, FIRST_FOUR, WINNERS, Conditions, places

_HANDS = tree.Whole("player"), tree.Whole("banker")
#: Stands for a rank or a suit that makes no difference.
ANY = -1


def fills_tally(conditions: Conditions) -> bool:
    """Whether the conditions read only what their game's tally counts."""
    if conditions.baccarat:
        return coup_lines(conditions.tests) is not None
    return not conditions.reads_draws


@lru_cache(maxsize=PAYTABLES_KEPT)
def coup_lines(tests: tuple[Test, ...]) -> NDArray[np.int8] | None:
    """What `coups.lines_hit` gives for these tests, or None if they read more than it counts."""
    conditions = Conditions(True, tests)
    suit_leaves = list(filter(tree.reads_suits, conditions.leaves))
    if not (
        len(set(conditions.ranks[RANKS.index("T") :])) == 1
        and conditions.reads_draws
        and all(len(conditions.blocks(hand)) == 1 for hand in COUPS[-1][:2])
        and all(
            isinstance(leaf, tree.Fact) and leaf.name == "suited" and leaf.group in _HANDS
            for leaf in suit_leaves
        )
    ):
        return None
    lines, evaluator = np.zeros((2, 2, len(HANDS), len(HANDS)), np.int8), Evaluator(Work())
    # A hand's first card is of another suit than the rest at index 0, and of the same at index 1.
    first = np.array([1, 0], np.int8)
    suits = dict.fromkeys(range(6), first[1]) | {0: first[:, None, None], 2: first[:, None]}
    for layout, (player, banker, ranks) in zip(COUPS, _pairs_of_hands(), strict=True):
        found = evaluator.lines(tests, Dealt(layout, ranks, suits))
        found = np.broadcast_to(found, (2, 2, len(player)))
        for axis, hand in enumerate(_HANDS):
            if len(places(hand, layout)) == 2 and np.diff(found, axis=axis).any():
                return None
        lines[:, :, player, banker] = found
    return lines


@cache
def _pairs_of_hands() -> list[tuple[Array, Array, dict[int, Array]]]:
    """For each of `COUPS`, the hands that can be dealt: each side's index, and ranks by place."""
    dealt = np.zeros((len(HANDS), len(HANDS)), bool)
    dealt[deals().hand["player"], deals().hand["banker"]] = True
    player, banker = dealt.nonzero()
    hands = [cards_worth(values) for values in HANDS]
    ranks = np.array([[DECK.index(card) for card in (*hand, hand[0])[:3]] for hand in hands])
    sizes, winner = np.array(list(map(len, hands))), winners(hands)[player, banker]
    found = []
    for layout in COUPS:
        some = (sizes[player] == len(layout.player)) & (sizes[banker] == len(layout.banker))
        some &= winner == WINNERS.index(layout.winner)
        by_place = dict(zip(layout.player, ranks[player[some]].T, strict=False))
        by_place |= zip(layout.banker, ranks[banker[some]].T, strict=False)
        found.append((player[some], banker[some], by_place))
    return found


def first_four_deals(tests: tuple[Test, ...]) -> tuple[Array, Array, Array]:
    """The deals of four cards that these tests tell apart: their lines, ranks and suits.

    A card's rank is `ANY` only if its suit is.
    """
    sizes = (len(RANKS),) * 4 + (len(SUITS),) * 4
    axes = np.ix_(*map(np.arange, sizes))
    dealt = Dealt(FIRST_FOUR, dict(enumerate(axes[:4])), dict(enumerate(axes[4:])))
    lines = Evaluator(Work()).lines(tests, dealt)
    # Each deal has the lines for all that is still open. An axis is split only where they vary.
    lines = lines.reshape(1, *(lines.shape or (1,) * len(sizes)))
    chosen = np.zeros((1, 0), int)
    for axis, size in enumerate(sizes):
        split = _varies(lines, 1)
        if axis < 4:
            split |= _varies(lines, 5)
        each = np.broadcast_to(lines[split], (split.sum(), size, *lines.shape[2:]))
        lines = np.concatenate([lines[~split, 0], each.reshape(-1, *lines.shape[2:])])
        answers = np.concatenate([np.full((~split).sum(), ANY), np.tile(range(size), split.sum())])
        chosen = np.concatenate([chosen[~split], chosen[split].repeat(size, axis=0)])
        chosen = np.column_stack([chosen, answers.astype(int)])
    return lines, chosen[:, :4], chosen[:, 4:]


def _varies(lines: Array, axis: int) -> Array:
    found: Array = (lines != lines.take([0], axis)).reshape(len(lines), -1).any(axis=1)
    return found
