"""Questions on the order of settlement. Each shows a round that is stopped partway."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from random import Random
from string import ascii_lowercase
from typing import Any, NamedTuple

from msgspec.structs import replace

from tables.games.actions.steps import Advance, CallMax, Clear, Due, Pay, Take, WagerStep
from tables.games.baccarat.procedure import Play
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import pips
from tables.games.dealing import dealer
from tables.games.players import bots
from tables.games.presets.tie_max import TieMax
from tables.games.presets.world import World
from tables.games.rules import Rules
from tables.games.state.wagers import Result, Wager
from tables.games.table import AnyTable
from tables.games.trainees.marking import describe
from tables.school import hands
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Place, Question, Shown, Stack, Topic

#: The most seats, and wagers at a seat, that a phone can show.
_SEATS, _WAGERS_A_SEAT = 3, 3
_CALLS: dict[type, Choice] = {
    CallMax: Choice("m", "Call the Max"),
    Clear: Choice("x", "Clear the cards"),
}
_CAPTIONS = {"win": "wins", "lose": "loses", "push": "push", "advance": "rides on"}


class Moment(NamedTuple):
    """A table partway through settlement, and the steps that are due at it."""

    table: AnyTable
    dues: tuple[Due, ...]

    def due(self, step: type, kind: str | None = None) -> bool:
        """Whether the first step due is of this type, and for this `kind` of spot if given."""
        first = self.dues[0].step
        return isinstance(first, step) and kind in (None, self._kind(getattr(first, "spot", "")))

    def waiting(self, result: Result, kind: str | None = None) -> set[int]:
        """Return the seats that still have a wager with this result, on this `kind` of spot."""
        return {
            wager.seat
            for wager in self.table.wagers
            if wager.verdict
            and wager.verdict.result == result
            and kind in (None, self._kind(wager.spot))
        }

    def passes_over(self, result: Result, kind: str | None = None) -> bool:
        """Whether such a wager lies at or to the right of the seat that is due, and must wait."""
        return max(self.waiting(result, kind), default=0) >= getattr(self.dues[0].step, "seat", 0)

    def _kind(self, name: str) -> str:
        """Return "bonus", "main", or the spot's own name for any other, such as insurance."""
        spot = self.table.rules.spots.get(name)
        if not spot:
            return ""
        if spot.bonus:
            return "bonus"
        return "main" if spot.opening else name


Wanted = Callable[[Moment], bool]


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield a topic for each rule of this game's order of settlement."""
    # Limits on betting have no bearing on the order, and could keep a wanted wager off the felt.
    rules = replace(rules, max_spots=None, last_spot_limit=None)
    kinds = _blackjack() if isinstance(rules, BlackjackRules) else _baccarat(rules)
    for name, wanted in kinds.items():
        yield Topic(name, partial(_ask, rules, wanted, lambda _: True))
    if isinstance(rules, BlackjackRules):
        yield Topic(
            "Insurance first", partial(_ask, rules, _insurance, lambda s: pips(s.dealer[0]) == 1)
        )
    yield Topic("A push is left alone", partial(_ask, rules, _only_pushes, lambda _: True), 0.5)


def _insurance(moment: Moment) -> bool:
    return moment.due(Take, "insurance") or moment.due(Pay, "insurance")


def _only_pushes(moment: Moment) -> bool:
    return moment.due(Clear) and bool(moment.waiting("push"))


def _baccarat(rules: Rules) -> dict[str, Wanted]:
    kinds: dict[str, Wanted] = {
        "Losers before winners": lambda m: m.due(Take, "main") and m.passes_over("win"),
        "Losers from the right": lambda m: m.due(Take) and len(m.waiting("lose")) > 1,
        "Winners from the right": lambda m: m.due(Pay) and len(m.waiting("win")) > 1,
        "Main wagers before the bonus": lambda m: (
            m.due(Pay, "main") and m.passes_over("win", "bonus")
        ),
    }
    if isinstance(rules, TieMax):
        return kinds | {
            "Main winners before Max losers": lambda m: m.due(Pay) and m.passes_over("lose"),
            "Calling the Max": lambda m: m.due(CallMax),
            "Max losers before Max winners": lambda m: (
                m.due(Take, "bonus") and m.passes_over("win")
            ),
        }
    kinds["Bonus losers before main winners"] = lambda m: (
        m.due(Take, "bonus") and m.passes_over("win")
    )
    kinds["A seat’s bonus before the next seat"] = lambda m: (
        m.due(Pay, "bonus") and bool(m.waiting("win", "main"))
    )
    if isinstance(rules, World):
        kinds["Winners before riders"] = lambda m: m.due(Pay) and m.passes_over("advance")
        kinds["Riders from the right"] = lambda m: m.due(Advance) and len(m.waiting("advance")) > 1
    return kinds


