"""Counting the blackjack wagers that the first four cards decide."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any, NoReturn

import numpy as np

from tables.games.blackjack.hand import Hand, Showdown
from tables.games.cards import DECK, RANKS, SUITS, Card, Cards, rank, suited
from tables.games.sheets.conditions.tree import Test
from tables.games.sheets.sheet import tests_of
from tables.games.spots import Spot
from tables.odds.composition import Composition
from tables.odds.exact.partial_cards import Asked, Partial, Runner, Uncountable, Unseen
from tables.odds.exact.tally import PAYTABLES_KEPT, Draws, Floats, Ints, Outcomes
from tables.odds.exact.trees.filling import ANY, first_four_deals

#: The kinds of card, by what is known of one, narrowest first: all of it, its rank, or nothing.
_KINDS = (*DECK, *RANKS, "")
_ANY, _ACE = _KINDS.index(""), _KINDS.index("A")
_WITHIN = np.array([[narrow.startswith(wide) for wide in _KINDS] for narrow in _KINDS])
_OF_CARDS = _WITHIN[: len(DECK)].astype(float)
#: For each kind that is not yet one card: the kinds that it splits into when a paytable asks more.
_NARROWER = {_ANY: [_KINDS.index(name) for name in RANKS]} | {
    _KINDS.index(name): [n for n, card in enumerate(DECK) if rank(card) == name] for name in RANKS
}
#: Each kind in the next suit. `DECK` is in suits, so that is thirteen cards on.
_NEXT_SUIT = np.array([*np.roll(range(len(DECK)), -len(RANKS)), *range(len(DECK), len(_KINDS))])


class _SuitHidden(Unseen):
    """Stands in for a known card. Of its suit, it says only whether it matches another card's."""

    __slots__ = ("card",)

    def __init__(self, place: int, card: Card) -> None:
        super().__init__(place, rank(card))
        self.card = card

    def suited(self, cards: Cards) -> bool:
        return suited(map(self._shown, cards))

    def __eq__(self, other: object) -> bool:
        return self.card == self._shown(other)

    def __hash__(self, *_: object) -> NoReturn:
        self._ask()

    def _shown(self, other: object) -> Card:
        if not isinstance(other, _SuitHidden):
            (other if isinstance(other, Unseen) else self)._ask()
        return other.card


class _FirstCards(Partial):
    """Stands in for a hand as it was dealt, at any seat and whatever its player has said."""

    __slots__ = ("cards",)
    stands_for = Hand
    place, split = 0, False

    def __init__(self, cards: Cards) -> None:
        self.cards = cards


class _NamesASuit(Exception):
    """Raised when a paytable looks at which suit a card is, so suits cannot be treated alike."""


class BlackjackTally:
    """The `Tally` for blackjack wagers that the first four cards decide."""

    def __init__(self, spots: Sequence[Outcomes]) -> None:
        self._spots = [terms_of(spot) for spot in spots]

    def count(self, shoe: Composition) -> Floats:
        held = shoe @ _OF_CARDS
        return np.concatenate([matrix @ draws.ways(held) for matrix, draws in self._spots])


@lru_cache(maxsize=PAYTABLES_KEPT)
def terms_of(outcomes: Outcomes) -> tuple[Floats, Draws]:
    """Reduce a paytable to a matrix and the distinct draws of four kinds of card.

    The matrix says how many deals of each draw hit each line. A paytable with a line that four
    cards cannot make is `Uncountable`.
    """
    spot = outcomes.spot
    found = _tree_deals(tests) if (tests := tests_of(spot)) else _function_deals(spot)
    shape = (len(_KINDS),) * 4
    codes = np.ravel_multi_index(tuple(np.sort(found[:, 1:]).T), shape)
    terms, term = np.unique(codes, return_inverse=True)
    matrix = np.zeros((outcomes.rows, len(terms)))
    np.add.at(matrix, (found[:, 0], term), 1)
    return matrix, Draws(np.column_stack(np.unravel_index(terms, shape)), within=_WITHIN)


def _tree_deals(tests: tuple[Test, ...]) -> Ints:
    """What `_deals` gives, for a sheet's wager."""
    lines, ranks, suits = first_four_deals(tests)
    kinds = np.where(suits == ANY, len(DECK) + ranks, suits * len(RANKS) + ranks)
    return np.column_stack([lines, np.where(ranks == ANY, _ANY, kinds)])


def _function_deals(spot: Spot[Any]) -> Ints:
    """What `_deals` gives, once it is sure that the first four cards can make every line."""
    found = _deals(spot)
    for number in sorted(set(range(len(spot.lines))) - set(found[:, 0].tolist())):
        # No deal hit this line. That is fine if a better line always holds too, so try it alone.
        # If it still never holds, it must depend on a later card.
        line = spot.lines[number]
        if _deals(replace(spot, lines=(line,)))[:, 0].all():
            raise Uncountable(
                f"the odds count only the first four cards, which never make “{line.outcome}”"
            )
    return found


def _deals(spot: Spot[Any]) -> Ints:
    """Every deal that the paytable tells apart, as a row: its line, then its four kinds of card."""
    try:
        found = np.array(list(_settled(spot, suits_alike=True)))
    except _NamesASuit:
        return np.array(list(_settled(spot, suits_alike=False)))
    # `_settled` took the first suit that was asked for to be spades. Add the other three.
    rotated = found[found[:, 1:].min(axis=1) < len(DECK)]
    for _ in SUITS[1:]:
        rotated[:, 1:] = _NEXT_SUIT[rotated[:, 1:]]
        found = np.vstack([found, rotated])
    return found


def _settled(spot: Spot[Any], suits_alike: bool) -> Iterator[tuple[int, ...]]:
    """Run the paytable on each deal. With `suits_alike`, the first suit asked for is spades."""
    runner, stand_ins = Runner(spot), _stand_ins(suits_alike)
    # The one wager that is not made before the deal is insurance, which comes under an ace.
    waiting: list[tuple[int, ...]] = [(_ANY, _ANY, _ANY if spot.opening else _ACE, _ANY)]
    while waiting:
        kinds = waiting.pop()
        cards = tuple(map(list.__getitem__, stand_ins, kinds))
        hand: Any = _FirstCards(cards[:2])
        try:
            yield runner.line(Showdown(hand, cards[2:])), *kinds
        except Asked as asked:
            place = asked.question
            if kinds[place] < len(DECK):
                raise _NamesASuit from None
            before, after = kinds[:place], kinds[place + 1 :]
            answers = _NARROWER[kinds[place]]
            if suits_alike and kinds[place] != _ANY and min(kinds) >= len(DECK):
                answers = answers[:1]
            waiting += [(*before, kind, *after) for kind in answers]


@cache
def _stand_ins(suits_alike: bool) -> list[list[Any]]:
    """A stand-in for each kind of card at each place: the hand's two, the upcard, the hole card."""
    return [
        [
            *(_SuitHidden(place, card) if suits_alike else card for card in DECK),
            *(Unseen(place, name) for name in RANKS),
            Unseen(place),
        ]
        for place in range(4)
    ]
