"""What a hand does to a World wager, at each stage of its ride."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any, get_args

from tables.games.baccarat.hand import Winner
from tables.games.presets.world import World
from tables.games.spots import Spot
from tables.games.state.wagers import Result
from tables.school import hands
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Place, Question, Stack, Topic

_FATES: dict[Result, Choice] = {
    "lose": Choice("t", "Take it"),
    "win": Choice("p", "Pay it"),
    "advance": Choice("m", "Move it along"),
    "push": Choice("l", "Leave it"),
}


def topics(rules: World) -> Iterator[Topic]:
    """Yield a topic for each World wager, at each stage, with each result of the hand."""
    for spot in (spot for spot in rules.spots.values() if spot.rides):
        for stage in range(spot.streak):
            for winner in get_args(Winner):
                result = "a tie" if winner == "tie" else f"{winner.title()} wins"
                name = f"{spot.label}, {showing.stage_name(stage)}, {result}"
                ask = partial(_ask, rules, spot, stage, winner)
                yield Topic(name, ask, 2.5 if winner in spot.name else 1)


def _ask(rules: World, spot: Spot[Any], stage: int, winner: Winner, chance: Random) -> Question:
    coup = hands.coup(chance, lambda coup: coup.winner == winner)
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
    version = f"World version {rules.world_version}"
    return Question(
        Felt(showing.coup(coup, called=True), (Place(spot.label, track),), (version,)),
        f"What happens to the {spot.label} wager {where}?",
        (_FATES[verdict.result].label,),
        verdict.why if spot.help in verdict.why else f"{verdict.why} {spot.help}",
        tuple(_FATES.values()),
    )
