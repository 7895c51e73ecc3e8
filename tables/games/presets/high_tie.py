"""High Tie Blackjack: a bonus on the first cards, in three versions."""

from collections.abc import Iterator, Mapping
from typing import Literal

from tables.games.blackjack.hand import Showdown
from tables.games.blackjack.rules import BlackjackRules
from tables.games.felt_plan import INSURANCE, MAIN, Paytable, Plan, circle
from tables.games.money import to_one
from tables.games.rules import Offer
from tables.games.sheets import library
from tables.games.spots import Spot

#: For each value of the rule `paytable`: the sheet, and which of its paytables.
SHEETS = {
    "v1-recommended": ("high-tie-1", "recommended"),
    "v1-additional": ("high-tie-1", "additional"),
    "v2": ("high-tie-2", None),
    "v3": ("high-tie-3", None),
}


class HighTie(BlackjackRules, frozen=True, kw_only=True):
    """The table rules of High Tie Blackjack. The paytable also sets the version of the bonus."""

    game = "high-tie"
    title = "High Tie Blackjack"
    cloth = "green"
    design = Plan(
        circles=(MAIN, circle("high_tie", "t", "High", "Tie"), INSURANCE),
        paytables=(Paytable("High Tie", ("high_tie",), column=0),),
    )

    paytable: Literal["v1-recommended", "v1-additional", "v2", "v3"] = "v1-recommended"

    value_labels = {
        **BlackjackRules.value_labels,
        "paytable": {
            "v1-recommended": "Version 1, recommended",
            "v1-additional": "Version 1, additional",
            "v2": "Version 2",
            "v3": "Version 3",
        },
    }

    @classmethod
    def offer(cls, rule: str, chosen: Mapping[str, object]) -> Offer | None:
        if rule != "paytable":
            return super().offer(rule, chosen)
        decks = chosen["decks"]
        if decks in (4, 6, 8):
            return Offer(tuple(SHEETS), "v1-recommended")
        with_decks = f" with {decks} deck{'' if decks == 1 else 's'} (v2 needs 4, 6 or 8)"
        return Offer(tuple(name for name in SHEETS if name != "v2"), "v1-recommended", with_decks)

    @property
    def bonus_needs_peek(self) -> bool:
        return self.paytable != "v2"

    def bonus_spots(self) -> Iterator[Spot[Showdown]]:
        sheet, paytable = SHEETS[self.paytable]
        yield from library.sheet(sheet).spots(self.decks, paytable)

    def summary(self) -> str:
        top = to_one(self.spots["high_tie"].top_odds)
        if self.paytable == "v2":
            wins = "first card matches the dealer's, or makes a blackjack with it"
        elif self.paytable == "v3" or self.decks < 4:
            wins = "first two cards are of one suit, a pair or a blackjack"
        else:
            wins = "first two cards are a pair or a blackjack"
        return f"Bet that your {wins}, for up to {top}."
