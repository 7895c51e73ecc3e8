"""What a wager's conditions read: which places of the deal, and how much of each card."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product
from typing import Any, NamedTuple

from tables.games.blackjack.hand import Hand
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import DECK, RANKS, SUITS, Card, Cards, pips, rank, suit
from tables.games.rules import Rules
from tables.games.sheets.conditions import tree
from tables.games.sheets.conditions.facts import COLORS
from tables.games.sheets.conditions.tree import Group, Leaf, Test
from tables.games.sheets.sheet import tests_of
from tables.games.spots import Spot

Places = tuple[int, ...]
#: The most cards in a coup, and in a seat's first two with the dealer's finished hand.
LONGEST_COUP, LONGEST_SHOWDOWN = tree.SIZES["both"][1], 2 + tree.SIZES["dealer"][1]


class Layout(NamedTuple):
    """A round with numbered places where its cards would be. A `Group` can pick its own from it.

    Places 0 and 1 are Player's or the seat's, and 2 and 3 are Banker's or the dealer's. In baccarat
    4 is Player's third card and 5 is Banker's. In blackjack the dealer's draws follow from 4 on.
    Every order of a shoe is as likely as any other, so the real order of dealing does not matter.
    """

    player: Places
    banker: Places
    winner: str = ""

    @property
    def hand(self) -> Hand:
        cards: Any = self.player
        return Hand(0, cards=cards)

    @property
    def dealer(self) -> Places:
        return self.banker


FIRST_FOUR = Layout((0, 1), (2, 3))
WINNERS = "player", "banker", "tie"
COUPS = [Layout(*c) for c in product([(0, 1), (0, 1, 4)], [(2, 3), (2, 3, 5)], WINNERS)]
SHOWDOWNS = [Layout((0, 1), tuple(range(2, end))) for end in range(4, LONGEST_SHOWDOWN + 1)]


@lru_cache(maxsize=4096)
def places(group: Group, layout: Layout) -> Places:
    found: Any = group.cards(layout)
    return tuple(found)


def compared_card(leaf: Leaf) -> tree.Like | None:
    """The other card of the round that a leaf compares its group with, if there is one."""
    if isinstance(leaf, tree.HowMany | tree.All) and isinstance(leaf.kind, tree.Like):
        return leaf.kind
    return None


_READS: dict[str, Callable[[Card], Hashable]] = {
    "nothing": lambda _: None,
    "pips": pips,
    "rank": rank,
    "color": lambda card: suit(card) in COLORS["red"],
    "suit": suit,
}


def seen(leaf: Leaf, card: Card) -> Hashable:
    """As much of a card as a leaf looks at. Cards that agree in it are alike to the leaf."""
    match leaf:
        case tree.Fact():
            return _READS[leaf.definition.reads](card)
        case tree.Result():
            return pips(card)
        case tree.Are():
            return tuple(kind.fits(card) for kind in dict.fromkeys(leaf.kinds))
    if isinstance(leaf.kind, tree.Like):
        return card if leaf.kind.with_suit else rank(card)
    return leaf.kind.fits(card)


def first_alike(keys: Iterable[Hashable]) -> tuple[int, ...]:
    """For each key, the index of the first that equals it."""
    firsts: dict[Hashable, int] = {}
    return tuple(firsts.setdefault(key, index) for index, key in enumerate(keys))


@dataclass(frozen=True)
class Conditions:
    """The conditions of a wager's lines, with all else that its counts depend on but the shoe."""

    baccarat: bool
    tests: tuple[Test, ...]
    hits_soft_17: bool = False

    @classmethod
    def of(cls, rules: Rules, spot: Spot[Any]) -> "Conditions | None":
        """None for a spot whose lines are Python functions."""
        return cls.for_table(rules, tests) if (tests := tests_of(spot)) else None

    @classmethod
    def for_table(cls, rules: Rules, tests: tuple[Test, ...]) -> "Conditions":
        if not isinstance(rules, BlackjackRules):
            return cls(True, tests)
        found = cls(False, tests)
        return cls(False, tests, True) if rules.dealer_hits_soft_17 and found.reads_draws else found

    @cached_property
    def leaves(self) -> list[Leaf]:
        return list(dict.fromkeys(tree.leaves(*self.tests)))

    @cached_property
    def groups(self) -> list[Group]:
        return list(dict.fromkeys(group for leaf in self.leaves for group in tree.groups(leaf)))

    @cached_property
    def reads_draws(self) -> bool:
        """Whether the first four cards are not all that the conditions look at."""
        layouts = COUPS if self.baccarat else SHOWDOWNS
        return any(len({places(group, each) for each in layouts}) > 1 for group in self.groups)

    @property
    def layouts(self) -> list[Layout]:
        if not self.reads_draws:
            return [FIRST_FOUR]
        return COUPS if self.baccarat else SHOWDOWNS

    @property
    def cards(self) -> int:
        """How many of the shoe's next cards make one combination."""
        if self.baccarat:
            return LONGEST_COUP
        return LONGEST_SHOWDOWN if self.reads_draws else 4

    @cached_property
    def ranks(self) -> tuple[int, ...]:
        """For each rank, the first of the ranks that are alike to it. Each is an index in RANKS."""
        return first_alike(
            (self.reads_draws and pips(DECK[n]), self._seen(DECK[n :: len(RANKS)]))
            for n in range(len(RANKS))
        )

    @cached_property
    def suits(self) -> tuple[int, ...]:
        """The same for suits."""
        return first_alike(self._seen(tuple(c for c in DECK if suit(c) == s)) for s in SUITS)

    def blocks(self, hand: Places) -> tuple[Places, ...]:
        """Split a hand's places into sets within which the order of the cards does not matter."""

        def alike(one: int, another: int) -> bool:
            return all(
                (held := places(group, layout)).count(one) == held.count(another)
                for layout in self.layouts
                if another in layout.player + layout.banker
                for group in self.groups
            )

        firsts = [next(first for first in hand if alike(first, place)) for place in hand]
        return tuple(
            tuple(place for place, own in zip(hand, firsts, strict=True) if own == first)
            for first in dict.fromkeys(firsts)
        )

    def read(self, among: Places) -> Places:
        """Those of these places that some condition looks at."""
        read = {p for group in self.groups for each in self.layouts for p in places(group, each)}
        return tuple(place for place in among if place in read)

    def _seen(self, cards: Cards) -> Hashable:
        return tuple(seen(leaf, card) for leaf in self.leaves for card in cards)
