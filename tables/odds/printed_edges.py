"""The house edges that the approved sheets print, and what is wrong with some of them.

Nothing is computed from these. They are only shown beside the exact figures.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from tables.games import own_pays
from tables.games.catalog import read_rules
from tables.games.rules import Rules
from tables.odds.composition import decks

#: By game and the rule that names a paytable; then by that rule's value and the spot; then by
#: decks. Percentages, exactly as printed. Baccarat World's sheet prints none.
_PRINTED: dict[tuple[str, str], dict[tuple[str, str], dict[int, str]]] = {
    ("tie-max", "max_paytable"): {
        ("1", "banker_max"): {8: "3.3865", 6: "3.4653"},
        ("1", "player_max"): {8: "9.1711", 6: "9.2606"},
        ("2", "banker_max"): {8: "2.0552", 6: "2.1434"},
        ("2", "player_max"): {8: "8.0872", 6: "8.1856"},
    },
    ("tie-max", "tie_max_paytable"): {
        ("1", "low_tie_max"): {8: "16.4547", 6: "17.0543"},
        ("1", "high_tie_max"): {8: "11.7391", 6: "11.7173"},
        ("2", "low_tie_max"): {8: "23.9141", 6: "24.4602"},
        ("2", "high_tie_max"): {8: "11.7391", 6: "11.7173"},
        ("3", "low_tie_max"): {8: "17.6527", 6: "18.5354"},
        ("3", "high_tie_max"): {8: "4.2970", 6: "4.2968"},
    },
    ("lucky-8", "paytable"): {
        ("L8-1", "lucky_8_player"): {8: "6.1"},
        ("L8-1", "lucky_8_banker"): {8: "9.7"},
        ("L8-2", "lucky_8_player"): {8: "8.5"},
        ("L8-2", "lucky_8_banker"): {8: "11.8"},
        ("L8-3", "lucky_8_player"): {8: "12.0"},
        ("L8-3", "lucky_8_banker"): {8: "15.2"},
    },
    ("high-tie", "paytable"): {
        ("v1-recommended", "high_tie"): {
            1: "6.364",
            2: "6.823",
            4: "7.983",
            6: "6.191",
            8: "5.298",
        },
        ("v1-additional", "high_tie"): {
            1: "6.975",
            2: "7.692",
            4: "10.407",
            6: "8.392",
            8: "7.387",
        },
        ("v2", "high_tie"): {4: "12.04", 6: "9345", 8: "8.16"},
        ("v3", "high_tie"): {1: "10.90", 2: "8.42", 4: "7.23", 6: "6.02", 8: "5.04"},
    },
}
#: What is wrong with a printed figure, by paytable and number of decks. All are High Tie's.
_FINDINGS = {
    ("v1-recommended", 1): "The sheet sets its pays against rows that include a suited pair, which "
    "one deck cannot make: the labels slipped a row. We deal the corrected rows, which give the "
    "printed edge.",
    ("v1-recommended", 2): "The printed edge belongs to a table that pays 6 for a suited pair and "
    "4 for a suited blackjack. The sheet prints those pays the other way round, and we deal the "
    "printed pays.",
    ("v1-additional", 1): "Only the top pay is legible in our copy. Several tables give the "
    "printed edge, and we deal the likeliest.",
    ("v2", 6): "The sheet prints “9345%”, which no wager can lose: probably a slip for 9.45%. We "
    "deal the printed pays.",
} | {
    ("v3", shoe): "The printed pays do not give the printed edge at any number of decks, and no "
    "nearby table gives the printed series. We deal the printed pays."
    for shoe in (1, 2, 4, 6, 8)
}


class Printed(NamedTuple):
    """A house edge as an approved sheet prints it."""

    percent: str
    #: Why it differs from the exact edge, or what had to be put right for it to agree.
    finding: str | None

    def agrees(self, house_edge: Fraction) -> bool:
        """Whether the exact edge rounds to this, at as many decimal places as the sheet prints."""
        places = len(self.percent.partition(".")[2])
        return round(house_edge * 100, places) == Fraction(self.percent)


def printed(rules: Rules, spot: str) -> Printed | None:
    """What the game's sheet says of this wager, for a full shoe."""
    for (game, rule), paytables in _PRINTED.items():
        if game == rules.game and rules.spots[spot].note != own_pays.NOTE:
            paytable, shoe = getattr(rules, rule), decks(rules)
            if percent := paytables.get((paytable, spot), {}).get(shoe):
                return Printed(percent, _FINDINGS.get((paytable, shoe)))
    return None


def misprinted() -> Iterator[tuple[Rules, str]]:
    """The rules and the spot of each paytable about which there is a finding."""
    for paytable, shoe in _FINDINGS:
        yield read_rules("high-tie", {"paytable": paytable, "decks": shoe}), "high_tie"
