"""The records. Only `tables.live` writes them."""

from tables.models.ledger import LedgerEntry
from tables.models.player import Bankroll, Player, Receipt
from tables.models.round import Round, Shoe
from tables.models.table import Seat, Table
from tables.models.wager import Wager

__all__ = [
    "Bankroll",
    "LedgerEntry",
    "Player",
    "Receipt",
    "Round",
    "Seat",
    "Shoe",
    "Table",
    "Wager",
]
