"""How figures are written, alike in the terminal and on the pages."""

import re
from fractions import Fraction

from tables.games.money import to_one

#: Counts from this size up are rounded for people, though CSV and JSON keep them whole. A wager
#: that rides for three hands has 48 digits.
_LONGEST_COUNT = 10**18
#: Where a formula could begin. Some countries' Excel splits a line at semicolons, quoted or not.
_FORMULA = re.compile(r"^(?=\s*[-=+@\uff0d\uff1d\uff0b\uff20]|[\t\r])|(?<=[;\t\r\n])(?=\"*[-=+@])")


def percent(share: Fraction | float | None, places: int = 4, sign: str = "-") -> str:
    """Format a share as `1.0579%`, and None as a dash. `sign` is a format specification's sign."""
    return "–" if share is None else f"{float(share) * 100:{sign}z,.{places}f}%"


def signed(share: Fraction | float | None, places: int = 4) -> str:
    """Format a share as a percentage that always has a sign."""
    return percent(share, places, "+")


def probability(chance: Fraction) -> str:
    return f"{float(chance):.8f}"


def combinations(count: int) -> str:
    return f"{count:,}" if count < _LONGEST_COUNT else f"{count:.10e}".replace("e+", "e")


def counted(count: int, noun: str) -> str:
    """A number with its noun, in the plural unless it is 1: `8 decks`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def pay(odds: Fraction, net: Fraction) -> str:
    """What an outcome pays, in words: `1 to 1 less 5%`. `net` is the odds after commission."""
    return "loses" if odds == -1 else to_one(odds) + commission(odds, net)


def commission(odds: Fraction, net: Fraction) -> str:
    """The words that follow odds from which a commission is taken, such as ` less 5%`, or none."""
    return "" if net == odds else f" less {float(1 - net / odds) * 100:.3g}%"


def decimal(number: float | None, places: int = 4, sign: str = "-") -> str:
    return "–" if number is None else f"{number:{sign}z,.{places}f}"


def as_text(cell: str) -> str:
    """A CSV cell's text, with an apostrophe wherever a spreadsheet would start a formula."""
    return _FORMULA.sub("'", cell)
