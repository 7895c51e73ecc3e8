"""The database's models. Only `tables.live` writes those of chips and cards, all in cents.

Some are inserted by plain SQL, through `tables.live.write.rows`, where a field's Python default
does not apply. If you add a field to one, `tests/live/write/test_columns.py` fails until the insert
names it.
"""

from tables.models.chat import ChatLine
from tables.models.classes import Assignment, Class, Enrolment, Removal, StackedLesson
from tables.models.ledger import LedgerEntry
from tables.models.names import Alphabetical
from tables.models.pit import Action, Invitation, Takings
from tables.models.player import Bankroll, Player, Receipt
from tables.models.presence import Presence
from tables.models.round import Result, Round, Shoe
from tables.models.school import Course, Mark
from tables.models.sheets import HouseGame, PublishedSheet
from tables.models.shift import Shift, ShiftStep
from tables.models.table import Seat, Table
from tables.models.wager import Wager

__all__ = [
    "Action",
    "Alphabetical",
    "Assignment",
    "Bankroll",
    "ChatLine",
    "Class",
    "Course",
    "Enrolment",
    "HouseGame",
    "Invitation",
    "LedgerEntry",
    "Mark",
    "Player",
    "Presence",
    "PublishedSheet",
    "Receipt",
    "Removal",
    "Result",
    "Round",
    "Seat",
    "Shift",
    "ShiftStep",
    "Shoe",
    "StackedLesson",
    "Table",
    "Takings",
    "Wager",
]
