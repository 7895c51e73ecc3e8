"""What a hand does to a wager that rides, at each stage."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any, get_args

from tables.games.baccarat.hand import Winner
from tables.games.rules import Rules
from tables.games.sheets.conditions import tree
from tables.games.sheets.sheet import tests_of
from tables.games.spots import Spot
from tables.games.state.wagers import Result
from tables.school import bonuses, search
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Place, Question, Stack, Topic

_FATES: dict[Result, Choice] = {
    "lose": Choice("t", "Take it"),
    "win": Choice("p", "Pay it"),
    "advance": Choice("m", "Move it along"),
    "push": Choice("l", "Leave it"),
}


def spots(rules: Rules) -> list[Spot[Any]]:
    """Return the spots that this drill asks about."""
    return [spot for spot in bonuses.spots(rules) if spot.rides]


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield a topic for each wager that rides, at each stage, with each result of the hand."""
    for spot in spots(rules):
        for stage in range(spot.streak):
            for result, wanted, wins in _results(rules, spot):
                name = f"{spot.label}, {showing.stage_name(stage)}, {result}"
                yield Topic(name, partial(_ask, rules, spot, stage, wanted), 2.5 if wins else 1)


def _results(rules: Rules, spot: Spot[Any]) -> Iterator[tuple[str, search.Wanted, bool]]:
    """Yield each result's name, its test, and whether it is a win for the spot.

    The results are the three winners if the spot looks at nothing else, and otherwise its rows.
    """
    tests = tests_of(spot)
    if tests and all(isinstance(leaf, tree.Result) for leaf in tree.leaves(*tests)):
        for winner in get_args(Winner):
            wanted = tree.Condition(tree.Result(winner))
            wins = bonuses.winning(spot)(search.example(rules, wanted))
            yield "a tie" if winner == "tie" else f"{winner.title()} wins", wanted, wins
        return
    for line in bonuses.lines(rules, spot):
        yield line.outcome, bonuses.settled_by(spot, line), line.odds > 0
    if bonuses.can_lose(rules, spot):
        yield "a loser", bonuses.settled_by(spot, None), False


def _ask(
    rules: Rules, spot: Spot[Any], stage: int, wanted: search.Wanted, chance: Random
) -> Question:
    coup = search.find(rules, chance, wanted)
    track = tuple(
        Stack(
            showing.stage_name(at).capitalize(),
            dealing.stake(rules, spot, chance) if at == stage or chance.random() < 0.5 else 0,
            asked=at == stage,
        )
        for at in range(spot.streak)
    )
    verdict = dealing.verdict(rules, spot, track[stage].amount, coup, stage)
    where = f"{'on' if stage else 'in'} the {showing.stage_name(stage)}"
    version = showing.version(rules, spot)
    return Question(
        Felt(showing.coup(coup, called=True), (Place(spot.label, track),), version),
        f"What happens to the {spot.label} wager {where}?",
        (_FATES[verdict.result].label,),
        verdict.why if spot.help in verdict.why else f"{verdict.why} {spot.help}",
        tuple(_FATES.values()),
    )
