"""The shoe: cards in the order that they will come, and how far the dealer has got."""

from collections.abc import Callable
from hashlib import sha256
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from tables.games.cards import Card, Cards
from tables.games.refusal import Refusal


class Shuffled(NamedTuple):
    """A card order, and the secret that stops anyone from testing guesses at it."""

    cards: Cards
    salt: str

    @property
    def proof(self) -> str:
        """The line of text that is published once the shoe is over."""
        return f"{self.salt} {' '.join(self.cards)}\n"

    @property
    def fingerprint(self) -> str:
        """The proof's hash, which is published before the deal to show that the order is fixed."""
        return sha256(self.proof.encode()).hexdigest()


#: A function that shuffles cards. The rules draw no random numbers, so they are given one.
Shuffle = Callable[[Cards], Shuffled]


class Shoe(Struct, frozen=True):
    """One shuffle of the cards. The order is secret until the shoe is over."""

    number: int = 0
    cards: Cards = ()
    #: How many cards lie in front of the cut card. None for a stacked shoe that has no cut card.
    cut: int | None = None
    #: How many cards the burn took, including any that was turned up for it.
    burned: int = 0
    #: How many cards have left the shoe, including the burn.
    dealt: int = 0
    #: How many rounds have ended since the cut card came out.
    rounds_past_cut: int = 0
    #: How many cards had gone as the round in progress began.
    discarded: int = 0
    salt: str = ""
    fingerprint: str | None = None

    def __repr__(self) -> str:
        """Leave out the cards, so that no traceback or log can show them."""
        return f"Shoe(number={self.number}, dealt={self.dealt}, left={self.left})"

    @property
    def left(self) -> int:
        return len(self.cards) - self.dealt

    @property
    def cut_card_out(self) -> bool:
        return self.cut is not None and self.dealt > self.cut

    @property
    def discards(self) -> Cards:
        """The cards of earlier rounds. The burn stays unseen."""
        return self.cards[self.burned : self.discarded]

    def draw(self) -> tuple[Card, "Shoe"]:
        """The next card, and the shoe without it."""
        if not self.left:
            raise Refusal("out_of_cards", "The cards ran out.")
        return self.cards[self.dealt], replace(self, dealt=self.dealt + 1)

    def skip(self, count: int) -> "Shoe":
        """The shoe without its next cards, which join the discards."""
        return replace(self, dealt=self.dealt + count)

    def burn(self, count: int) -> "Shoe":
        return replace(self, dealt=self.dealt + count, burned=self.dealt + count)
