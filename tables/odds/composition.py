"""A shoe as the odds see it: how many of each card it holds, in no order."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from tables.games.cards import DECK, Cards
from tables.games.catalog import GAMES
from tables.games.refusal import Refusal
from tables.games.rules import Rules

#: A count for each card of `DECK`. Whole numbers, held as floats for the matrix products.
Composition = NDArray[np.float64]

#: The smallest shoe that can be priced, because a hand of baccarat can take this many cards.
FEWEST_CARDS = 6
#: Each card's index in a `Composition`.
PLACE = {card: place for place, card in enumerate(DECK)}


def decks(rules: Rules) -> int:
    return GAMES[rules.game].procedure.decks(rules)


def composition(rules: Rules, removed: Cards = ()) -> Composition:
    """Count the table's full shoe, less the removed cards.

    It is refused if the shoe does not hold those cards, or if too few would be left.
    """
    each = decks(rules)
    shoe = np.full(len(DECK), float(each))
    for card, count in Counter(removed).items():
        if count > each:
            raise Refusal(
                "card_not_there", f"Cannot remove {count} of {card}: the shoe holds only {each}."
            )
        shoe[PLACE[card]] -= count
    if (left := int(shoe.sum())) < FEWEST_CARDS:
        raise Refusal(
            "too_few_cards",
            f"Removing {len(removed)} cards leaves {left}, "
            "and the odds need at least six cards in the shoe.",
        )
    return shoe
