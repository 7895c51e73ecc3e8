"""The house edges that sheets print, and what is wrong with some of them.

Nothing is computed from these. They are only shown beside the exact figures.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from tables.games import own_pays
from tables.games.catalog import GAMES
from tables.games.rules import Rules
from tables.games.sheets.sheet import SheetSpot

#: An estimate agrees with a printed edge that is within this many of its standard errors.
_ERRORS_ALLOWED = 4


class Printed(NamedTuple):
    """A house edge as a sheet prints it."""

    percent: str
    #: Why it differs from the exact edge, or what had to be put right for it to agree.
    finding: str | None

    def agrees(self, house_edge: Fraction, standard_error: float | None = None) -> bool:
        """Whether the exact edge rounds to this, at as many decimal places as the sheet prints.

        For an estimate, give its standard error: it agrees if the exact edge well might.
        """
        places, printed = len(self.percent.partition(".")[2]), Fraction(self.percent)
        if standard_error is None:
            return round(house_edge * 100, places) == printed
        rounding = Fraction(1, 2 * 10**places)
        return abs(house_edge * 100 - printed) - rounding <= _ERRORS_ALLOWED * standard_error * 100


def printed(rules: Rules, spot: str) -> Printed | None:
    """What a wager's sheet says of it, for a full shoe and the sheet's own pays."""
    found = rules.spots[spot]
    if isinstance(found, SheetSpot) and found.printed_edge and found.note != own_pays.NOTE:
        return Printed(found.printed_edge, found.printed_note)
    return None


def misprinted() -> Iterator[tuple[Rules, str]]:
    """The rules and the spot of each of the games' paytables about which there is a finding."""
    # Imported here, because that module shows each edge beside the printed one.
    from tables.odds.paytables import paytables

    for paytable in (paytable for game in GAMES for paytable in paytables(game)):
        for priced in paytable.by_decks.values():
            if priced.printed and priced.printed.finding:
                yield priced.rules, paytable.spot.name
