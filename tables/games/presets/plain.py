"""Baccarat and blackjack with no bonus of their own. A table adds any sheets that it wants."""

from tables.games.baccarat.rules import BaccaratRules
from tables.games.blackjack.rules import BlackjackRules


class Baccarat(BaccaratRules, frozen=True, kw_only=True):
    """The table rules of mini-baccarat."""

    game = "baccarat"
    title = "Baccarat"
    seats = (1, 2, 3, 5, 6, 7, 8)


class Blackjack(BlackjackRules, frozen=True, kw_only=True):
    """The table rules of blackjack."""

    game = "blackjack"
    title = "Blackjack"
    cloth = "green"
