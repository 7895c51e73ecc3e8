"""Every deal by its ranks, with those that a wager does not tell apart listed once."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from tables.games.baccarat.hand import Coup, points, total
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import DECK, RANKS, Cards, pips
from tables.odds.exact.coups import VALUES, cards_worth, drawing
from tables.odds.exact.trees.arrays import Array, Lookup, Work, grouped, multiset_codes
from tables.odds.exact.trees.reading import (
    COUPS,
    FIRST_FOUR,
    SHOWDOWNS,
    WINNERS,
    Conditions,
    Layout,
    Places,
)

#: A card of each rank.
_CARDS = DECK[: len(RANKS)]
_POINTS = np.array([points(card) for card in _CARDS], np.int8)
_PIPS = np.array([pips(card) - 1 for card in _CARDS], np.int8)
Ranks = Mapping[int, Array]


class RankDeals(NamedTuple):
    """Deals of one layout, as arrays that broadcast. Each is in an order that the rules deal."""

    layout: Layout
    #: By place, the first rank of the card's class.
    ranks: Ranks
    #: How many orders of those classes each deal stands for: the product of these.
    orders: tuple[Array, ...]


def rank_deals(conditions: Conditions) -> Sequence[RankDeals]:
    """The deals that a wager tells apart. Places that it has no need of are left out."""
    classes = tuple(dict.fromkeys(conditions.ranks))
    if conditions.baccarat and conditions.reads_draws:
        return _coups(classes, conditions.blocks((0, 1)), conditions.blocks((2, 3)))
    hand, ways = _hands(classes, conditions.blocks(conditions.read((0, 1))))
    if conditions.reads_draws:
        blocks = conditions.blocks(SHOWDOWNS[-1].dealer)
        dealers = _dealers(classes, blocks, conditions.hits_soft_17)
    else:
        ranks, orders = _hands(classes, conditions.blocks(conditions.read((2, 3))))
        dealers = [RankDeals(FIRST_FOUR, ranks, (orders,))]
    across = {place: column[:, None] for place, column in hand.items()}
    return [RankDeals(d.layout, {**across, **d.ranks}, (ways[:, None], *d.orders)) for d in dealers]


def coup_layouts(ranks: Ranks) -> Array:
    """Each deal's index in `COUPS`, given ranks at all six places."""
    totals, winner = _baccarat_tables()
    worth = [_POINTS[ranks[place]] for place in range(6)]
    player, banker = totals[worth[0], worth[1]], totals[worth[2], worth[3]]
    player_draws, banker_draws = drawing()[:, player, banker, worth[4]]
    player = np.where(player_draws, totals[player, worth[4]], player)
    banker = np.where(banker_draws, totals[banker, worth[5]], banker)
    found: Array = (player_draws * np.int8(2) + banker_draws) * len(WINNERS)
    return found + winner[player, banker]


def winners(hands: Sequence[Cards]) -> Array:
    """The index in `WINNERS` for each two of these hands, as Player's and as Banker's."""
    totals = list(map(total, hands))
    found: Array = _baccarat_tables()[1][np.ix_(totals, totals)]
    return found


def dealer_draws(hits_soft_17: bool, work: Work) -> Lookup:
    """Whether the dealer draws to a hand. Give it `pip_classes`."""
    rules = BlackjackRules(dealer_hits_soft_17=hits_soft_17)
    return Lookup(rules.dealer_draws, _CARDS[: _PIPS.max() + 1], work)


def pip_classes(ranks: Ranks) -> list[Array]:
    return [_PIPS[column] for column in ranks.values()]


def can_run_out(cards: Cards, hits_soft_17: bool) -> bool:
    """Whether some order of these cards ends before the dealer does, after a seat has had two."""
    rules = BlackjackRules(dealer_hits_soft_17=hits_soft_17)
    left = [_CARDS[pips(card) - 1] for card in cards]
    hands: set[Cards] = {()}
    for _ in range(len(left) - 2):
        grown = (
            tuple(sorted((*hand, card)))
            for hand, card in product(hands, set(left))
            if hand.count(card) < left.count(card)
        )
        hands = set(filter(rules.dealer_draws, grown))
    return bool(hands)


@cache
def _baccarat_tables() -> tuple[Array, Array]:
    """By two point values: their total, and the index in `WINNERS` of hands with those totals."""
    twos = [cards_worth(two) for two in product(range(VALUES), repeat=2)]
    found = [(total(two), WINNERS.index(Coup(two[:1], two[1:]).winner)) for two in twos]
    totals, winner = np.array(found, np.int8).T.reshape(2, VALUES, VALUES)
    return totals, winner


def _with_card(
    ranks: Ranks, orders: Array, place: int, classes: Sequence[int], blocks: Sequence[Places]
) -> tuple[Ranks, Array]:
    """Give each hand a card of each class, and merge those that differ only within blocks."""
    ranks = {held: column.repeat(len(classes)) for held, column in ranks.items()} | {
        place: np.tile(np.array(classes, np.int8), len(orders))
    }
    orders, work = orders.repeat(len(classes)), Work()
    by_block = ([ranks[held] for held in block if held in ranks] for block in blocks)
    codes = (multiset_codes(block, len(RANKS), work) for block in by_block)
    numbers, entries = grouped(codes, orders.shape, work)
    return _chosen(ranks, entries), np.bincount(numbers, orders).astype(np.int32)


def _chosen(ranks: Ranks, which: Array) -> Ranks:
    return {place: column[which] for place, column in ranks.items()}


def _hands(classes: Sequence[int], blocks: Sequence[Places]) -> tuple[Ranks, Array]:
    ranks: Ranks = {}
    orders: Array = np.ones(1, np.int32)
    for place in sorted(place for block in blocks for place in block):
        ranks, orders = _with_card(ranks, orders, place, classes, blocks)
    return ranks, orders


@lru_cache(maxsize=8)
def _dealers(
    classes: tuple[int, ...], blocks: tuple[Places, ...], hits_soft_17: bool
) -> list[RankDeals]:
    draws, found = dealer_draws(hits_soft_17, Work()), []
    ranks, orders = _hands(classes, [(2,)])
    for layout in SHOWDOWNS:
        ranks, orders = _with_card(ranks, orders, layout.dealer[-1], classes, blocks)
        more = draws.of(pip_classes(ranks)).astype(bool)
        found.append(RankDeals(layout, _chosen(ranks, ~more), (orders[~more],)))
        if not more.any():
            break
        ranks, orders = _chosen(ranks, more), orders[more]
    return [deals for deals in found if deals.orders[0].size]


@lru_cache(maxsize=4)
def _coups(classes: tuple[int, ...], *blocks: tuple[Places, ...]) -> list[RankDeals]:
    four, orders = _hands(classes, [block for hand in blocks for block in hand])
    third = np.array(classes, np.int8)
    six = {place: column[:, None, None] for place, column in four.items()}
    layouts = coup_layouts(six | {4: third[:, None], 5: third})

    def deals() -> Iterator[RankDeals]:
        for number, layout in enumerate(COUPS):
            # Where a hand takes no third card, one class of card at that place is enough.
            fifths, sixths = (len(third) if len(hand) > 2 else 1 for hand in layout[:2])
            firsts, *thirds = np.nonzero(layouts[:, :fifths, :sixths] == number)
            drawn = {
                place: third[which]
                for place, which in zip((4, 5), thirds, strict=True)
                if place in layout.player + layout.banker
            }
            yield RankDeals(layout, {**_chosen(four, firsts), **drawn}, (orders[firsts],))

    return [found for found in deals() if found.orders[0].size]
