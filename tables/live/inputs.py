"""The two things that the rules are given from outside: the shuffle and the time."""

from datetime import UTC, datetime
from random import Random, SystemRandom

from tables.games.cards import Cards
from tables.games.state.shoe import Shuffled
from tables.live.clock import clock

_SYSTEM = SystemRandom()


def shuffle(cards: Cards, source: Random = _SYSTEM) -> Shuffled:
    """Shuffle the cards by Fisher-Yates, and draw a salt for the shoe's fingerprint.

    The randomness is the operating system's, unless a test gives its own source.
    """
    order = list(cards)
    source.shuffle(order)
    return Shuffled(tuple(order), source.randbytes(16).hex())


def now() -> int:
    """The site's time, in epoch milliseconds."""
    return clock.now()


def moment(milliseconds: int) -> datetime:
    """Convert epoch milliseconds to a datetime in UTC."""
    return datetime.fromtimestamp(milliseconds / 1000, UTC)
