"""Estimating a wager that is too large to count, from seeded random deals."""

from typing import NamedTuple

import numpy as np

from tables.games.cards import DECK, RANKS, Cards
from tables.odds.composition import Composition
from tables.odds.exact.trees.arrays import Array, Lookup, Work
from tables.odds.exact.trees.deals import coup_layouts, dealer_draws, pip_classes
from tables.odds.exact.trees.evaluating import Dealt, Evaluator
from tables.odds.exact.trees.reading import SHOWDOWNS, Conditions

SEED = 14
#: Batches of deals double from the first size to the second.
_FIRST_BATCH, _LARGEST_BATCH = 1000, 64_000
MOST_DEALS = 1_000_000


class Sampled(NamedTuple):
    """What a sample of deals came to."""

    #: How many hit each line, and last how many hit none.
    counts: tuple[int, ...]
    #: For each line that was hit, the cards of one such deal, by place.
    examples: dict[int, Cards]


def sample(conditions: Conditions, shoe: Composition, steps: int) -> Sampled:
    """Deal at random from a shoe, for about so many steps of work."""
    counts, examples = np.zeros(len(conditions.tests) + 1, int), {}
    random, work = np.random.default_rng(SEED), Work()
    evaluator, draws = Evaluator(work), dealer_draws(conditions.hits_soft_17, work)
    done, size = 0, _FIRST_BATCH
    while done < MOST_DEALS and work.spent < steps:
        size = min(size, MOST_DEALS - done)
        work.spend(size, 60 * conditions.cards + int(shoe.sum()) // 2)
        cards = _shuffled(shoe, size, conditions.cards, random)
        suits, ranks = np.divmod(cards, len(RANKS))
        layouts, lines = _layouts(conditions, ranks, draws), np.empty(size, np.int8)
        for number in np.unique(layouts).tolist():
            some = layouts == number
            by_place = (dict(enumerate(part[:, some])) for part in (ranks, suits))
            dealt = Dealt(conditions.layouts[number], *by_place)
            lines[some] = evaluator.lines(conditions.tests, dealt)
        for line, first, hits in zip(*np.unique(lines, True, return_counts=True), strict=True):
            counts[line] += hits
            examples[int(line)] = tuple(DECK[card] for card in cards[:, first])
        done, size = done + size, min(2 * size, _LARGEST_BATCH)
    return Sampled(tuple(counts.tolist()), examples)


def _shuffled(shoe: Composition, deals: int, cards: int, random: np.random.Generator) -> Array:
    """The first cards of many shuffles of a shoe, with a row for each place."""
    held = np.arange(len(DECK), dtype=np.int8).repeat(shoe.astype(int))
    shoes, each = np.tile(held, (deals, 1)), np.arange(deals)
    drawn = np.empty((min(cards, len(held)), deals), np.int8)
    for place in range(len(drawn)):
        chosen = random.integers(place, len(held), deals)
        drawn[place] = shoes[each, chosen]
        shoes[each, chosen] = shoes[:, place]
    return drawn


def _layouts(conditions: Conditions, ranks: Array, draws: Lookup) -> Array:
    """Each deal's index in the conditions' layouts."""
    if conditions.baccarat and conditions.reads_draws:
        return coup_layouts(dict(enumerate(ranks)))
    layouts, drawing = np.zeros(ranks.shape[1], int), np.arange(ranks.shape[1])
    for layout in SHOWDOWNS if conditions.reads_draws else ():
        hand = {place: ranks[place, drawing] for place in layout.dealer}
        drawing = drawing[draws.of(pip_classes(hand)).astype(bool)]
        if not len(drawing):
            break
        layouts[drawing] += 1
    return layouts
