"""A coup that is only partly known, and the questions that a paytable can ask of it."""

from collections.abc import Iterable
from functools import cache
from itertools import permutations, product
from operator import is_
from typing import Any

from tables.games.baccarat.hand import Coup, Side, points
from tables.games.cards import RANKS, SUITS, Card, Cards, pips
from tables.odds.exact.partial_cards import Asked, Partial, Unseen

#: What a paytable can ask about a coup: `("winner", None)`, `("total", "player")` and so on.
Question = tuple[str, Side | None]
#: The questions that the count cannot answer, and why a paytable that depends on one is refused.
UNCOUNTED = {
    "order": "it depends on the order of a hand's cards, which the odds do not count",
    "ranks": "it tells tens and court cards apart, which the odds do not",
    "suits": "it depends on suits, and the odds count only whether a three-card hand is of one",
}
#: The ranks that have each point value.
_RANKS = {
    value: [rank for rank in RANKS if points(Card(rank)) == value]
    for value in {points(Card(rank)) for rank in RANKS}
}


class PartialCoup(Partial):
    """Stands in for every coup that gives these answers."""

    __slots__ = ("_known",)
    stands_for = Coup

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

    def values(self, side: Side) -> Any:
        return self._ask("values", side)

    def cards(self, side: Side) -> Any:
        size, known = self._ask("size", side), self._known.get
        order, ranks, suits = known(("order", side)), known(("ranks", side)), known(("suits", side))
        if suits:
            return tuple(map(str.__add__, ranks, suits))  # type: ignore[arg-type]
        valued = ("values", side) in self._known
        return _hand(side, size, valued, order, ranks, known(("suited", side)))

    @property
    def player(self) -> Any:
        return self.cards("player")

    @property
    def banker(self) -> Any:
        return self.cards("banker")


def every_answer(question: Question, known: dict[Question, Any]) -> Iterable[object]:
    """The answers to an `UNCOUNTED` question that agree with what is known."""
    topic, side = question
    if topic == "order":
        return dict.fromkeys(permutations(known["values", side]))
    if topic == "ranks":
        return product(*(_RANKS[value] for value in known["order", side]))
    every, suited = product(SUITS, repeat=known["size", side]), known.get(("suited", side))
    return (suits for suits in every if suited in (None, len(set(suits)) == 1))


class _InHand(Unseen):
    """Stands in for a card of a hand. Whether all three are of one suit is a separate question."""

    __slots__ = ("hand", "one_suit", "side")
    hand: tuple["_InHand", ...]
    one_suit: bool | None
    side: Side

    def suited(self, cards: Cards) -> bool:
        if not (len(cards) == len(self.hand) == 3 and all(map(is_, cards, self.hand))):
            self._ask()
        if self.one_suit is None:
            raise Asked(("suited", self.side))
        return self.one_suit


@cache
def _hand(
    side: Side,
    size: int,
    valued: bool,
    order: tuple[int, ...] | None,
    ranks: tuple[str, ...] | None,
    suited: bool | None,
) -> tuple[Unseen, ...]:
    """Make stand-ins for a hand's cards. Looking at what they don't know asks the next question."""
    if order is None:
        hand = tuple(_InHand(("order" if valued else "values", side)) for _ in range(size))
    elif ranks is None:
        hand = tuple(
            _InHand(("ranks", side), None if others else first, pips(Card(first)))
            for first, *others in map(_RANKS.__getitem__, order)
        )
    else:
        topic = "suited" if size == 3 and suited is None else "suits"
        hand = tuple(_InHand((topic, side), rank) for rank in ranks)
    for card in hand:
        card.hand, card.one_suit, card.side = hand, suited, side
    return hand
