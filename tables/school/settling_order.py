"""The order in which a table's wagers are settled, in words, with its own spots named."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from tables.games.blackjack.rules import BlackjackRules
from tables.games.rules import Rules
from tables.games.sheets.conditions.english import listed
from tables.games.sheets.sheet import Call
from tables.games.spots import Moment, Spot
from tables.games.wagering.settlement import call_of
from tables.school import bonuses

_TWO_PASSES = "take the losers, then pay the winners"


def sentences(rules: Rules) -> list[str]:
    """Return the steps of settlement in order, a sentence or two for each.

    >>> from tables.games.catalog import read_rules
    >>> sentences(read_rules("baccarat", {}))[:2]
    ['Take every losing wager, seat by seat from your right.', 'Pay the winners, from your right.']
    """
    by_call: dict[Call | None, list[Spot[Any]]] = defaultdict(list)
    for spot in rules.spots.values():
        if spot.bonus:
            by_call[call_of(spot)].append(spot)
    plain = by_call.pop(None, [])
    if isinstance(rules, BlackjackRules):
        steps = list(_blackjack(rules, plain))
    else:
        steps = list(_baccarat(plain, bool(by_call)))
    steps += [_after_a_call(call, spots) for call, spots in by_call.items() if call]
    return [*steps, "Leave a push alone."]


def _baccarat(plain: Sequence[Spot[Any]], any_call: bool) -> Iterator[str]:
    losers = "every losing wager"
    if any_call:
        losers = f"the losers on {listed(['the main wagers', *(spot.label for spot in plain)])}"
    yield f"Take {losers}, seat by seat from your right."
    main_first = f" At each seat, pay the main wagers before {_named(plain)}." if plain else ""
    yield f"Pay {'their' if any_call else 'the'} winners, from your right.{main_first}"
    if riders := [spot for spot in plain if spot.rides]:
        yield f"Move along each {_named(riders, 'or')} wager that rides on, from your right."


def _blackjack(rules: BlackjackRules, plain: Sequence[Spot[Any]]) -> Iterator[str]:
    def bonus_step(moment: Moment, when: str) -> Iterator[str]:
        if spots := [spot for spot in plain if rules.moment(spot) == moment]:
            yield f"{when}, settle {_named(spots)} from your right: {_TWO_PASSES}."

    yield from bonus_step("deal", "Straight after the deal")
    yield "Settle any insurance straight after the peek, from your right."
    yield from bonus_step("peek", "After any peek, and before anyone plays")
    if rules.blackjack_paid == "at-once":
        yield rules.blackjack_terms
    yield f"Take a bust{', or half of a surrendered wager,' if rules.surrender else ''} at once."
    if waiting := [spot for spot in rules.spots.values() if bonuses.draws_out(rules, spot)]:
        yield f"If anyone has bet on {_named(waiting, 'or')}, draw out even with no hand to beat."
    yield from bonus_step("draw", "When your hand is finished")
    yield "Settle the hands that are left in one pass from your right, taking or paying each."


def _after_a_call(call: Call, spots: Sequence[Spot[Any]]) -> str:
    riders = ", then move the riders" if any(spot.rides for spot in spots) else ""
    return (
        f"If anyone has bet on {_named(spots, 'or')}, call the {call.say}. "
        f"Settle those wagers from your right: {_TWO_PASSES}{riders}."
    )


def _named(spots: Iterable[Spot[Any]], joint: str = "and") -> str:
    return listed((spot.label for spot in spots), joint)
