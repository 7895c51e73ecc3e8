"""High Tie Blackjack: a bonus on the first cards, in three versions."""

from collections.abc import Callable, Iterator, Mapping
from typing import Literal

from tables.games.blackjack.hand import Showdown, natural
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Cards, rank, spoken, suited
from tables.games.money import to_one
from tables.games.rules import Offer
from tables.games.spots import Spot, pays

Outcomes = dict[str, Callable[[Showdown], bool]]


def _pair(cards: Cards) -> bool:
    """Whether two cards are equal in rank. A king and a queen may be split, but are no pair."""
    return rank(cards[0]) == rank(cards[1])


def _suited_blackjack(cards: Cards) -> bool:
    return natural(cards) and suited(cards)


def _first_cards(showdown: Showdown) -> Cards:
    return showdown.hand.cards[0], showdown.dealer[0]


VERSION_1: Outcomes = {
    "High Tie": lambda s: natural(s.hand.cards) and natural(s.dealer),
    "Suited blackjack": lambda s: _suited_blackjack(s.hand.cards),
    "Suited pair": lambda s: _pair(s.hand.cards) and suited(s.hand.cards),
    "Blackjack": lambda s: natural(s.hand.cards),
    "Pair": lambda s: _pair(s.hand.cards),
    "Two suited cards": lambda s: suited(s.hand.cards),
}
VERSION_2: Outcomes = {
    "Match": lambda s: s.hand.cards[0] == s.dealer[0],
    "Tie": lambda s: _pair(_first_cards(s)),
    "Blackjack": lambda s: natural(_first_cards(s)),
}
VERSION_3: Outcomes = {
    "Suited High Tie": lambda s: _suited_blackjack(s.hand.cards) and _suited_blackjack(s.dealer),
    "High Tie": VERSION_1["High Tie"],
    "Suited blackjack": VERSION_1["Suited blackjack"],
    "Blackjack": VERSION_1["Blackjack"],
    "Suited or a pair": lambda s: suited(s.hand.cards) or _pair(s.hand.cards),
}

_SHOE_SIZES = (4, 6, 8)
#: Each paytable's outcomes, and their odds for each size of shoe. None is a row left out.
PAYTABLES: dict[str, tuple[Outcomes, dict[int, tuple[int | None, ...]]]] = {
    "v1-recommended": (
        VERSION_1,
        {1: (25, 10, None, 3, 2, 1), 2: (25, 6, 4, 3, 2, 1)}
        | dict.fromkeys(_SHOE_SIZES, (50, 15, 10, 6, 3, None)),
    ),
    "v1-additional": (
        VERSION_1,
        {1: (15, 8, None, 4, 2, 1), 2: (15, 5, 6, 3, 2, 1)}
        | dict.fromkeys(_SHOE_SIZES, (25, 15, 12, 6, 3, None)),
    ),
    "v2": (VERSION_2, dict.fromkeys(_SHOE_SIZES, (16, 5, 5))),
    "v3": (VERSION_3, dict.fromkeys((1, 2, *_SHOE_SIZES), (100, 20, 8, 3, 1))),
}
_RECONSTRUCTED = (
    "Reconstructed paytable: only its top pay is legible in our copy of the approved sheet."
)
_ON_TWO_CARDS = "It pays on the first two cards. High Tie is a blackjack for the dealer too."
_ON_FIRST_CARDS = (
    "It sets the hand's first card against the dealer's face-up card. "
    "A Match is the same rank and suit, and a Tie the same rank."
)


class HighTie(BlackjackRules, frozen=True, kw_only=True):
    """The table rules of High Tie Blackjack. The paytable also sets the version of the bonus."""

    game = "high-tie"
    title = "High Tie Blackjack"

    paytable: Literal["v1-recommended", "v1-additional", "v2", "v3"] = "v1-recommended"

    @classmethod
    def offer(cls, rule: str, chosen: Mapping[str, object]) -> Offer | None:
        if rule != "paytable":
            return super().offer(rule, chosen)
        decks = chosen["decks"]
        approved = tuple(name for name, (_, odds) in PAYTABLES.items() if decks in odds)
        with_decks = f" with {decks} deck{'' if decks == 1 else 's'} (v2 needs 4, 6 or 8)"
        return Offer(approved, approved[0], "" if "v2" in approved else with_decks)

    @property
    def bonus_needs_peek(self) -> bool:
        return self.paytable != "v2"

    def summary(self) -> str:
        top = to_one(self.spots["high_tie"].top_odds)
        on = "first two cards" if self.bonus_needs_peek else "first card matching the dealer's"
        return f"Version {self.paytable[1]}: a bonus on your {on}, for up to {top}."

    def bonus_spots(self) -> Iterator[Spot[Showdown]]:
        outcomes, by_decks = PAYTABLES[self.paytable]
        rows = zip(outcomes.items(), by_decks[self.decks], strict=True)
        yield Spot(
            "high_tie",
            "High Tie",
            _ON_TWO_CARDS if self.bonus_needs_peek else _ON_FIRST_CARDS,
            tuple(pays(outcome, odds, holds) for (outcome, holds), odds in rows if odds),
            self._facts,
            bonus=True,
            note=_RECONSTRUCTED if (self.paytable, self.decks) == ("v1-additional", 1) else None,
        )

    def _facts(self, showdown: Showdown) -> str:
        if not self.bonus_needs_peek:
            return f"The first cards are {spoken(_first_cards(showdown))}."
        both = natural(showdown.hand.cards) and natural(showdown.dealer)
        dealer = f", and the dealer has {spoken(showdown.dealer)}" if both else ""
        return f"The first two cards are {spoken(showdown.hand.cards)}{dealer}."
