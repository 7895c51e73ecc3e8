"""Cards and stakes for a question, and the verdict that the rules give them."""

from collections import Counter
from collections.abc import Callable, Iterator
from random import Random
from typing import Any, TypeVar

from msgspec.structs import replace

from tables.games.blackjack.hand import Hand, Showdown, natural
from tables.games.blackjack.play import Play
from tables.games.blackjack.rules import BlackjackRules
from tables.games.blackjack.strategy import basic_strategy
from tables.games.cards import DECK, Card, Cards
from tables.games.money import DOLLAR
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.games.state.wagers import Verdict, Wager
from tables.games.table import AnyTable, Table
from tables.games.wagering import settlement
from tables.school import hands

T = TypeVar("T")

_MOST_TRIES = 20_000
#: In dollars above the minimum: how far most main wagers go, and most bonus wagers.
_USUAL_MAIN_RANGE, _USUAL_BONUS_RANGE = 95, 24


def until(make: Callable[[], T], wanted: Callable[[T], bool]) -> T:
    """Call `make` until its result is `wanted`, and raise `LookupError` if it never is."""
    for _ in range(_MOST_TRIES):
        if wanted(made := make()):
            return made
    raise LookupError("No question of that kind can be dealt.")


def shoe(rules: BlackjackRules, chance: Random, gone: Cards = ()) -> Iterator[Card]:
    """Yield cards at random, but never more copies of one than the shoe holds."""
    seen = Counter(gone)
    while True:
        card = chance.choice(DECK)
        seen[card] += 1
        if seen[card] <= rules.decks:
            yield card


def deciding(rules: Rules, spot: Spot[Any], chance: Random, wanted: Callable[[Any], bool]) -> Any:
    """Deal the cards as they lie when this spot is settled, such that `wanted` is true of them."""
    if not isinstance(rules, BlackjackRules):
        return hands.coup(chance, wanted)
    if spot.name == "main":
        return until(lambda: played(rules, chance), wanted)
    return hands.first_cards(rules, chance, wanted)


def played(rules: BlackjackRules, chance: Random) -> Showdown:
    """Deal one blackjack hand and the dealer's, and play them out with no double or split."""
    hand, dealer = hands.first_cards(rules, chance)
    cards = shoe(rules, chance, hand.cards + dealer)
    while not natural(dealer) and (actions := set(rules.actions(hand, 1)) - {"double", "split"}):
        match basic_strategy(rules, hand.cards, dealer[0], actions):
            case "hit":
                hand = replace(hand, cards=(*hand.cards, next(cards)))
            case action:
                hand = replace(hand, closed_by="surrender" if action == "surrender" else "stand")
    while dealer_draws(rules, Showdown(hand, dealer)):
        dealer = (*dealer, next(cards))
    return Showdown(hand, dealer)


def dealer_draws(rules: BlackjackRules, showdown: Showdown) -> bool:
    return Play((showdown.hand,), showdown.dealer).dealer_draws(rules)


def as_dealt(showdown: Showdown) -> Showdown:
    """Return the first two cards of each hand, which are all that a bonus looks at."""
    return Showdown(Hand(1, cards=showdown.hand.cards[:2]), showdown.dealer[:2])


def stake(rules: Rules, spot: Spot[Any], chance: Random, odd: bool | None = None) -> int:
    """Choose a stake in cents: whole dollars, within the table's limits.

    Where the limits allow, it is no multiple of $5 if `odd` is true, and is one if `odd` is false.
    """
    least, most = (limit // DOLLAR for limit in rules.limits(spot))
    if chance.random() < 0.8:
        most = min(most, least + (_USUAL_BONUS_RANGE if spot.bonus else _USUAL_MAIN_RANGE))
    amounts = [chance.randint(least, most) for _ in range(60)]
    suited = (amount for amount in amounts if odd is None or odd == (amount % 5 > 0))
    return next(suited, amounts[0]) * DOLLAR


def verdict(rules: Rules, spot: Spot[Any], amount: int, dealt: object, stage: int = 0) -> Verdict:
    """Judge a wager as if it were alone at a table, so that an aggregate limit counts too."""
    wager = Wager(1, rules.seats[0], spot.name, amount, 1, stage)
    table: AnyTable = Table(rules, wagers=(wager,))
    given = settlement.judged(table, {wager: dealt}).wagers[0].verdict
    assert given
    return given
