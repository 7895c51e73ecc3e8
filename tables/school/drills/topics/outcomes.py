"""Naming a bonus wager's outcome: each row of its paytable, and hands that only look like one."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from typing import Any

from tables.games.presets.teaching import teaching
from tables.games.rules import Rules
from tables.games.sheets.sheet import SheetSpot
from tables.games.spots import Spot
from tables.school import bonuses, search
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Question, Topic

#: A test of a spot and the cards that decide it.
Wanted = Callable[[Spot[Any], Any], bool]
#: A spot to ask about, and the cards to deal for it.
_Case = tuple[Spot[Any], search.Wanted]

_LOSES = Choice("l", "It loses")


def spots(rules: Rules) -> list[Spot[Any]]:
    """Return the spots that this drill asks about. A sheet's riders have their own drill."""
    return [s for s in bonuses.spots(rules) if not (s.rides and isinstance(s, SheetSpot))]


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield a topic for each bonus outcome, for a loser, and for each kind of look-alike."""
    asked, cases = spots(rules), defaultdict[str, list[_Case]](list)
    for spot in asked:
        for line in spot.lines:
            cases[line.outcome].append((spot, bonuses.settled_by(spot, line)))
    cases["A loser"] += [(spot, bonuses.settled_by(spot, None)) for spot in asked]
    for spot in asked:
        for name, wanted in _look_alikes(rules, spot):
            cases[name].append((spot, wanted))
    for name, among in cases.items():
        if any(search.possible(rules, wanted) for _, wanted in among):
            yield Topic(name, partial(_ask, rules, among))


def _look_alikes(rules: Rules, spot: Spot[Any]) -> Iterator[tuple[str, search.Wanted]]:
    """Yield tests for hands that are easily misjudged. The paytable still decides each one."""
    if (named := teaching(rules).look_alikes) and not rules.bonus_of(spot):
        yield from ((name, partial(wanted, spot)) for name, wanted in named.items())
        return
    for line in spot.lines:
        for wanted in bonuses.near_misses(spot, line):
            yield f"Nearly {line.outcome}", wanted


def _ask(rules: Rules, cases: Sequence[_Case], chance: Random) -> Question:
    shuffled = chance.sample(cases, len(cases))
    spot, wanted = next(case for case in shuffled if search.possible(rules, case[1]))
    dealt = dealing.deciding(rules, spot, chance, wanted)
    rows = (
        Choice(str(place), line.outcome, line.odds_in_words)
        for place, line in enumerate(spot.lines, start=1)
    )
    held = [line for line in spot.lines if line.when(dealt)]
    best = spot.best_line(dealt)
    found = f"That is {best.outcome} ({best.odds_in_words})." if best else f"{spot.label} loses."
    if best and len(held) > 1:
        pays_most = best.odds == max(line.odds for line in held)
        only = "its one best outcome" if pays_most else "the first row that fits"
        found += f" A bonus pays only {only}."
    stack = showing.stack(spot, dealing.stake(rules, spot, chance))
    return Question(
        Felt(showing.deciding(rules, spot, dealt), showing.wagers(stack)),
        f"What is the outcome for {spot.label}?",
        (best.outcome if best else _LOSES.label,),
        f"{spot.facts(dealt)} {found} {spot.help}",
        (*rows, _LOSES),
    )
