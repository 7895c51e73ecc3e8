"""Shuffles whose outcome a test knows."""

from itertools import chain, cycle, islice
from random import Random

from tables.games.cards import read_cards
from tables.games.state.shoe import Shuffled
from tables.live import inputs

#: An ace turned up burns one more card in baccarat. Blackjack burns one card, unseen.
_BACCARAT_BURN, _BLACKJACK_BURN = "AC 2C", "2C"


def seeded(seed=0):
    source = Random(seed)
    return lambda cards: inputs.shuffle(cards, source)


def stacked(game, cards, seed=0):
    """A whole shoe in which `cards` come first after the burn. `seed` orders the rest."""
    burn = _BLACKJACK_BURN if game in ("high-tie", "blackjack") else _BACCARAT_BURN
    top = read_cards(f"{burn} {cards}")

    def shuffle(decks):
        rest, salt = seeded(seed)(decks)
        rest = list(rest)
        for card in top:
            # A stack may hold more of one card than the decks do.
            rest.remove(card if card in rest else rest[-1])
        return Shuffled((*top, *rest), salt)

    return shuffle


def repeating(cards, top=""):
    """Every shoe starts with `top`, burn cards included, and then repeats `cards` to its end."""

    def shuffle(decks):
        order = chain(read_cards(top), cycle(read_cards(cards)))
        return Shuffled(tuple(islice(order, len(decks))), "salt")

    return shuffle
