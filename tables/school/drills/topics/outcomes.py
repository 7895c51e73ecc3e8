"""Naming a bonus wager's outcome: each row of its paytable, and hands that only look like one."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from typing import Any

from tables.games.baccarat.hand import SIDES, Coup
from tables.games.blackjack.hand import Showdown, natural
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import pips, rank, suited
from tables.games.money import to_one
from tables.games.presets.lucky_8 import Lucky8
from tables.games.presets.tie_max import TieMax
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Question, Topic

#: A test of a spot and the cards that decide it.
Wanted = Callable[[Spot[Any], Any], bool]

_LOSES = Choice("l", "It loses")


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield a topic for each bonus outcome, for a loser, and for each kind of look-alike."""
    spots = [spot for spot in rules.spots.values() if spot.bonus]
    for outcome in dict.fromkeys(line.outcome for spot in spots for line in spot.lines):
        paying = [spot for spot in spots if any(line.outcome == outcome for line in spot.lines)]
        yield Topic(outcome, partial(_ask, rules, paying, partial(_comes_to, outcome)))
    yield Topic("A loser", partial(_ask, rules, spots, partial(_comes_to, None)))
    for name, wanted in _look_alikes(rules).items():
        yield Topic(name, partial(_ask, rules, spots, wanted))


def _comes_to(outcome: str | None, spot: Spot[Any], dealt: object) -> bool:
    line = spot.best_line(dealt)
    return (line.outcome if line else None) == outcome


def _look_alikes(rules: Rules) -> dict[str, Wanted]:
    """Return tests for hands that are easily misjudged. The paytable still decides each one."""

    def two_suited(spot: Spot[Coup], coup: Coup) -> bool:
        cards = coup.cards(next(side for side in SIDES if side in spot.name))
        return bool(spot.best_line(coup)) and len(cards) == 2 and suited(cards)

    def other_hand(spot: Spot[Coup], coup: Coup) -> bool:
        return not spot.best_line(coup) and 8 in map(coup.total, SIDES)

    def unlike_tens(_: Spot[Showdown], dealt: Showdown) -> bool:
        cards = (*dealt.hand.cards, dealt.dealer[0])
        return set(map(pips, cards)) == {10} and len(set(map(rank, cards))) == 3

    if isinstance(rules, Lucky8):
        return {"Two suited cards that make 8": two_suited, "An 8 in the other hand": other_hand}
    if isinstance(rules, TieMax):
        return {"A tie that loses": lambda spot, c: c.winner == "tie" and not spot.best_line(c)}
    if not isinstance(rules, BlackjackRules):
        return {}
    return {
        "Ten-value cards of different ranks": unlike_tens,
        "Suited cards": lambda _, dealt: suited(dealt.hand.cards),
        "A blackjack for one side only": (
            lambda _, dealt: natural(dealt.dealer) != natural(dealt.hand.cards)
        ),
    }


def _ask(rules: Rules, spots: Sequence[Spot[Any]], wanted: Wanted, chance: Random) -> Question:
    spot = chance.choice(spots)
    dealt = dealing.deciding(rules, spot, chance, partial(wanted, spot))
    rows = (
        Choice(str(place), line.outcome, to_one(line.odds))
        for place, line in enumerate(spot.lines, start=1)
    )
    held = [line.outcome for line in spot.lines if line.when(dealt)]
    best = spot.best_line(dealt)
    found = f"That is {best.outcome} ({to_one(best.odds)})." if best else f"{spot.label} loses."
    if len(held) > 1:
        found += " A bonus pays only its one best outcome."
    if isinstance(rules, BlackjackRules):
        shown = showing.first_cards(dealt, peeked=rules.bonus_needs_peek)
    else:
        shown = showing.coup(dealt)
    stack = showing.stack(spot, dealing.stake(rules, spot, chance))
    return Question(
        Felt(shown, showing.wagers(stack)),
        f"What is the outcome for {spot.label}?",
        (best.outcome if best else _LOSES.label,),
        f"{spot.facts(dealt)} {found} {spot.help}",
        (*rows, _LOSES),
    )
