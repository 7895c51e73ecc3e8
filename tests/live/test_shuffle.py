"""The shuffle is fair by two statistical tests, which are shown to catch unfair ones."""

from collections import Counter
from itertools import permutations
from random import Random, SystemRandom

import pytest

from tables.games.cards import DECK
from tables.live import inputs

#: Chi-squared values that a fair shuffle passes 999 times in 1,000.
LIMIT_23_DEGREES, LIMIT_2601_DEGREES = 49.73, 2829.6


def chi_squared(counts, cells):
    expected = counts.total() / len(cells)
    return sum((counts[cell] - expected) ** 2 / expected for cell in cells)


def every_order_is_as_likely(shuffle):
    source, cards = Random(1), DECK[:4]
    counts = Counter(tuple(shuffle(cards, source)) for _ in range(12_000))
    return chi_squared(counts, list(permutations(cards))) < LIMIT_23_DEGREES


def every_card_is_as_likely_in_every_place(shuffle):
    source = Random(2)
    counts = Counter(cell for _ in range(3000) for cell in enumerate(shuffle(DECK, source)))
    cells = [(place, card) for place in range(52) for card in DECK]
    # A shuffle's cells are not independent: each card takes exactly one place.
    return chi_squared(counts, cells) * 51 / 52 < LIMIT_2601_DEGREES


def the_houses(cards, source):
    return inputs.shuffle(cards, source).cards


def swapping_with_any_place(cards, source):
    order = list(cards)
    for place in range(len(order)):
        other = source.randrange(len(order))
        order[place], order[other] = order[other], order[place]
    return order


def never_leaving_a_card_in_place(cards, source):
    order = list(cards)
    for place in range(1, len(order)):
        other = source.randrange(place)
        order[place], order[other] = order[other], order[place]
    return order


@pytest.mark.parametrize("fair", [every_order_is_as_likely, every_card_is_as_likely_in_every_place])
@pytest.mark.parametrize(
    ("shuffle", "passes"),
    [(the_houses, True), (swapping_with_any_place, False), (never_leaving_a_card_in_place, False)],
)
def test_only_an_unbiased_shuffle_passes(fair, shuffle, passes):
    assert fair(shuffle) is passes


def test_a_live_shoe_takes_its_order_and_salt_from_the_operating_system():
    [source] = inputs.shuffle.__defaults__
    assert isinstance(source, SystemRandom)
    first, second = inputs.shuffle(DECK), inputs.shuffle(DECK)
    assert sorted(first.cards) == sorted(DECK)
    assert (first.cards != second.cards, first.salt != second.salt) == (True, True)
    assert len(first.salt) == 32
