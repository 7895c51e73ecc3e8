"""A blackjack hand and its count."""

from typing import Literal, NamedTuple

from msgspec import Struct

from tables.games.cards import Cards, pips, rank


class Count(NamedTuple):
    """The total of some cards, and whether it is soft."""

    total: int
    #: An ace is counting 11.
    soft: bool

    def __str__(self) -> str:
        return f"soft {self.total}" if self.soft and self.total < 21 else str(self.total)


def count(cards: Cards) -> Count:
    """Count cards, with one ace as 11 if that does not pass 21.

    >>> str(count(("AS", "6H"))), str(count(("AS", "6H", "9D")))
    ('soft 17', '16')
    """
    hard = sum(map(pips, cards))
    soft = hard <= 11 and any(rank(card) == "A" for card in cards)
    return Count(hard + 10 if soft else hard, soft)


def natural(cards: Cards) -> bool:
    """Whether the cards are just an ace and a ten-value card."""
    return len(cards) == 2 and count(cards).total == 21


class Hand(Struct, frozen=True, omit_defaults=True):
    """One of a player's hands. A seat has more than one after a split."""

    seat: int
    #: Its place among the seat's hands, in the order of play.
    place: int = 0
    cards: Cards = ()
    #: It came from a split.
    split: bool = False
    #: The player has signalled for a card that has not come yet.
    owed: bool = False
    #: The decision that ended it, if one did.
    closed_by: Literal["stand", "double", "surrender", "even_money"] | None = None
    #: How many cards it had when the dealer last called its total.
    called: int = 0

    @property
    def count(self) -> Count:
        return count(self.cards)

    @property
    def blackjack(self) -> bool:
        return not self.split and natural(self.cards)

    @property
    def bust(self) -> bool:
        return self.count.total > 21

    @property
    def out(self) -> bool:
        """Whether the hand's result is fixed, whatever the dealer holds."""
        return self.bust or self.closed_by in ("surrender", "even_money")

    @property
    def contested(self) -> bool:
        """Whether the hand's result depends on the total that the dealer draws to."""
        return not (self.out or self.blackjack)

    @property
    def split_ace(self) -> bool:
        return self.split and rank(self.cards[0]) == "A"


class Showdown(NamedTuple):
    """What blackjack's paytables look at. The dealer's first card is the one face up."""

    hand: Hand
    dealer: Cards
