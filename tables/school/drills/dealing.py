"""Cards and stakes for a question, and the verdict that the rules give them."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from random import Random
from typing import Any, TypeVar

from msgspec.structs import replace

from tables.games.actions.player_commands import Bet, Remove
from tables.games.blackjack.hand import Hand, Showdown, natural
from tables.games.blackjack.play import Play
from tables.games.blackjack.rules import BlackjackRules
from tables.games.blackjack.strategy import basic_strategy
from tables.games.cards import DECK, Card, Cards
from tables.games.money import DOLLAR
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.games.state.wagers import Verdict, Wager
from tables.games.table import AnyTable, Change, Table
from tables.games.wagering import betting, chips, settlement
from tables.school import bonuses, hands, search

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
        return search.find(rules, chance, wanted)
    if spot.name == "main":
        return until(lambda: played(rules, chance), wanted)
    return judged_on(rules, spot, search.find(rules, chance, wanted))


def judged_on(rules: BlackjackRules, spot: Spot[Any], dealt: Showdown) -> Showdown:
    """Return as much of a blackjack round as a bonus is judged on, at its moment."""
    hand, dealer = as_dealt(dealt)
    return rules.showdown(spot, hand, dealt.dealer if bonuses.draws_out(rules, spot) else dealer)


def played(
    rules: BlackjackRules, chance: Random, start: Showdown | None = None, draws_out: bool = False
) -> Showdown:
    """Deal one blackjack hand and the dealer's, and play them out with no double or split.

    `start` gives the first cards, and perhaps the dealer's draws. With `draws_out`, a bonus wager
    waits for the dealer's finished hand.
    """
    hand, held = start or hands.first_cards(rules, chance)
    dealer, cards = held[:2], shoe(rules, chance, hand.cards + held)
    while not natural(dealer) and (actions := set(rules.actions(hand, 1)) - {"double", "split"}):
        match basic_strategy(rules, hand.cards, dealer[0], actions):
            case "hit":
                hand = replace(hand, cards=(*hand.cards, next(cards)))
            case action:
                hand = replace(hand, closed_by="surrender" if action == "surrender" else "stand")
    draws = chain(held[2:], cards)
    while dealer_draws(rules, Showdown(hand, dealer), draws_out):
        dealer = (*dealer, next(draws))
    return Showdown(hand, dealer)


def dealer_draws(rules: BlackjackRules, showdown: Showdown, draws_out: bool = False) -> bool:
    return Play((showdown.hand,), showdown.dealer, draws_out=draws_out).dealer_draws(rules)


def as_dealt(showdown: Showdown) -> Showdown:
    """Return the first two cards of each hand."""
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


def one_seat(
    rules: Rules, bets: Iterable[Bet], riding: Iterable[tuple[Spot[Any], int, int]] = ()
) -> AnyTable:
    """Return a table that is open for betting, with one seat's wagers. A refused bet is left out.

    `riding` has the spot, stage and amount of each wager that has ridden in from earlier hands.
    """
    seat = rules.seats[0]
    table = hands.laid(rules, DECK, ((seat, bet.spot, bet.amount) for bet in bets))
    for spot, stage, amount in riding:
        wager = replace(chips.new_wager(table, seat, spot.name), stage=stage)
        table = chips.stake(table, wager, amount, sys.maxsize).table
    return table


def attempt(table: AnyTable, command: Bet | Remove) -> Change | Refusal:
    """Return what the rules make of a command from the seat of `one_seat`."""
    seat = table.rules.seats[0]
    try:
        if isinstance(command, Remove):
            return betting.remove(table, seat, command)
        return betting.bet(table, seat, command, sys.maxsize)
    except Refusal as refusal:
        return refusal


def main_bet(rules: Rules, chance: Random) -> Bet:
    """Choose a main wager within the table's limits."""
    spot = chance.choice([s for s in rules.spots.values() if s.opening and not s.bonus])
    return Bet(spot.name, stake(rules, spot, chance))


def verdict(rules: Rules, spot: Spot[Any], amount: int, dealt: object, stage: int = 0) -> Verdict:
    """Judge a wager as if it were alone at a table, so that an aggregate limit counts too."""
    wager = Wager(1, rules.seats[0], spot.name, amount, 1, stage)
    table: AnyTable = Table(rules, wagers=(wager,))
    given = settlement.judged(table, {wager: dealt}).wagers[0].verdict
    assert given
    return given
