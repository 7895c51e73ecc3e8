"""Money: amounts are integer cents and odds are exact fractions. This rounds and formats them."""

from fractions import Fraction

DOLLAR = 100
QUARTER = 25


def round_up(amount: int, unit: int) -> int:
    """The smallest multiple of `unit` that is not below `amount`.

    >>> round_up(35, QUARTER), round_up(50, QUARTER)
    (50, 50)
    """
    remainder = amount % unit
    return amount - remainder + unit if remainder else amount


def dollars(cents: int) -> str:
    """Format an amount as people write it: `$5`, `$11.25`, `-$1,200`."""
    whole, part = divmod(abs(cents), DOLLAR)
    return f"{'-' if cents < 0 else ''}${whole:,}" + (f".{part:02}" if part else "")


def to_one(odds: Fraction) -> str:
    """Format odds as `8.5 to 1`. Under 2 they are whole numbers, as dealers say them: `3 to 2`."""
    if not odds:
        return "push"
    if odds < 0:
        return "loses half" if odds == Fraction(-1, 2) else f"loses {-odds}"
    if odds < 2:
        return f"{odds.numerator} to {odds.denominator}"
    return f"{float(odds):.10g} to 1"


def for_one(odds: Fraction) -> str:
    """Format odds with the stake counted in: 9 to 1 is `10 for 1`."""
    return f"{float(odds + 1):.10g} for 1" if odds > 0 else to_one(odds)
