"""Staging a round: choosing the cards and the bots' wagers that meet a `HandSpec`."""

from collections.abc import Callable, Sequence
from random import Random
from typing import Any, NamedTuple

from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Cards
from tables.games.money import DOLLAR
from tables.games.players import bots
from tables.games.rules import Rules
from tables.games.state.trainee import Level, StagedBet
from tables.games.table import Change
from tables.school import hands, search

_MOST_REHEARSALS = 5000


class HandSpec(NamedTuple):
    """The conditions that a staged round must meet. By default, any round does."""

    #: A test of a finished baccarat hand, or of one blackjack seat's first cards and the dealer's.
    #: See `search.Wanted`.
    cards: Callable[[Any], bool] = lambda _: True
    #: A spot that someone must have bet on.
    spot: str | None = None
    #: A test of the whole round, in blackjack, where the play goes on after the first cards.
    history: Callable[[Sequence[Change]], bool] = lambda _: True
    #: Its name in the lesson builder, if it is offered there.
    name: str = ""


class Staged(NamedTuple):
    """A round that is ready to deal: its cards in the shoe's order, and the bots' wagers."""

    cards: Cards
    bets: tuple[StagedBet, ...]


def stage(
    rules: Rules, specs: Sequence[HandSpec], crowd: int, level: Level, chance: Random
) -> list[Staged]:
    """Stage a table's first rounds, one for each spec, with `crowd` bots who bet as at `level`."""
    seats = sorted(chance.sample(rules.seats, crowd))
    return [
        stage_round(rules, spec, seats, number, level, chance)
        for number, spec in enumerate(specs, start=1)
    ]


def stage_round(
    rules: Rules, spec: HandSpec, seats: Sequence[int], number: int, level: Level, chance: Random
) -> Staged:
    """Stage one round. It must be dealt as round `number`, which decides who takes insurance."""
    target_seat = chance.choice(seats)
    bets = wagers(rules, spec, seats, target_seat, level, chance)
    if isinstance(rules, BlackjackRules):
        return Staged(_blackjack(rules, spec, bets, target_seat, number, chance), bets)
    return Staged(hands.in_order(search.find(rules, chance, spec.cards)), bets)


def wagers(
    rules: Rules,
    spec: HandSpec,
    seats: Sequence[int],
    target_seat: int,
    level: Level,
    chance: Random,
) -> tuple[StagedBet, ...]:
    """Choose the bots' wagers. The bot in `target_seat` bets on the spec's spot, if it has one."""
    return tuple(
        bet
        for seat in seats
        for bet in _bets(rules, seat, spec, seat == target_seat, level, chance)
    )


def _bets(
    rules: Rules, seat: int, spec: HandSpec, is_target: bool, level: Level, chance: Random
) -> list[StagedBet]:
    main, *others = bots.choose_bets(rules, chance.randrange, level)
    if not (is_target and spec.spot):
        return [(seat, bet.spot, bet.amount) for bet in (main, *others)]
    least, most = rules.limits(rules.spots[spec.spot])
    amounts = {main.spot: main.amount, spec.spot: min(most, least + chance.randrange(20) * DOLLAR)}
    return [(seat, spot, amount) for spot, amount in amounts.items()]


def _blackjack(
    rules: BlackjackRules,
    spec: HandSpec,
    bets: Sequence[StagedBet],
    target_seat: int,
    number: int,
    chance: Random,
) -> Cards:
    """Return exactly the cards that the round uses, so that the next begins where it should."""
    for _ in range(_MOST_REHEARSALS):
        dealt = search.find(rules, chance, spec.cards)
        shoe = hands.blackjack_shoe(rules, dealt, target_seat, bets, number, chance)
        history = list(hands.rehearse(hands.laid(rules, shoe, bets, number)))
        if spec.history(history):
            return shoe[: history[-1].table.shoe.dealt]
    raise LookupError("No round of that kind can be dealt.")
