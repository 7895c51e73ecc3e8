"""A condition as a tree of values, and what each node comes to in one round.

There are three kinds of node. A `Group` gives cards. A `Number` gives a whole number, or None where
it is about an empty group. A `Test` gives true or false. `dealt` is a baccarat `Coup` or a
blackjack `Showdown`.
"""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from tables.games.cards import SUITS, Card, Cards, rank, suit
from tables.games.sheets.conditions.facts import Definition

#: The fewest and the most cards in each whole group.
SIZES = {
    "player": (2, 3),
    "banker": (2, 3),
    "both": (4, 6),
    "winner": (2, 6),
    "hand": (2, 2),
    "dealer": (2, 13),
}
COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


@dataclass(frozen=True, slots=True)
class Whole:
    """A group that has a name of its own: one of the keys of `SIZES`."""

    name: str

    def cards(self, dealt: Any) -> Cards:
        name = dealt.winner if self.name == "winner" else self.name
        found: Cards
        if name == "player":
            found = dealt.player
        elif name == "banker":
            found = dealt.banker
        elif name == "hand":
            found = dealt.hand.cards[:2]
        elif name == "dealer":
            found = dealt.dealer
        else:
            in_turn = zip_longest(dealt.player, dealt.banker)
            found = tuple(card for turn in in_turn for card in turn if card is not None)
        return found

    @property
    def sizes(self) -> tuple[int, int]:
        return SIZES[self.name]


@dataclass(frozen=True, slots=True)
class Part:
    """Some of a group's cards, by their places, as in a slice."""

    group: "Group"
    start: int
    stop: int

    def cards(self, dealt: Any) -> Cards:
        return self.group.cards(dealt)[self.start : self.stop]

    @property
    def sizes(self) -> tuple[int, int]:
        fewest, most = (len(range(size)[self.start : self.stop]) for size in self.group.sizes)
        return fewest, most


@dataclass(frozen=True, slots=True)
class Joined:
    """One group's cards, and then another's."""

    left: "Group"
    right: "Group"

    def cards(self, dealt: Any) -> Cards:
        return self.left.cards(dealt) + self.right.cards(dealt)

    @property
    def sizes(self) -> tuple[int, int]:
        fewest, most = map(operator.add, self.left.sizes, self.right.sizes)
        return fewest, most


Group = Whole | Part | Joined


@dataclass(frozen=True, slots=True)
class Kind:
    """A kind of card: one rank or any, in some suits or all."""

    rank: str | None = None
    suits: str = SUITS

    def fits(self, card: Card) -> bool:
        return self.rank in (None, rank(card)) and suit(card) in self.suits


@dataclass(frozen=True, slots=True)
class Like:
    """The kind of another card of the round: its rank, and perhaps its suit too."""

    card: Group
    with_suit: bool

    def kind(self, dealt: Any) -> Kind:
        """If that card was not drawn, this is a kind that no card fits."""
        for card in self.card.cards(dealt):
            return Kind(rank(card), suit(card) if self.with_suit else SUITS)
        return Kind(suits="")


@dataclass(frozen=True, slots=True)
class Fact:
    """One of `facts.FACTS`, about a group. It is a test or a number, as its definition says."""

    name: str
    group: Group
    definition: Definition = field(repr=False)

    def value(self, dealt: Any) -> int | None:
        if cards := self.group.cards(dealt):
            return self.definition.of(cards)
        if self.definition.test:
            return False
        return 0 if self.name == "count" else None


@dataclass(frozen=True, slots=True)
class HowMany:
    """The number of a group's cards that are of a kind."""

    group: Group
    kind: Kind | Like

    def value(self, dealt: Any) -> int:
        return sum(_fitting(self, dealt))


@dataclass(frozen=True, slots=True)
class All:
    """The test that a group has cards, and that all are of a kind."""

    group: Group
    kind: Kind | Like

    def value(self, dealt: Any) -> bool:
        fitting = _fitting(self, dealt)
        return bool(fitting) and all(fitting)


def _fitting(node: HowMany | All, dealt: Any) -> list[bool]:
    kind = node.kind.kind(dealt) if isinstance(node.kind, Like) else node.kind
    return [kind.fits(card) for card in node.group.cards(dealt)]


