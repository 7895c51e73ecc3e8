"""Every way in which six point values can fall, and the line of a paytable that each one hits."""

from collections.abc import Sequence
from functools import cache
from itertools import combinations_with_replacement, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tables.games.baccarat.hand import SIDES, Coup, Side, points, total
from tables.games.cards import RANKS, SUITS, Card, Cards
from tables.odds.glimpse import Asked, Unseen, line_number
from tables.odds.tally import Floats, Ints, Outcomes

#: A rank that stands for each point value.
_RANK = {points(Card(rank + SUITS[0])): rank for rank in reversed(RANKS)}
VALUES = len(_RANK)


def multisets(size: int) -> Ints:
    return np.array(list(combinations_with_replacement(range(VALUES), size)))


PAIRS, TRIPLES, SIXES = multisets(2), multisets(3), multisets(6)
#: A hand is its point values in any order. Triples come first, so both lists number them alike.
HANDS: list[list[int]] = [*TRIPLES.tolist(), *PAIRS.tolist()]
#: Summed over a multiset's values, this is a number that no other multiset of up to six has.
_CODE = 7 ** np.arange(VALUES)


class Deals(NamedTuple):
    """One entry for each first pair of Player's and of Banker's, fifth value and sixth value."""

    #: How many sequences of six values the entry stands for.
    sequences: Floats
    #: Its place in `SIXES`.
    six: Ints
    #: Each side's final place in `HANDS`.
    hand: dict[Side, Ints]
    #: Where that side drew: the place in `TRIPLES` of the three cards that are not in its hand.
    rest: dict[Side, Ints]


def _cards(values: Sequence[int], suited: bool = False) -> Cards:
    return tuple(Card(_RANK[v] + SUITS[0 if suited else n]) for n, v in enumerate(values))


def _places(codes: Ints, among: Sequence[Any]) -> Ints:
    known = np.array([sum(7**value for value in values) for values in among])
    order = known.argsort()
    return np.take(order, known[order].searchsorted(codes))


def _drawing() -> NDArray[np.bool_]:
    """Whether each side draws, by the two totals and the fifth card, as the rules rule it."""
    draws = np.zeros((VALUES, VALUES, VALUES, len(SIDES)), bool)
    for player, banker in product(range(VALUES), repeat=2):
        coup = Coup(_cards((0, player)), _cards((0, banker)))
        drew = coup.ruling("player").draws
        for fifth in range(VALUES):
            after = coup.dealing("player", *_cards((fifth,))) if drew else coup
            draws[player, banker, fifth] = drew, after.ruling("banker").draws
    return draws.transpose(3, 0, 1, 2)


@cache
def deals() -> Deals:
    pairs, values = np.arange(len(PAIRS)), np.arange(VALUES)
    player, banker, fifth, sixth = np.ix_(pairs, pairs, values, values)
    totals = np.array([total(_cards(pair)) for pair in PAIRS.tolist()])
    player_draws, banker_draws = _drawing()[:, totals[player], totals[banker], fifth]
    bankers_third, not_bankers = (
        np.where(player_draws, sixth, fifth),
        np.where(player_draws, fifth, sixth),
    )
    codes = _CODE[PAIRS].sum(axis=1)
    drawn = _places(codes[:, None] + _CODE, TRIPLES.tolist())
    orders = np.where(PAIRS[:, 0] == PAIRS[:, 1], 1.0, 2.0)
    six = _places(codes[player] + codes[banker] + _CODE[fifth] + _CODE[sixth], SIXES.tolist())

    def flat(entries: NDArray[Any]) -> NDArray[Any]:
        return np.broadcast_to(entries, six.shape).ravel()

    return Deals(
        flat(orders[player] * orders[banker]),
        flat(six),
        {
            "player": flat(np.where(player_draws, drawn[player, fifth], len(TRIPLES) + player)),
            "banker": flat(
                np.where(banker_draws, drawn[banker, bankers_third], len(TRIPLES) + banker)
            ),
        },
        {"player": flat(drawn[banker, sixth]), "banker": flat(drawn[player, not_bankers])},
    )


#: What a paytable can ask about a coup: `("winner", None)`, `("total", "player")` and so on.
Question = tuple[str, Side | None]


class _Glimpse:
    """Stands in for every coup that gives these answers."""

    def __init__(self, known: dict[Question, Any]) -> None:
        self._known = known

    def _ask(self, *question: Any) -> Any:
        if question not in self._known:
            raise Asked(question)
        return self._known[question]

    @property
    def winner(self) -> Any:
        return self._ask("winner", None)

    def total(self, side: Side) -> Any:
        return self._ask("total", side)

    def cards(self, side: Side) -> Any:
        hand = self._ask("values", side)
        if ("suited", side) not in self._known:
            return _without_suits(side, hand)
        if len(HANDS[hand]) < 3:
            raise NotImplementedError("The odds count suits only in hands of three cards.")
        return _cards(HANDS[hand], self._known["suited", side])

    @property
    def player(self) -> Any:
        return self.cards("player")

    @property
    def banker(self) -> Any:
        return self.cards("banker")

    def __getattr__(self, name: str) -> Any:
        return getattr(Coup(self.player, self.banker), name)


@cache
def _without_suits(side: Side, hand: int) -> tuple[Unseen, ...]:
    return tuple(Unseen(("suited", side), _RANK[value]) for value in HANDS[hand])


@cache
def _coups() -> tuple[tuple[Ints, ...], dict[Question, tuple[Ints, Sequence[Any]]]]:
    """The pairs of hands that can be dealt, suited and not, and each one's answer to everything."""
    dealt = np.zeros((2, 2, len(HANDS), len(HANDS)), bool)
    dealt[:, :, deals().hand["player"], deals().hand["banker"]] = True
    places = player_suited, banker_suited, player, banker = dealt.nonzero()
    totals = np.array([total(_cards(hand)) for hand in HANDS])
    by_totals = product(range(VALUES), repeat=2)
    results = [Coup(_cards((0, p)), _cards((0, b))).winner for p, b in by_totals]
    winners, winner = np.unique(results, return_inverse=True)
    return places, {
        ("winner", None): (winner[totals[player] * VALUES + totals[banker]], winners.tolist()),
        ("total", "player"): (totals[player], range(VALUES)),
        ("total", "banker"): (totals[banker], range(VALUES)),
        ("values", "player"): (player, range(len(HANDS))),
        ("values", "banker"): (banker, range(len(HANDS))),
        ("suited", "player"): (player_suited, (False, True)),
        ("suited", "banker"): (banker_suited, (False, True)),
    }


@cache
def lines_hit(outcomes: Outcomes) -> NDArray[np.int8]:
    """The line that settles each coup, by [Player suited, Banker suited, Player's, Banker's]."""
    places, answers = _coups()
    found = np.zeros(len(places[0]), np.int8)

    def sort(coups: Ints, known: dict[Question, Any]) -> None:
        try:
            found[coups] = line_number(outcomes.spot, _Glimpse(known))
            return
        except Asked as asked:
            question = asked.question
        numbers, meanings = answers[question]
        coups = coups[numbers[coups].astype(np.int16).argsort(kind="stable")]
        start = 0
        for number, count in enumerate(np.bincount(numbers[coups]).tolist()):
            if count:
                sort(coups[start : start + count], known | {question: meanings[number]})
                start += count

    sort(np.arange(len(found)), {})
    lines = np.zeros((2, 2, len(HANDS), len(HANDS)), np.int8)
    lines[places] = found
    return lines
