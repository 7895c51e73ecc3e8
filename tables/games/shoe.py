"""The shoe: cards in the order that they will come, and how far the dealer has got."""

from msgspec import Struct
from msgspec.structs import replace

from tables.games.cards import Card, Cards
from tables.games.refusal import Refusal


class Shoe(Struct, frozen=True):
    number: int = 0
    cards: Cards = ()
    #: How many cards lie in front of the cut card. A stacked shoe has none.
    cut: int | None = None
    burned: int = 0
    dealt: int = 0
    #: How many rounds have ended since the cut card came out.
    rounds_past_cut: int = 0

    def __repr__(self) -> str:
        """Without the cards, so that no traceback or log can show them."""
        return f"Shoe(number={self.number}, dealt={self.dealt}, left={self.left})"

    @property
    def left(self) -> int:
        return len(self.cards) - self.dealt

    @property
    def cut_card_out(self) -> bool:
        return self.cut is not None and self.dealt > self.cut

    def draw(self) -> tuple[Card, "Shoe"]:
        if not self.left:
            raise Refusal("out_of_cards", "The cards ran out.")
        return self.cards[self.dealt], replace(self, dealt=self.dealt + 1)

    def burn(self, count: int) -> "Shoe":
        return replace(self, dealt=self.dealt + count, burned=self.dealt + count)
