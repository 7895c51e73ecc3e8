"""Staging a round: the cards and the bots' wagers that bring about a wished-for moment."""

from collections import Counter
from collections.abc import Callable, Sequence
from random import Random
from typing import Any, NamedTuple

from tables.games import bots
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import DECK, Cards
from tables.games.money import DOLLAR
from tables.games.rules import Rules
from tables.games.table import Change
from tables.games.trainee import Level, StagedBet
from tables.school import hands

_MOST_REHEARSALS = 5000


class Wish(NamedTuple):
    #: Asked of a finished baccarat hand, or of one blackjack seat's first cards and the dealer's.
    cards: Callable[[Any], bool] = lambda _: True
    #: A spot that someone must have bet on.
    spot: str | None = None
    #: Asked of the whole round, in blackjack, where the play goes on after the first cards.
    story: Callable[[Sequence[Change]], bool] = lambda _: True
    #: What an operator picks it by, where a lesson's wish is on offer to them.
    name: str = ""


class Staged(NamedTuple):
    cards: Cards
    bets: tuple[StagedBet, ...]


def stage(
    rules: Rules, wishes: Sequence[Wish], crowd: int, level: Level, chance: Random
) -> list[Staged]:
    """A table's first rounds, one for each wish, with `crowd` bots who bet as at `level`."""
    seats = sorted(chance.sample(rules.seats, crowd))
    return [
        stage_round(rules, wish, seats, number, level, chance)
        for number, wish in enumerate(wishes, start=1)
    ]


def stage_round(
    rules: Rules, wish: Wish, seats: Sequence[int], number: int, level: Level, chance: Random
) -> Staged:
    """It holds only as round `number`, which decides who takes insurance."""
    star = chance.choice(seats)
    bets = wagers(rules, wish, seats, star, level, chance)
    if isinstance(rules, BlackjackRules):
        return Staged(_blackjack(rules, wish, bets, star, number, chance), bets)
    return Staged(hands.in_order(hands.coup(chance, wish.cards)), bets)


def wagers(
    rules: Rules, wish: Wish, seats: Sequence[int], star: int, level: Level, chance: Random
) -> tuple[StagedBet, ...]:
    """The bot in seat `star` covers the wish's spot."""
    return tuple(
        bet for seat in seats for bet in _bets(rules, seat, wish, seat == star, level, chance)
    )


def _bets(
    rules: Rules, seat: int, wish: Wish, star: bool, level: Level, chance: Random
) -> list[StagedBet]:
    main, *others = bots.fancy(rules, chance.randrange, level)
    if not (star and wish.spot):
        return [(seat, bet.spot, bet.amount) for bet in (main, *others)]
    least, most = rules.limits(rules.spots[wish.spot])
    amounts = {main.spot: main.amount, wish.spot: min(most, least + chance.randrange(20) * DOLLAR)}
    return [(seat, spot, amount) for spot, amount in amounts.items()]


def _blackjack(
    rules: BlackjackRules,
    wish: Wish,
    bets: Sequence[StagedBet],
    star: int,
    number: int,
    chance: Random,
) -> Cards:
    """Exactly the cards that the round uses, so that the next begins where it should."""
    seats = sorted({seat for seat, _, _ in bets})
    for _ in range(_MOST_REHEARSALS):
        hand, dealer = hands.first_cards(rules, chance, wish.cards)
        rest = list((Counter(DECK * rules.decks) - Counter(hand.cards + dealer)).elements())
        chance.shuffle(rest)
        cards = []
        for own, dealers in zip(hand.cards, dealer, strict=True):
            cards += [own if seat == star else rest.pop() for seat in seats] + [dealers]
        shoe = (*cards, *rest, *DECK)
        story = list(hands.rehearse(hands.laid(rules, shoe, bets, number)))
        if wish.story(story):
            return shoe[: story[-1].table.shoe.dealt]
    raise LookupError("No round of that kind can be dealt.")
