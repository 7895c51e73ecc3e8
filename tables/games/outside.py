"""What the house needs from outside the rules."""

from typing import Protocol

from tables.games.cards import Cards
from tables.games.state.shoe import Shuffled
from tables.games.table import Patron


class Outside(Protocol):
    def shuffle(self, cards: Cards) -> Shuffled: ...

    def bankroll(self, player: int) -> int:
        """The chips in a seated player's hand."""

    def hire(self, seat: int) -> Patron:
        """The bot that belongs to this seat, with a full bankroll."""
