"""Naming a bonus wager's outcome: each row of its paytable, and hands that only look like one."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, count
from random import Random
from string import ascii_lowercase
from typing import Any, NamedTuple

from tables.games.presets.teaching import teaching
from tables.games.rules import Rules
from tables.games.sheets.sheet import SheetSpot
from tables.games.spots import Spot
from tables.school import bonuses, search
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Question, Topic

#: A test of a spot and the cards that decide it.
Wanted = Callable[[Spot[Any], Any], bool]

_LOSES = Choice("l", "It loses")
_ROW_KEYS = "123456789" + ascii_lowercase.replace(_LOSES.key, "")


class Case(NamedTuple):
    """A spot to ask about, and the cards to deal for it."""

    spot: Spot[Any]
    #: The first of these that the shoe can make is dealt.
    wanted: tuple[search.Wanted, ...]
    miss: bonuses.NearMiss | None = None

    def possible(self, rules: Rules) -> search.Wanted | None:
        return next((one for one in self.wanted if search.possible(rules, one)), None)


def spots(rules: Rules) -> list[Spot[Any]]:
    """Return the spots that this drill asks about. A sheet's riders have their own drill."""
    return [s for s in bonuses.spots(rules) if not (s.rides and isinstance(s, SheetSpot))]


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield a topic for each bonus outcome, for a loser, and for each kind of look-alike."""
    for name, among in cases(rules, spots(rules)).items():
        yield Topic(name, partial(_ask, rules, among))


def cases(rules: Rules, asked: Sequence[Spot[Any]]) -> dict[str, list[Case]]:
    """Return the hands to ask about on these spots, by topic: rows, losers and look-alikes."""
    found = defaultdict[str, list[Case]](list)
    for spot in asked:
        for line in spot.lines:
            found[line.outcome].append(Case(spot, (bonuses.settled_by(spot, line),)))
    found["A loser"] += [Case(spot, (bonuses.settled_by(spot, None),)) for spot in asked]
    for spot in asked:
        for name, case in _look_alikes(rules, spot):
            found[name].append(case)
    return {
        name: among for name, among in found.items() if any(one.possible(rules) for one in among)
    }


def deal(rules: Rules, among: Sequence[Case], chance: Random) -> tuple[Case, Any]:
    """Choose one of a topic's cases, and deal its cards as they lie when it is settled."""
    for case in chance.sample(among, len(among)):
        if wanted := case.possible(rules):
            return case, dealing.deciding(rules, case.spot, chance, wanted)
    raise LookupError("No hand of that kind can be dealt.")


def _look_alikes(rules: Rules, spot: Spot[Any]) -> Iterator[tuple[str, Case]]:
    """Yield hands that are easily misjudged. The paytable still decides each one."""
    if not rules.bonus_of(spot):
        for name, wanted in teaching(rules).look_alikes.items():
            yield name, Case(spot, (partial(wanted, spot),))
    for line in spot.lines:
        for miss in bonuses.near_misses(spot, line):
            yield f"Nearly {line.outcome}", Case(spot, (miss.narrowly, miss.wanted), miss)


def _ask(rules: Rules, among: Sequence[Case], chance: Random) -> Question:
    (spot, _, miss), dealt = deal(rules, among, chance)
    keys = chain(_ROW_KEYS, map(str, count(len(_ROW_KEYS) + 1)))
    rows = (Choice(next(keys), line.outcome, line.odds_in_words) for line in spot.lines)
    held = [line for line in spot.lines if line.when(dealt)]
    best = spot.best_line(dealt)
    found = f"That is {best.outcome} ({best.odds_in_words})." if best else f"{spot.label} loses."
    if best and len(held) > 1:
        pays_most = best.odds == max(line.odds for line in held)
        only = "its one best outcome" if pays_most else "the first row that fits"
        found += f" A bonus pays only {only}."
    # A loser's own reason may be about another row than the one that was nearly made.
    facts = [miss.explain(dealt)] if miss else []
    facts += [spot.facts(dealt)] if best or not miss else []
    stack = showing.stack(spot, dealing.stake(rules, spot, chance))
    return Question(
        Felt(showing.deciding(rules, spot, dealt), showing.wagers(stack)),
        f"What is the outcome for {spot.label}?",
        (best.outcome if best else _LOSES.label,),
        " ".join((*facts, found, spot.help)),
        (*rows, _LOSES),
    )
