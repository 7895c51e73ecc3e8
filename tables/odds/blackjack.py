"""Counting the blackjack wagers that the first four cards decide."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np

from tables.games.blackjack.hand import Hand, Showdown
from tables.games.cards import DECK, RANKS, SUITS, rank
from tables.odds.composition import Composition
from tables.odds.glimpse import Asked, Unseen, line_number
from tables.odds.tally import Draws, Floats, Outcomes

#: What can be known of a card, narrowest first: all of it, its rank, or nothing.
_KINDS = (*DECK, *RANKS, "")
_ANY, _ACE = _KINDS.index(""), _KINDS.index("A")
_WITHIN = np.array([[narrow.startswith(wide) for wide in _KINDS] for narrow in _KINDS])
_OF_CARDS = _WITHIN[: len(DECK)].astype(float)
#: The answers to a look at a card of each kind.
_NARROWER = {_ANY: [_KINDS.index(name) for name in RANKS]} | {
    _KINDS.index(name): [n for n, card in enumerate(DECK) if rank(card) == name] for name in RANKS
}
#: Each kind in the next suit. `DECK` is in suits, so that is thirteen cards on.
_NEXT_SUIT = np.array([*np.roll(range(len(DECK)), -len(RANKS)), *range(len(DECK), len(_KINDS))])
#: The places are the hand's two cards, then the dealer's face-up card and hole card.
_STAND_INS: list[list[Any]] = [
    [*DECK, *(Unseen(place, name) for name in RANKS), Unseen(place)] for place in range(4)
]


class BlackjackTally:
    def __init__(self, spots: Sequence[Outcomes]) -> None:
        self._spots = [_terms(spot) for spot in spots]

    def count(self, shoe: Composition) -> Floats:
        held = shoe @ _OF_CARDS
        return np.concatenate([matrix @ draws.ways(held) for matrix, draws in self._spots])


@cache
def _terms(outcomes: Outcomes) -> tuple[Floats, Draws]:
    # The one wager that is not made before the deal is insurance, which comes under an ace.
    face_up = _ANY if outcomes.spot.opening else _ACE
    found = np.array(list(_settled(outcomes, (_ANY, _ANY, face_up, _ANY))))
    # `_settled` tried only one suit for the first that it was asked. Here are the other three.
    turned = found[found[:, 1:].min(axis=1) < len(DECK)]
    for _ in SUITS[1:]:
        turned[:, 1:] = _NEXT_SUIT[turned[:, 1:]]
        found = np.vstack([found, turned])
    shape = (len(_KINDS),) * 4
    codes = np.ravel_multi_index(tuple(np.sort(found[:, 1:]).T), shape)
    terms, term = np.unique(codes, return_inverse=True)
    matrix = np.zeros((outcomes.rows, len(terms)))
    np.add.at(matrix, (found[:, 0], term), 1)
    return matrix, Draws(np.column_stack(np.unravel_index(terms, shape)), within=_WITHIN)


def _settled(outcomes: Outcomes, start: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
    """Every deal, told apart no further than the paytable looks: its line, then its four kinds.

    No paytable prefers one suit to another, so the first suit that it asks for is always spades.
    """
    waiting = [start]
    while waiting:
        kinds = waiting.pop()
        cards = tuple(map(list.__getitem__, _STAND_INS, kinds))
        try:
            yield line_number(outcomes.spot, Showdown(Hand(1, 0, cards[:2]), cards[2:])), *kinds
        except Asked as asked:
            place = asked.question
            before, after = kinds[:place], kinds[place + 1 :]
            answers = _NARROWER[kinds[place]]
            if kinds[place] != _ANY and min(kinds) >= len(DECK):
                answers = answers[:1]
            waiting += [(*before, kind, *after) for kind in answers]