@dataclass(frozen=True, slots=True)
class Are:
    """The test that a group is exactly these cards or ranks, in any order."""

    group: Group
    kinds: tuple[Kind, ...]

    def value(self, dealt: Any) -> bool:
        left = list(self.group.cards(dealt))
        # Named cards choose first, so that a bare rank does not take one that they need.
        for kind in sorted(self.kinds, key=lambda kind: len(kind.suits)):
            card = next(filter(kind.fits, left), None)
            if card is None:
                return False
            left.remove(card)
        return not left


@dataclass(frozen=True, slots=True)
class Result:
    """The test that a coup was won by `player` or `banker`, or was a `tie`."""

    winner: str

    def value(self, dealt: Any) -> bool:
        return bool(dealt.winner == self.winner)


@dataclass(frozen=True, slots=True)
class Constant:
    """A whole number as written, or the value of a node that has been worked out."""

    number: int | None

    def value(self, dealt: Any) -> int | None:
        return self.number


@dataclass(frozen=True, slots=True)
class Sum:
    """One number plus or minus another."""

    left: "Number"
    sign: int
    right: "Number"

    def value(self, dealt: Any) -> int | None:
        left, right = self.left.value(dealt), self.right.value(dealt)
        return None if left is None or right is None else left + self.sign * right


@dataclass(frozen=True, slots=True)
class Compare:
    """A comparison of two numbers. It is false if either is about an empty group."""

    left: "Number"
    #: One of the keys of `COMPARISONS`.
    sign: str
    right: "Number"

    def value(self, dealt: Any) -> bool:
        left, right = self.left.value(dealt), self.right.value(dealt)
        return left is not None and right is not None and COMPARISONS[self.sign](left, right)


@dataclass(frozen=True, slots=True)
class Not:
    test: "Test"

    def value(self, dealt: Any) -> bool:
        return not self.test.value(dealt)


@dataclass(frozen=True, slots=True)
class And:
    tests: tuple["Test", ...]

    def value(self, dealt: Any) -> bool:
        return all(test.value(dealt) for test in self.tests)


@dataclass(frozen=True, slots=True)
class Or:
    tests: tuple["Test", ...]

    def value(self, dealt: Any) -> bool:
        return any(test.value(dealt) for test in self.tests)


#: The nodes that look at the round. Every other number or test is made from these.
Leaf = Fact | HowMany | All | Are | Result
Number = Fact | HowMany | Constant | Sum
Test = Fact | All | Are | Result | Constant | Compare | Not | And | Or
Node = Number | Test


@dataclass(frozen=True, slots=True)
class Condition:
    """A test in the form that a paytable's line takes: a function of the round."""

    test: Test

    def __call__(self, dealt: Any) -> bool:
        return bool(self.test.value(dealt))


def part(group: Group, start: int, stop: int) -> Group:
    """Part of a group, in its simplest form: `hand.first_two` is `hand`."""
    if start == 0 and stop >= group.sizes[1]:
        return group
    if isinstance(group, Part):
        return Part(group.group, group.start + start, min(group.stop, group.start + stop))
    return Part(group, start, stop)


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Sum() | Compare():
            return node.left, node.right
        case Not():
            return (node.test,)
        case And() | Or():
            return node.tests
    return ()


def leaves(*nodes: Node) -> Iterator[Leaf]:
    for node in nodes:
        if isinstance(node, Leaf):
            yield node
        else:
            yield from leaves(*children(node))


def groups(leaf: Leaf) -> tuple[Group, ...]:
    """The groups whose cards a leaf looks at."""
    match leaf:
        case Result():
            return (Whole("both"),)
        case HowMany(kind=Like(card)) | All(kind=Like(card)):
            return leaf.group, card
    return (leaf.group,)


def reads_suits(leaf: Leaf) -> bool:
    match leaf:
        case Fact():
            return leaf.definition.reads in ("color", "suit")
        case Are():
            return any(kind.suits != SUITS for kind in leaf.kinds)
        case HowMany(kind=kind) | All(kind=kind):
            return kind.with_suit if isinstance(kind, Like) else kind.suits != SUITS
    return False
