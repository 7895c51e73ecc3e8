"""Finding cards that meet a sheet's condition, however seldom a fair deal would.

The search starts from a fair deal and changes one card at a time, keeping the changes that bring it
nearer to the condition. It gives up after a fixed number of changes. For a paytable's row, the
exact odds then say whether any cards make it, and give some that do.
"""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from math import exp
from random import Random
from typing import Any

from tables.games.baccarat.hand import Coup
from tables.games.blackjack.hand import Hand, Showdown
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import DECK, RANKS, SUITS, Card, rank, suit
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets.conditions import tree
from tables.games.sheets.conditions.tree import Condition, Test
from tables.school import hands

#: A test of a finished coup, or of a blackjack deal. A `Condition` sees the dealer's finished hand,
#: and any other test sees only the first two cards.
Wanted = Callable[[Any], bool]

#: So many fair deals are tried first, so that a common hand comes as it would from a shoe.
_FAIR_TRIES = 300
#: The search makes so many fresh starts, with so many changes after each.
_STARTS, _CHANGES = 8, 500
#: A change that takes the cards this much further away is kept about one time in three.
_TOLERANCE = 0.5
#: How many different examples of a row are taken from the exact odds.
_COUNTED_EXAMPLES = 6
_MOST_CARDS = tree.SIZES["hand"][1] + tree.SIZES["dealer"][1]


@dataclass(frozen=True, slots=True)
class RowPaid(Condition):
    """The condition that one row of a spot's paytable, counted from 0, is the one that is paid."""

    spot: str
    row: int


@dataclass(frozen=True, slots=True)
class AnyRowPaid(Condition):
    """The condition that any of these rows is the one that is paid."""

    rows: tuple[RowPaid, ...]


def possible(rules: Rules, wanted: Wanted) -> bool:
    """Whether `find` can deal such cards. A test that is no `Condition` is taken on trust."""
    return not isinstance(wanted, Condition) or example(rules, wanted) is not None


def example(rules: Rules, wanted: Condition, seed: int = 0) -> Any:
    """Return cards that meet the condition, the same ones every time, or None if none is found."""
    found = _searched(_shoe(rules), wanted.test)
    if found is None and isinstance(wanted, RowPaid):
        return _counted(rules, wanted, seed) or _counted(rules, wanted, 0)
    if found is None and isinstance(wanted, AnyRowPaid):
        return next(filter(None, (example(rules, row, seed) for row in wanted.rows)), None)
    return found


def find(rules: Rules, chance: Random, wanted: Wanted) -> Any:
    """Return a `Coup` or a `Showdown` that is `wanted`. If it is `possible`, this does not fail."""
    blackjack = rules if isinstance(rules, BlackjackRules) else None
    if not isinstance(wanted, Condition):
        if blackjack:
            return hands.first_cards(blackjack, chance, wanted)
        return hands.coup(chance, wanted)
    for _ in range(_FAIR_TRIES):
        if wanted(dealt := _deal(blackjack, _fair_cards(blackjack, chance))):
            return dealt
    # A row that one search has missed is taken straight from the exact odds.
    counted = isinstance(wanted, RowPaid | AnyRowPaid) and not _searched(_shoe(rules), wanted.test)
    found = None if counted else _search(blackjack, wanted.test, chance)
    if found := found or example(rules, wanted, chance.randrange(_COUNTED_EXAMPLES)):
        return found
    raise LookupError("No hand of that kind can be dealt.")


def _shoe(rules: Rules) -> BlackjackRules | None:
    """Return only those rules that decide which cards can be dealt. In baccarat, none do."""
    if isinstance(rules, BlackjackRules):
        return BlackjackRules(decks=rules.decks, dealer_hits_soft_17=rules.dealer_hits_soft_17)
    return None


@lru_cache(maxsize=8192)
def _searched(blackjack: BlackjackRules | None, test: Test) -> Coup | Showdown | None:
    return _search(blackjack, test, Random(0))


