"""The facts that a condition can ask about a group of cards, such as its total.

No fact here depends on the order of the cards. One that is about a group's first two cards is
given only those.
"""

from collections import Counter
from collections.abc import Callable
from typing import Literal, NamedTuple

from tables.games.baccarat import hand as baccarat
from tables.games.blackjack import hand as blackjack
from tables.games.cards import Card, Cards, pips, rank, suit, suited

Family = Literal["baccarat", "blackjack"]

#: The ranks as conditions number them, with the ace high.
RANK_NUMBERS = {name: number for number, name in enumerate("23456789TJQKA", start=2)}
COLORS = {"red": "HD", "black": "SC"}


class Definition(NamedTuple):
    """How one fact is worked out, and what it looks at."""

    #: Its value for a group that is not empty.
    of: Callable[[Cards], int]
    #: True for a yes-or-no fact, and False for a number.
    test: bool
    #: As much as it looks at of each card. Cards that agree in that are alike to it.
    reads: Literal["nothing", "pips", "rank", "color", "suit"]
    #: It is about the group's first two cards, and is false with fewer.
    first_two: bool = False
    #: For a number that is always within a range that a writer may forget: that range.
    within: range | None = None


def rank_number(card: Card) -> int:
    return RANK_NUMBERS[rank(card)]


def _straight(cards: Cards) -> bool:
    ace_high = set(map(rank_number, cards))
    ace_low = {1 if number == RANK_NUMBERS["A"] else number for number in ace_high}
    runs = (max(numbers) - min(numbers) + 1 for numbers in (ace_high, ace_low))
    return len(ace_high) == len(cards) and len(cards) in runs


def _of_a_kind(cards: Cards) -> int:
    return max(Counter(map(rank, cards)).values())


def _same_color(cards: Cards) -> bool:
    return len({suit(card) in COLORS["red"] for card in cards}) == 1


def _pair(cards: Cards) -> bool:
    return len(cards) == 2 and rank(cards[0]) == rank(cards[1])


def _natural(cards: Cards) -> bool:
    return len(cards) == 2 and baccarat.total(cards) >= 8


_RANKS, _POINTS = range(2, 15), range(10)
_IN_EVERY_GAME = {
    "count": Definition(len, False, "nothing"),
    "pair": Definition(_pair, True, "rank", first_two=True),
    "of_a_kind": Definition(_of_a_kind, False, "rank"),
    "suited": Definition(suited, True, "suit"),
    "same_color": Definition(_same_color, True, "color"),
    "straight": Definition(_straight, True, "rank"),
    "rank": Definition(lambda cards: rank_number(cards[0]), False, "rank", within=_RANKS),
    "high_rank": Definition(lambda cs: max(map(rank_number, cs)), False, "rank", within=_RANKS),
    "low_rank": Definition(lambda cs: min(map(rank_number, cs)), False, "rank", within=_RANKS),
}
FACTS: dict[Family, dict[str, Definition]] = {
    "baccarat": {
        "total": Definition(baccarat.total, False, "pips", within=_POINTS),
        "highest": Definition(
            lambda cards: max(map(baccarat.points, cards)), False, "pips", within=_POINTS
        ),
        "natural": Definition(_natural, True, "pips", first_two=True),
        **_IN_EVERY_GAME,
    },
    "blackjack": {
        "total": Definition(lambda cards: blackjack.count(cards).total, False, "pips"),
        "hard_total": Definition(lambda cards: sum(map(pips, cards)), False, "pips"),
        "blackjack": Definition(blackjack.natural, True, "pips", first_two=True),
        "busts": Definition(lambda cards: blackjack.count(cards).total > 21, True, "pips"),
        **_IN_EVERY_GAME,
    },
}
