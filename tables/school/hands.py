"""Making hands of a wanted kind, by dealing at random under the rules until one turns up."""

import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from random import Random
from typing import TypeVar

from tables.games.actions.player_commands import Act, Bet
from tables.games.baccarat.hand import SIDES, Coup
from tables.games.blackjack.hand import Hand, Showdown
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import DECK, RANKS, SUITS, Card, Cards
from tables.games.dealing import dealer, turns
from tables.games.players import bots
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.state.shoe import Shoe
from tables.games.state.trainee import StagedBet, Training
from tables.games.table import AnyTable, Change, Seat, Table
from tables.games.wagering import betting

T = TypeVar("T")

#: Common hands turn up within this many fair deals. Past it, each hand is dealt from one suit,
#: which makes even two suited hands a matter of a few hundred more.
_FAIR_TRIES = 600
_MOST_TRIES = 200_000


def coup(chance: Random, wanted: Callable[[Coup], bool] = lambda _: True) -> Coup:
    """Return a finished baccarat hand for which `wanted` is true."""
    return _search(chance, drawn_out, wanted)


def drawn_out(player: Iterator[Card], banker: Iterator[Card]) -> Coup:
    """Deal a baccarat hand by the rules, taking each side's cards from its own supply."""
    dealt = Coup((next(player), next(player)), (next(banker), next(banker)))
    for side, cards in zip(SIDES, (player, banker), strict=True):
        if dealt.ruling(side).draws:
            dealt = dealt.dealing(side, next(cards))
    return dealt


def in_order(dealt: Coup) -> Cards:
    """Return a coup's cards in the order in which they come from the shoe."""
    player, banker = dealt.player, dealt.banker
    return player[0], banker[0], player[1], banker[1], *player[2:], *banker[2:]


def first_cards(
    rules: BlackjackRules, chance: Random, wanted: Callable[[Showdown], bool] = lambda _: True
) -> Showdown:
    """Return one blackjack hand's first two cards and the dealer's, for which `wanted` is true."""

    def deal(player: Iterator[Card], house: Iterator[Card]) -> Showdown:
        return Showdown(Hand(1, cards=(next(player), next(player))), (next(house), next(house)))

    def possible(dealt: Showdown) -> bool:
        return max(Counter(dealt.hand.cards + dealt.dealer).values()) <= rules.decks

    return _search(chance, deal, lambda dealt: wanted(dealt) and possible(dealt))


def _search(
    chance: Random, deal: Callable[[Iterator[Card], Iterator[Card]], T], wanted: Callable[[T], bool]
) -> T:
    def pack(fair: bool) -> Iterator[Card]:
        suit = chance.choice(SUITS)
        while True:
            yield chance.choice(DECK) if fair else Card(chance.choice(RANKS) + suit)

    for tries in range(_MOST_TRIES):
        fair = tries < _FAIR_TRIES or tries % 4 == 0
        if wanted(dealt := deal(pack(fair), pack(fair))):
            return dealt
    raise LookupError("No hand of that kind can be dealt.")


def laid(rules: Rules, cards: Cards, bets: Iterable[StagedBet], number: int = 1) -> AnyTable:
    """Return a training table in round `number`, with this shoe and the bots' wagers down.

    A wager that the table refuses is left out.
    """
    seats = tuple(Seat(seat, seat, f"Seat {seat}", bot=True) for seat in rules.seats)
    table: AnyTable = Table(
        rules, seats=seats, round=number, phase="betting", shoe=Shoe(1, cards), training=Training()
    )
    for seat, spot, amount in bets:
        with suppress(Refusal):
            table = betting.bet(table, seat, Bet(spot, amount), sys.maxsize).table
    return table


def blackjack_shoe(
    rules: BlackjackRules,
    dealt: Showdown,
    target_seat: int,
    bets: Sequence[StagedBet],
    number: int,
    chance: Random,
) -> Cards:
    """Return a shoe that gives these cards to `target_seat` and the dealer in round `number`.

    The other cards fall at random. Any draws of the dealer's come after the bots have played.
    """
    hand, held = dealt
    seats = sorted({seat for seat, _, _ in bets})
    rest = list((Counter(DECK * rules.decks) - Counter(hand.cards + held)).elements())
    chance.shuffle(rest)
    cards = []
    for own, dealers in zip(hand.cards, held[:2], strict=True):
        cards += [own if seat == target_seat else rest.pop() for seat in seats] + [dealers]
    shoe = (*cards, *rest, *DECK)
    if not held[2:]:
        return shoe
    tables = (change.table for change in rehearse(laid(rules, shoe, bets, number)))
    played = next(table.shoe.dealt for table in tables if table.play and table.play.revealed)
    return (*shoe[:played], *held[2:], *shoe[played:])


def rehearse(table: AnyTable) -> Iterator[Change]:
    """Play the round as the house and its bots would, and yield each step's change."""
    number = table.round
    while table.round == number:
        if waiting := turns.waiting(table):
            action = Act(bots.decide(table, waiting[0]))
            change = turns.act(table, waiting[0].seat, action, sys.maxsize)
        else:
            change = dealer.perform(table, dealer.due(table)[0].step)
        table = change.table
        yield change
