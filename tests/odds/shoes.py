"""Part-dealt shoes, named by what is left in them."""

from collections import Counter

from tables.games.cards import DECK, read_cards
from tables.odds.composition import composition


def all_but(rules, left):
    """The cards to remove, so that these are left."""
    left = read_cards(left) if isinstance(left, str) else left
    return tuple((Counter(DECK * rules.decks) - Counter(left)).elements())


def holding(rules, left):
    return composition(rules, all_but(rules, left))
