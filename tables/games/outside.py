"""What the house needs from outside the rules."""

from typing import Protocol

from tables.games.cards import Cards
from tables.games.seating import Patron
from tables.games.shoe import Shuffled


class Outside(Protocol):
    def shuffle(self, cards: Cards) -> Shuffled: ...

    def bankroll(self, player: int) -> int:
        """The chips in a seated player's hand."""

    def hire(self, seat: int) -> Patron:
        """The bot that belongs to this seat, with a full bankroll."""