def _blackjack() -> dict[str, Wanted]:
    return {
        "Bonus losers before winners": lambda m: m.due(Take, "bonus") and m.passes_over("win"),
        "Bonus losers from the right": lambda m: (
            m.due(Take, "bonus") and len(m.waiting("lose")) > 1
        ),
        "The bonus before the hands": lambda m: m.due(Pay, "bonus"),
        "One pass, a winner first": lambda m: m.due(Pay, "main") and bool(m.waiting("lose")),
        "One pass, a loser first": lambda m: m.due(Take, "main") and bool(m.waiting("win")),
    }


def _moments(rules: Rules, cards_wanted: Callable[[Any], bool], chance: Random) -> list[Moment]:
    seats = chance.sample(rules.seats, _SEATS)
    bets = [
        (seat, bet.spot, bet.amount)
        for seat in seats
        for bet in islice(bots.choose_bets(rules, chance.randrange, "test"), _WAGERS_A_SEAT)
    ]
    if isinstance(rules, BlackjackRules):
        up, hole = hands.first_cards(rules, chance, cards_wanted).dealer
        rest = tuple(islice(dealing.shoe(rules, chance, (up, hole)), 45))
        cards = (*rest[:_SEATS], up, *rest[_SEATS : 2 * _SEATS], hole, *rest[2 * _SEATS :])
    else:
        cards = hands.in_order(hands.coup(chance, cards_wanted))
    table = hands.laid(rules, cards, bets, chance.randint(1, 3))
    for wager in table.wagers:
        stage = chance.randrange(rules.spots[wager.spot].streak)
        table = table.with_wager(replace(wager, stage=stage))
    tables = (change.table for change in hands.rehearse(table))
    decided = (table for table in tables if any(wager.verdict for wager in table.wagers))
    return [Moment(table, dues) for table in decided if (dues := dealer.due(table))]


def _ask(
    rules: Rules, wanted: Wanted, cards_wanted: Callable[[Any], bool], chance: Random
) -> Question:
    def suits(moment: Moment) -> bool:
        seats = [wager.seat for wager in moment.table.wagers]
        return wanted(moment) and max(map(seats.count, seats)) <= _WAGERS_A_SEAT

    table, dues = chance.choice(
        dealing.until(lambda: list(filter(suits, _moments(rules, cards_wanted, chance))), bool)
    )
    wagers = sorted(table.wagers, key=lambda wager: (wager.seat, chance.random()))
    pointed = {
        wager: Choice(key, f"Seat {wager.seat}’s {_label(table, wager)}")
        for wager, key in zip(wagers, ascii_lowercase, strict=False)
    }
    places = tuple(
        Place(
            f"Seat {seat}",
            tuple(_stack(table, w, pointed[w].key) for w in wagers if w.seat == seat),
        )
        for seat in sorted({wager.seat for wager in wagers})
    )
    right = [
        choice.label
        for due in dues
        for wager, choice in pointed.items()
        if isinstance(step := due.step, WagerStep)
        and (step.seat, step.spot, step.hand) == (wager.seat, wager.spot, wager.hand)
    ]
    calls = [call for step, call in _CALLS.items() if step is Clear or isinstance(rules, TieMax)]
    rule = dues[0].order or "A push is left alone, and goes back as the cards are cleared."
    return Question(
        Felt(_hands(table), places, _called(table)),
        "You are the dealer. What do you settle next?",
        tuple(right) or (_CALLS[type(dues[0].step)].label,),
        f"{describe(rules, dues[0].step)}. {rule}",
        (*pointed.values(), *calls),
    )


def _label(table: AnyTable, wager: Wager) -> str:
    split = sum(other.spot == wager.spot for other in table.wagers_at(wager.seat)) > 1
    label: str = table.rules.spots[wager.spot].label
    return f"{label} (hand {wager.hand + 1})" if split else label


def _stack(table: AnyTable, wager: Wager, key: str) -> Stack:
    caption = "moved" if wager.advanced else "in play"
    if wager.verdict:
        caption = _CAPTIONS[wager.verdict.result]
    return Stack(_label(table, wager), wager.amount, caption, key)


def _hands(table: AnyTable) -> tuple[Shown, ...]:
    play = table.play
    assert play
    if not isinstance(table.rules, BlackjackRules):
        return showing.coup(play.coup, called=True)
    if play.revealed:
        return (Shown("Dealer", play.dealer, showing.dealers_call(play.dealer)),)
    return (Shown("Dealer", (play.dealer[0], None), "no blackjack" if play.peeked else ""),)


def _called(table: AnyTable) -> tuple[str, ...]:
    if not isinstance(play := table.play, Play):
        return ()
    return tuple(f"Called: {call}" for call in (play.coup.result, play.bonus_called) if call)
