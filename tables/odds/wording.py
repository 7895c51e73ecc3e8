"""How figures are written, alike in the terminal and on the pages."""

from fractions import Fraction

from tables.games.money import to_one

#: World's counts have 48 digits. Past this they are rounded for people, and whole in CSV and JSON.
_LONGEST_COUNT = 10**18


def percent(share: Fraction | float | None, places: int = 4, sign: str = "-") -> str:
    return "–" if share is None else f"{float(share) * 100:{sign}z,.{places}f}%"


def signed(share: Fraction | float | None, places: int = 4) -> str:
    return percent(share, places, "+")


def probability(chance: Fraction) -> str:
    return f"{float(chance):.8f}"


def combinations(count: int) -> str:
    return f"{count:,}" if count < _LONGEST_COUNT else f"{count:.10e}".replace("e+", "e")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def pay(odds: Fraction, net: Fraction) -> str:
    return "loses" if odds == -1 else to_one(odds) + commission(odds, net)


def commission(odds: Fraction, net: Fraction) -> str:
    return "" if net == odds else f" less {float(1 - net / odds) * 100:.3g}%"


def decimal(number: float | None, places: int = 4, sign: str = "-") -> str:
    return "–" if number is None else f"{number:{sign}z,.{places}f}"
