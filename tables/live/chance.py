"""The two things that the rules are given from outside: the shuffle and the time."""

import time
from datetime import UTC, datetime
from random import SystemRandom

from tables.games.cards import Cards


def shuffle(cards: Cards) -> Cards:
    """Fisher-Yates, on the operating system's randomness."""
    order = list(cards)
    SystemRandom().shuffle(order)
    return tuple(order)


def now() -> int:
    """Epoch milliseconds."""
    return time.time_ns() // 1_000_000


def moment(milliseconds: int) -> datetime:
    return datetime.fromtimestamp(milliseconds / 1000, UTC)
