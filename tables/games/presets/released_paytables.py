"""The approved paytables in the shapes that the first release had, worked out from their sheets.

Only `tables.compat` imports this, for programs that read those constants.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from tables.games.baccarat.hand import SIDES, Coup, Side
from tables.games.blackjack.hand import Showdown
from tables.games.presets.high_tie import SHEETS
from tables.games.sheets import library
from tables.games.sheets.conditions.tree import Condition
from tables.games.spots import Line

Outcomes = dict[str, Callable[[Showdown], bool]]


def _max_row(line: Line[Any]) -> tuple[int, int, int]:
    span = [int(digit) for digit in re.findall(r"\d", line.outcome)]
    return span[0], span[-1], int(line.odds)


def _lucky_8(row: int, side: Side, coup: Coup) -> bool:
    return bool(_LUCKY_8.wagers[SIDES.index(side)].rows[row].test.value(coup))


def _high_tie(name: str, paytable: str | None) -> tuple[Outcomes, dict[int, Any]]:
    sheet = library.sheet(name)
    rows, column = sheet.wagers[0].rows, sheet.paytables.index(paytable) if paytable else 0
    pays = {decks: [row.pays.pick(column, decks) for row in rows] for decks in (1, 2, 4, 6, 8)}
    odds = {
        decks: tuple(int(pay.odds) if pay else None for pay in listed)
        for decks, listed in pays.items()
        if any(listed)
    }
    return {row.name: Condition(row.test) for row in rows}, odds


_MAX, _TIE_MAX, _LUCKY_8 = map(library.sheet, ("max", "tie-max", "lucky-8"))

MAX_PAYTABLES = {
    name: tuple(map(_max_row, _MAX.spots(8, name)[0].lines)) for name in _MAX.paytables
}
TIE_MAX_PAYTABLES = {
    name: {spot.name.partition("_")[0]: _max_row(*spot.lines) for spot in _TIE_MAX.spots(8, name)}
    for name in _TIE_MAX.paytables
}
LUCKY_8_OUTCOMES = {row.name: partial(_lucky_8, n) for n, row in enumerate(_LUCKY_8.wagers[0].rows)}
LUCKY_8_PAYTABLES = {
    name: tuple(int(line.odds) for line in _LUCKY_8.spots(8, name)[0].lines)
    for name in _LUCKY_8.paytables
}
HIGH_TIE_PAYTABLES = {name: _high_tie(*chosen) for name, chosen in SHEETS.items()}
VERSION_1, VERSION_2, VERSION_3 = (
    HIGH_TIE_PAYTABLES[name][0] for name in ("v1-recommended", "v2", "v3")
)
