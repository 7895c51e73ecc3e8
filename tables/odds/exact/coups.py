"""Every way in which six point values can fall, and the line of a paytable that each one hits."""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import combinations_with_replacement, product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tables.games.baccarat.hand import SIDES, Coup, Side, points, total
from tables.games.cards import RANKS, SUITS, Card, Cards
from tables.odds.exact.partial_cards import Asked, Runner, Uncountable
from tables.odds.exact.partial_coup import UNCOUNTED, PartialCoup, Question, every_answer
from tables.odds.exact.tally import PAYTABLES_KEPT, Floats, Ints, Outcomes

#: A rank that stands for each point value.
_RANK = {points(Card(rank + SUITS[0])): rank for rank in reversed(RANKS)}
#: How many point values there are: 0 to 9.
VALUES = len(_RANK)


def multisets(size: int) -> Ints:
    """Every choice of `size` point values, with repeats and in no order. Each is a sorted row."""
    return np.array(list(combinations_with_replacement(range(VALUES), size)))


PAIRS, TRIPLES, SIXES = multisets(2), multisets(3), multisets(6)
#: Every hand, as its point values in no order. Triples come first, so that a triple has the same
#: index here and in `TRIPLES`.
HANDS: list[list[int]] = [*TRIPLES.tolist(), *PAIRS.tolist()]
#: Summed over a multiset's values, this is a number that no other multiset of up to six has.
_CODE = 7 ** np.arange(VALUES)


class Deals(NamedTuple):
    """Every way to deal six point values, as parallel arrays.

    There is one entry for each first pair of Player's and of Banker's, fifth value and sixth value.
    """

    #: How many sequences of six values the entry stands for.
    sequences: Floats
    #: Its place in `SIXES`.
    six: Ints
    #: Each side's final place in `HANDS`.
    hand: dict[Side, Ints]
    #: Where that side drew: the place in `TRIPLES` of the three cards that are not in its hand.
    rest: dict[Side, Ints]


def cards_worth(values: Sequence[int]) -> Cards:
    """A card of each of these point values."""
    return tuple(Card(_RANK[value] + SUITS[0]) for value in values)


def _places(codes: Ints, among: Sequence[Any]) -> Ints:
    """For each sum of `_CODE`, the index in `among` of the multiset that has it."""
    known = np.array([sum(7**value for value in values) for values in among])
    order = known.argsort()
    return np.take(order, known[order].searchsorted(codes))


@cache
def drawing() -> NDArray[np.bool_]:
    """Whether each side draws, by side, the two totals and the fifth card. It asks the rules."""
    draws = np.zeros((VALUES, VALUES, VALUES, len(SIDES)), bool)
    for player, banker in product(range(VALUES), repeat=2):
        coup = Coup(cards_worth((0, player)), cards_worth((0, banker)))
        drew = coup.ruling("player").draws
        for fifth in range(VALUES):
            after = coup.dealing("player", *cards_worth((fifth,))) if drew else coup
            draws[player, banker, fifth] = drew, after.ruling("banker").draws
    return draws.transpose(3, 0, 1, 2)


@cache
def deals() -> Deals:
    """Build the arrays of every deal. They are the same for any shoe and any paytable."""
    pairs, values = np.arange(len(PAIRS)), np.arange(VALUES)
    player, banker, fifth, sixth = np.ix_(pairs, pairs, values, values)
    totals = np.array([total(cards_worth(pair)) for pair in PAIRS.tolist()])
    player_draws, banker_draws = drawing()[:, totals[player], totals[banker], fifth]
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


@cache
def _coups() -> tuple[tuple[Ints, ...], dict[Question, tuple[NDArray[Any], Sequence[Any]]]]:
    """The pairs of hands that can be dealt, suited and not, and their answers to each question.

    A question's answers are a number for each pair of hands, and what each number stands for.
    """
    dealt = np.zeros((2, 2, len(HANDS), len(HANDS)), bool)
    dealt[:, :, deals().hand["player"], deals().hand["banker"]] = True
    places = player_suited, banker_suited, player, banker = dealt.nonzero()
    totals = np.array([total(cards_worth(hand)) for hand in HANDS])
    by_totals = product(range(VALUES), repeat=2)
    results = [Coup(cards_worth((0, p)), cards_worth((0, b))).winner for p, b in by_totals]
    winners, winner = np.unique(results, return_inverse=True)
    values = list(map(tuple, HANDS))
    return places, {
        ("winner", None): (winner[totals[player] * VALUES + totals[banker]], winners.tolist()),
        ("total", "player"): (totals[player], range(VALUES)),
        ("total", "banker"): (totals[banker], range(VALUES)),
        ("size", "player"): (player < len(TRIPLES), (2, 3)),
        ("size", "banker"): (banker < len(TRIPLES), (2, 3)),
        ("values", "player"): (player, values),
        ("values", "banker"): (banker, values),
        ("suited", "player"): (player_suited, (False, True)),
        ("suited", "banker"): (banker_suited, (False, True)),
    }


@lru_cache(maxsize=PAYTABLES_KEPT)
def lines_hit(outcomes: Outcomes) -> NDArray[np.int8]:
    """The line that settles each coup, by [Player suited, Banker suited, Player's, Banker's].

    The last two are indexes in `HANDS`. Where the paytable looks at more than those four, every
    answer is tried, and it is `Uncountable` unless all agree.
    """
    runner = Runner(outcomes.spot)
    places, answers = _coups()
    found = np.zeros(len(places[0]), np.int8)

    def classify(coups: Ints, known: dict[Question, Any]) -> None:
        """Find the line of these coups, splitting them by each question that the paytable asks."""
        try:
            found[coups] = runner.line(PartialCoup(known))
            return
        except Asked as asked:
            question = asked.question
        if reason := UNCOUNTED.get(question[0]):
            results = set()
            for answer in every_answer(question, known):
                classify(coups, known | {question: answer})
                results.add(found[coups].tobytes())
                if len(results) > 1:
                    raise Uncountable(reason)
            return
        numbers, meanings = answers[question]
        coups = coups[numbers[coups].astype(np.int16).argsort(kind="stable")]
        start = 0
        for number, count in enumerate(np.bincount(numbers[coups]).tolist()):
            if count:
                classify(coups[start : start + count], known | {question: meanings[number]})
                start += count

    classify(np.arange(len(found)), {})
    lines = np.zeros((2, 2, len(HANDS), len(HANDS)), np.int8)
    lines[places] = found
    return lines
