"""A card is its rank and its suit, as two characters: `KS`, `TD`."""

import re
from collections.abc import Iterable
from typing import NewType

from tables.games.refusal import Refusal, quoted

Card = NewType("Card", str)
Cards = tuple[Card, ...]

RANKS = "A23456789TJQK"
SUITS = "SHDC"
DECK: Cards = tuple(Card(rank + suit) for suit in SUITS for rank in RANKS)
_PIPS = {name: min(place, 10) for place, name in enumerate(RANKS, start=1)}

# Phones follow a suit symbol with a variation selector.
_SYMBOLS = str.maketrans("♠♤♥♡♦♢♣♧", "SSHHDDCC", "\ufe0e\ufe0f")


class StandIn:
    """A placeholder for a partly known card, which `tables.odds.exact` gives to paytables.

    The functions `pips` and `suited` let it answer for itself. The odds can then tell that a
    paytable needs only those answers, and not the card's exact rank or suit.
    """

    __slots__ = ()

    def pips(self) -> int:
        raise NotImplementedError

    def suited(self, cards: Cards) -> bool:
        """Whether these cards, of which this is the first, are of one suit."""
        raise NotImplementedError


def rank(card: Card) -> str:
    return card[0]


def suit(card: Card) -> str:
    return card[1]


def pips(card: Card) -> int:
    """A card's face value. An ace is 1, and tens and court cards are 10."""
    return card.pips() if isinstance(card, StandIn) else _PIPS[rank(card)]


def suited(cards: Iterable[Card]) -> bool:
    """Whether the cards are all of one suit."""
    cards = tuple(cards)
    if cards and isinstance(cards[0], StandIn):
        return cards[0].suited(cards)
    return len({suit(card) for card in cards}) == 1


def spoken(cards: Cards) -> str:
    """Format cards for use in a sentence: `10♥ and K♠`."""
    symbols = str.maketrans(dict(zip(SUITS, "♠♥♦♣", strict=True)) | {"T": "10"})
    return " and ".join(card.translate(symbols) for card in cards)


def read_cards(text: str) -> Cards:
    """Read cards as people type them. A word that is not a card is refused.

    >>> read_cards("KS 10h, 3♦")
    ('KS', 'TH', '3D')
    """
    cards = []
    for place, word in enumerate(re.findall(r"[^\s,]+", text), start=1):
        card = Card(word.translate(_SYMBOLS).upper().replace("10", "T"))
        if card not in DECK:
            raise Refusal(
                "bad_card",
                f"Card {place}, {quoted(word)}, is not a card: "
                f"write a rank ({RANKS}) and a suit ({SUITS}), such as KS.",
            )
        cards.append(card)
    return tuple(cards)
