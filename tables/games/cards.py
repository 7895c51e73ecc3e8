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

# Phones follow a suit symbol with a variation selector.
_SYMBOLS = str.maketrans("♠♤♥♡♦♢♣♧", "SSHHDDCC", "\ufe0e\ufe0f")


def rank(card: Card) -> str:
    return card[0]


def suit(card: Card) -> str:
    return card[1]


def pips(card: Card) -> int:
    """An ace is 1, and tens and court cards are 10."""
    return min(RANKS.index(rank(card)) + 1, 10)


def suited(cards: Iterable[Card]) -> bool:
    return len({suit(card) for card in cards}) == 1


def spoken(cards: Cards) -> str:
    """`10♥ and K♠`."""
    symbols = str.maketrans(dict(zip(SUITS, "♠♥♦♣", strict=True)) | {"T": "10"})
    return " and ".join(card.translate(symbols) for card in cards)


def read_cards(text: str) -> Cards:
    """Cards as people type them: `KS 10h, 3♦`."""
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
