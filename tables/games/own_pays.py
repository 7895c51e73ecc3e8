"""Pays that an operator has set, in place of a bonus wager's approved ones.

They are written `SPOT.ROW=ODDS`, with commas between and rows counted from 1:
`lucky_8_player.1=250, lucky_8_player.5=3.25`.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from tables.games.refusal import Refusal, either, quoted
from tables.games.spots import Spot

NOTE = "Not an approved paytable: the house has set some of these pays itself."
#: With two decimals, and stakes in whole dollars, every payout is whole cents.
_ODDS = re.compile(r"\d{1,4}(\.\d{1,2})?|\.\d{1,2}", re.ASCII)

#: Odds "to 1", by the spot's name and the row, which here is counted from 0.
Pays = dict[tuple[str, int], Fraction]


def read(text: str, spots: Iterable[Spot[Any]]) -> Pays:
    """Read and check an operator's pays. Any that equals the approved pay is left out."""
    bonuses = {spot.name: spot for spot in spots if spot.bonus}
    pays = {}
    for entry in filter(None, map(str.strip, text.split(","))):
        where, _, odds = map(str.strip, entry.partition("="))
        name, _, row = where.rpartition(".")
        if not bonuses:
            raise Refusal("bad_rule", "own_pays changes a bonus's pays, and this table has none.")
        if name not in bonuses:
            raise Refusal(
                "bad_rule",
                f"own_pays cannot hold {quoted(entry)}. Write SPOT.ROW=ODDS for {either(bonuses)}.",
            )
        spot = bonuses[name]
        rows = [str(number) for number, line in enumerate(spot.lines, start=1) if line.odds]
        if not rows:
            raise Refusal("bad_rule", f"No row of {spot.label} pays.")
        if row not in rows:
            raise Refusal("bad_rule", f"The rows of {spot.label} that pay are {either(rows)}.")
        line = spot.lines[int(row) - 1]
        if not (_ODDS.fullmatch(odds) and Fraction(odds)):
            raise Refusal(
                "bad_rule",
                f"{spot.label}, {line.outcome}, cannot pay {quoted(odds)}. "
                "Give odds to 1 from 0.01 to 9999.99, with two decimals at most.",
            )
        if Fraction(odds) != line.odds:
            pays[name, int(row) - 1] = Fraction(odds)
    return pays


def write(pays: Pays) -> str:
    """Format pays as the text that `read` takes, always in the same order."""
    return ",".join(
        f"{name}.{row + 1}={float(odds):g}" for (name, row), odds in sorted(pays.items())
    )


def repriced(spot: Spot[Any], pays: Pays) -> Spot[Any]:
    """The spot with the operator's pays in place of its own, and `NOTE` if any differs."""
    lines = tuple(
        replace(line, odds=pays[spot.name, row], posted=None) if (spot.name, row) in pays else line
        for row, line in enumerate(spot.lines)
    )
    return spot if lines == spot.lines else replace(spot, lines=lines, note=NOTE)