@lru_cache(maxsize=1024)
def _counted(rules: Rules, wanted: RowPaid, seed: int) -> Coup | Showdown | None:
    from tables.odds.exact import examples  # It loads numpy, which few of the school's pages need.

    with suppress(Refusal):
        return examples.example(rules, rules.spots[wanted.spot], wanted.row, seed)
    return None


def _search(blackjack: BlackjackRules | None, test: Test, chance: Random) -> Coup | Showdown | None:
    return next(filter(None, (_approach(blackjack, test, chance) for _ in range(_STARTS))), None)


def _fair_cards(blackjack: BlackjackRules | None, chance: Random) -> list[Card]:
    if blackjack:
        return chance.sample(DECK * blackjack.decks, _MOST_CARDS)
    return chance.choices(DECK, k=tree.SIZES["both"][1])


def _deal(blackjack: BlackjackRules | None, cards: list[Card]) -> Coup | Showdown:
    """Deal from cards that each have a fixed place, so that changing one moves no other."""
    if not blackjack:
        return hands.drawn_out(iter(cards[:3]), iter(cards[3:]))
    end = 4
    while blackjack.dealer_draws(tuple(cards[2:end])):
        end += 1
    return Showdown(Hand(1, cards=tuple(cards[:2])), tuple(cards[2:end]))


def _approach(
    blackjack: BlackjackRules | None, test: Test, chance: Random
) -> Coup | Showdown | None:
    """Search by simulated annealing, at a fixed temperature."""
    cards = _fair_cards(blackjack, chance)
    dealt = _deal(blackjack, cards)
    distance = _distance(test, dealt)
    for _ in range(_CHANGES):
        if not distance:
            break
        in_reach = len(dealt.dealer) + 3 if isinstance(dealt, Showdown) else len(cards)
        changed = _change(cards, min(in_reach, len(cards)), chance)
        if blackjack and max(Counter(changed).values()) > blackjack.decks:
            continue
        tried = _deal(blackjack, changed)
        further = (far := _distance(test, tried)) - distance
        if further <= 0 or chance.random() < exp(-further / _TOLERANCE):
            cards, dealt, distance = changed, tried, far
    return None if distance else dealt


def _change(cards: list[Card], in_reach: int, chance: Random) -> list[Card]:
    """Give one of the first cards a new rank or a new suit, or make it a copy of another."""
    place = chance.randrange(in_reach)
    new_rank = Card(chance.choice(RANKS) + suit(cards[place]))
    new_suit = Card(rank(cards[place]) + chance.choice(SUITS))
    card = chance.choice((new_rank, new_rank, new_suit, cards[chance.randrange(in_reach)]))
    return [*cards[:place], card, *cards[place + 1 :]]


def _distance(test: Test, dealt: Any, holds: bool = True) -> int:
    """How far the cards are from making a test true, or false. It is 0 only if they do."""
    if isinstance(test, tree.Not):
        return _distance(test.test, dealt, not holds)
    if isinstance(test, tree.And | tree.Or):
        each = (_distance(part, dealt, holds) for part in test.tests)
        return sum(each) if holds == isinstance(test, tree.And) else min(each, default=1)
    if bool(test.value(dealt)) == holds:
        return 0
    return 1 + _shortfall(test, dealt) if holds else 1


def _shortfall(test: Test, dealt: Any) -> int:
    """By how many points, ranks or suits a clause fails, where that can be counted."""
    match test:
        case tree.Compare():
            return abs((test.left.value(dealt) or 0) - (test.right.value(dealt) or 0))
        case tree.Fact("suited", group):
            suits = Counter(map(suit, group.cards(dealt)))
            return suits.total() - max(suits.values(), default=0)
        case tree.All(group, kind):
            return len(group.cards(dealt)) - tree.HowMany(group, kind).value(dealt)
        case tree.Are(group, kinds):
            cards = group.cards(dealt)
            ranks = Counter(kind.rank for kind in kinds) - Counter(map(rank, cards))
            return ranks.total() + sum(not any(k.fits(card) for k in kinds) for card in cards)
    return 0
