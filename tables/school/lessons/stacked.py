"""An operator's own lesson: making its rounds from moments or cards, and previewing them."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from tables.games.actions.player_commands import Bet
from tables.games.baccarat.hand import SIDES
from tables.games.blackjack.hand import count
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Card, Cards
from tables.games.refusal import Refusal, quoted
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.games.state.events import Decided, WagerSettled
from tables.games.table import Change
from tables.games.wagering import betting
from tables.models import StackedLesson
from tables.school import bonuses, hands
from tables.school.lessons import moments
from tables.school.lessons.staging import HandSpec, Staged, stage_round, wagers

MOST_HANDS = 100
#: How many bots play a hand that was picked. Bots always have the first seats.
CROWD = 3


class Holding(NamedTuple):
    """One hand in a preview: whose it is, its cards and its total."""

    who: str
    cards: Cards
    total: str


class Preview(NamedTuple):
    """How one round of a lesson will go."""

    number: int
    holdings: list[Holding]
    #: The dealer's call, or the players' decisions that a dealer must be ready for.
    summary: str
    settled: list[tuple[str, WagerSettled]]


def from_moment(rules: Rules, name: str, number: int, chance: Random) -> list[Staged]:
    """Stage the rounds of the named moment. The first must be dealt as round `number`."""
    with suppress(LookupError):
        run = moments.by_name(rules)[name].run
        # A wager that rides is followed more easily from one seat.
        seats = rules.seats[: CROWD if len(run) == 1 else 1]
        return [
            stage_round(rules, spec, seats, number + later, "practice", chance)
            for later, spec in enumerate(run)
        ]
    raise Refusal("no_moment", f"{quoted(name)} cannot be dealt under these rules.")


def from_cards(rules: Rules, cards: Cards, crowd: int, chance: Random) -> Staged | None:
    """Stage the first round that the cards make, or return None if they run out.

    One bot bets on a bonus, if the table has any. In baccarat, it is the one that pays best on
    these cards. In blackjack, it is one that the dealer draws out for, if there is one, so that the
    cards that a round takes do not depend on the other bots' wagers.
    """
    seats = rules.seats[:crowd]
    spots = [spot for spot in rules.spots.values() if spot.bonus]
    first = max(spots, key=lambda spot: bonuses.draws_out(rules, spot), default=None)
    spec = HandSpec(spot=first.name if first else None)
    bets = wagers(rules, spec, seats, seats[0], "practice", chance)
    try:
        history = list(hands.rehearse(hands.laid(rules, cards, bets)))
    except Refusal as refusal:
        if refusal.code != "out_of_cards":
            raise
        return None
    if spots and not isinstance(rules, BlackjackRules):
        coup = _last_play(history).coup
        best = max(spots, key=lambda spot: _odds_on(spot, coup))
        bets = wagers(rules, HandSpec(spot=best.name), seats, seats[0], "practice", chance)
    return Staged(cards[: history[-1].table.shoe.dealt], bets)


def _odds_on(spot: Spot[Any], coup: object) -> Fraction:
    """Return the odds that the spot pays on these cards, or -1 if it loses."""
    line = spot.best_line(coup)
    return line.odds if line else Fraction(-1)


def stored(lesson: StackedLesson) -> list[Staged]:
    """Read a lesson's rounds back from the database."""
    return [
        Staged(tuple(map(Card, one["cards"])), tuple((s, spot, a) for s, spot, a in one["bets"]))
        for one in lesson.rounds
    ]


def preview(rules: Rules, rounds: Sequence[Staged]) -> Iterator[Preview]:
    """Deal the rounds by the rules, one after another, so that wagers ride as they will."""
    table = hands.laid(rules, tuple(card for staged in rounds for card in staged.cards), ())
    for number, staged in enumerate(rounds, start=1):
        for seat, spot, amount in staged.bets:
            with suppress(Refusal):
                table = betting.bet(table, seat, Bet(spot, amount), sys.maxsize).table
        history = list(hands.rehearse(table))
        table = history[-1].table
        events = [event for change in history for event in change.events]
        settled = [(rules.spots[e.spot].label, e) for e in events if isinstance(e, WagerSettled)]
        play = _last_play(history)
        if isinstance(rules, BlackjackRules):
            holdings = [Holding(f"Seat {h.seat}", h.cards, str(h.count)) for h in play.hands]
            holdings.append(Holding("Dealer", play.dealer, str(count(play.dealer))))
            summary = ", ".join(
                f"seat {event.seat}: {event.action.replace('_', ' ')}"
                for event in events
                if isinstance(event, Decided) and event.action not in ("hit", "stand", "decline")
            )
        else:
            coup = play.coup
            holdings = [Holding(s.title(), coup.cards(s), str(coup.total(s))) for s in SIDES]
            summary = coup.result
        yield Preview(number, holdings, summary, settled)


def _last_play(history: Sequence[Change]) -> Any:
    """Return the cards as they lay just before they were cleared."""
    return history[-2].table.play
