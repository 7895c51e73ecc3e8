"""When a blackjack wager is settled: at the first moment when the cards in sight always decide it.

To find that out, each hole card is tried under each up card. The facts that those cards give are
put into the wager's conditions, and what is left is tried with each of the seat's hands. Whatever
cannot be shown to be decided early is settled late, which is always safe.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product
from typing import Any

from tables.games.blackjack.hand import Hand, Showdown, count, natural
from tables.games.cards import DECK, RANKS, Card, Cards, pips
from tables.games.sheets.conditions import tree
from tables.games.sheets.conditions.facts import FACTS
from tables.games.sheets.conditions.tree import Constant, Group, Leaf, Node, Test
from tables.games.spots import Moment

#: The search gives up after working out this many nodes, so that it cannot stall the tables.
MOST_STEPS = 150_000

HIDDEN = {"hole", "draw"}
DEALER_HAS_BLACKJACK = tree.Fact(
    "blackjack", tree.Part(tree.Whole("dealer"), 0, 2), FACTS["blackjack"]["blackjack"]
)

_MOST_CARDS = tree.SIZES["dealer"][1]
_NOT_KNOWN: Any = None
_Rows = tuple[Node, ...]


def places(group: Group) -> set[str]:
    """Which cards a group can hold: any of `hand`, `up`, `hole` and `draw`."""
    hand: Any = ("hand", "hand")
    dealer: Any = ("up", "hole", "draw", "draw")
    lengths = range(2, len(dealer) + 1)
    return {c for n in lengths for c in group.cards(Showdown(Hand(0, cards=hand), dealer[:n]))}


@lru_cache(maxsize=4096)
def reads(leaf: Leaf) -> frozenset[str]:
    return frozenset(place for group in tree.groups(leaf) for place in places(group))


def reads_hidden(leaf: Leaf) -> bool:
    return bool(reads(leaf) & HIDDEN)


def completed(showdown: Showdown) -> Showdown:
    """The round with a made-up hand for a dealer who shows only the up card.

    A wager that is settled that early comes out the same whatever the dealer holds. Judging it
    against these cards, and not the real ones, means that it cannot give the hole card away.
    """
    dealer = showdown.dealer
    if len(dealer) > 1:
        return showdown
    dealer += (Card("9S" if pips(dealer[0]) == 1 else "KS"),)
    if count(dealer).total < 17:
        dealer += (Card("KS"),)
    return Showdown(showdown.hand, dealer)


def moment(tests: Sequence[Test], decks: int, draws: Callable[[Cards], bool]) -> Moment:
    """The moment of a wager with these rows. `draws` says whether the dealer takes another card."""
    if not any(map(reads_hidden, tree.leaves(*tests))):
        return "deal"
    try:
        return _Search(tuple(tests), decks, draws).moment()
    except TimeoutError:
        return "draw"


class _Search:
    def __init__(self, rows: _Rows, decks: int, draws: Callable[[Cards], bool]) -> None:
        self._rows, self._draws, self._steps = rows, draws, 0
        self._leaves = list(dict.fromkeys(tree.leaves(*rows)))
        suits = any(map(tree.reads_suits, self._leaves))
        # Aces and tens come first, since a wager that waits for the peek shows it under those.
        self._deck = sorted(DECK if suits else DECK[: len(RANKS)], key=lambda c: pips(c) % 10)
        self._hands = list(product(self._deck, repeat=2))
        if suits and decks == 1:
            self._hands = [(one, another) for one, another in self._hands if one != another]
        self._tried: dict[object, bool] = {}

    def moment(self) -> Moment:
        by_up_card = [[(up, hole) for hole in self._deck] for up in self._deck]
        # A wager that asks only whether the dealer has blackjack needs nothing after the peek.
        simple = all(leaf == DEALER_HAS_BLACKJACK for leaf in filter(reads_hidden, self._leaves))
        for starts in [] if simple else by_up_card:
            if not self._decided([cards for cards in starts if not natural(cards)]):
                return "draw"
        peeked_at = (starts for starts in by_up_card if any(map(natural, starts)))
        try:
            return "deal" if all(map(self._decided, peeked_at)) else "peek"
        except TimeoutError:
            return "peek"

    def _decided(self, starts: Sequence[Cards]) -> bool:
        """Whether every hand hits one row, whichever of these two cards the dealer starts with."""
        own = [leaf for leaf in self._leaves if "hand" not in reads(leaf)]
        mixed = {leaf for leaf in self._leaves if "hand" in reads(leaf) and reads_hidden(leaf)}
        # One dealer's hand for each different thing that is left to ask.
        left: dict[tuple[_Rows, Cards], Cards] = {}
        seen = set()
        for dealer in (cards for start in starts for cards in self._finished(start)):
            known = self._known(own, (_NOT_KNOWN, _NOT_KNOWN), dealer)
            key = tuple(map(known.get, own)), tuple(leaf in known for leaf in own)
            if mixed or key not in seen:
                seen.add(key)
                rows = self._simplified_rows(self._rows, known)
                left[rows, dealer if mixed & set(tree.leaves(*rows)) else ()] = dealer
        asked = list(dict.fromkeys(leaf for rows, _ in left for leaf in tree.leaves(*rows)))
        if len(left) == 1 and not any(map(reads_hidden, asked)):
            return True
        # If nothing left looks at the up card, the answer holds under other up cards too.
        case = (*left, starts[0][0] if any("up" in reads(leaf) for leaf in asked) else None)
        if case not in self._tried:
            self._tried[case] = all(self._one_row(left, asked, hand) for hand in self._hands)
        return self._tried[case]

    def _one_row(
        self, left: Mapping[tuple[_Rows, Cards], Cards], asked: list[Leaf], hand: Cards
    ) -> bool:
        found = {
            self._simplified_rows(rows, self._known(asked, hand, dealer))
            for (rows, _), dealer in left.items()
        }
        return len(found) == 1 and not any(tree.leaves(*found.pop()))

    def _finished(self, start: Cards) -> Iterator[Cards]:
        """The dealer's finished hands from two cards, with draws that are not known."""
        if not self._draws(start):
            yield start
            return
        counted = any(_is_count(leaf) and "draw" in reads(leaf) for leaf in self._leaves)
        for drawn in range(1, _MOST_CARDS - 1 if counted else 2):
            yield start + (_NOT_KNOWN,) * drawn

    def _known(self, leaves: list[Leaf], hand: Cards, dealer: Cards) -> dict[Leaf, int | None]:
        """The value of each of these leaves that the known cards give."""
        self._spend(len(leaves))
        dealt = Showdown(Hand(0, cards=hand), dealer)
        return {
            leaf: leaf.value(dealt)
            for leaf in leaves
            if _is_count(leaf) or all(all(group.cards(dealt)) for group in tree.groups(leaf))
        }

    def _simplified_rows(self, rows: _Rows, known: Mapping[Leaf, int | None]) -> _Rows:
        """The rows with these values put in, as far as the first that is sure to hold."""
        left = []
        for row in rows:
            left.append(self._simplified(row, known))
            if left[-1] == Constant(True):
                break
        return tuple(left)

    def _simplified(self, node: Any, known: Mapping[Leaf, int | None]) -> Any:
        self._spend(1)
        if isinstance(node, Leaf):
            return Constant(known[node]) if node in known else node
        parts = []
        deciding = Constant(isinstance(node, tree.Or))
        for child in tree.children(node):
            parts.append(self._simplified(child, known))
            if isinstance(node, tree.And | tree.Or) and parts[-1] == deciding:
                return deciding
        still_open = tuple(part for part in parts if not isinstance(part, Constant))
        if isinstance(node, tree.And | tree.Or):
            node = replace(node, tests=still_open)
        elif isinstance(node, tree.Not):
            node = tree.Not(*parts)
        elif parts:
            node = replace(node, left=parts[0], right=parts[1])
        return node if still_open else Constant(node.value(None))

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MOST_STEPS:
            raise TimeoutError


def _is_count(leaf: Leaf) -> bool:
    return isinstance(leaf, tree.Fact) and leaf.name == "count"
