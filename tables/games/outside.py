"""What the house needs from outside the rules: shuffles, bankrolls and bots."""

from typing import Protocol

from tables.games.cards import Cards
from tables.games.state.shoe import Shuffled
from tables.games.table import Patron


class Outside(Protocol):
    """The services that the caller of `house.tick` provides, so that the rules can stay pure."""

    def shuffle(self, cards: Cards) -> Shuffled: ...

    def bankroll(self, player: int) -> int:
        """A seated player's balance in cents, not counting chips that are staked."""

    def hire(self, seat: int) -> Patron:
        """The bot that belongs to this seat, with a full bankroll."""

    def floor_is_watching(self) -> bool:
        """Whether an operator is there to answer a call. Only a table with a tray asks."""
        return False
