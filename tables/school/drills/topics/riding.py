"""A wager that rides: what a hand does to it at each stage, and what happens between hands."""

from collections.abc import Iterator, Sequence
from functools import partial
from random import Random
from typing import Any, NamedTuple, get_args

from tables.games.actions.player_commands import Bet, Remove
from tables.games.actions.steps import CloseBetting
from tables.games.baccarat.hand import Winner
from tables.games.dealing import dealer
from tables.games.money import dollars
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets.conditions import tree
from tables.games.sheets.sheet import tests_of
from tables.games.spots import Spot
from tables.games.state.events import WagerReturned
from tables.games.state.shoe import Shuffled
from tables.games.state.wagers import Result
from tables.games.table import AnyTable
from tables.games.wagering import betting
from tables.school import bonuses, search
from tables.school.drills import dealing, showing
from tables.school.drills.question import Choice, Felt, Place, Question, Stack, Topic

_FATES: dict[Result, Choice] = {
    "lose": Choice("t", "Take it"),
    "win": Choice("p", "Pay it"),
    "advance": Choice("m", "Move it along"),
    "push": Choice("l", "Leave it"),
}
_YES, _NO = Choice("y", "Yes"), Choice("n", "No")
_GIVE_BACK, _START_AGAIN = Choice("g", "Give it back"), Choice("c", "Move it to the circle")
_MAY_TAKE_BACK = "Before any hand, a wager may be taken back from the circle or a tracking spot."


def spots(rules: Rules) -> list[Spot[Any]]:
    """Return the spots that this drill asks about."""
    return [spot for spot in bonuses.spots(rules) if spot.rides]


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield a topic for each wager that rides, at each stage, with each result of the hand.

    Then yield those on taking such a wager back, adding to it, and the end of the shoe.
    """
    yield from _between_hands(rules)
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
    track = _track(rules, spot, stage, chance)
    verdict = dealing.verdict(rules, spot, track[stage].amount, coup, stage)
    version = showing.version(rules, spot)
    return Question(
        Felt(showing.coup(coup, called=True), (Place(spot.label, track),), version),
        f"What happens to the {spot.label} wager {_where(stage)}?",
        (_FATES[verdict.result].label,),
        verdict.why if spot.help in verdict.why else f"{verdict.why} {spot.help}",
        tuple(_FATES.values()),
    )


def _where(stage: int) -> str:
    return f"{'on' if stage else 'in'} the {showing.stage_name(stage)}"


def _track(rules: Rules, spot: Spot[Any], stage: int, chance: Random) -> tuple[Stack, ...]:
    """Lay out a spot's circle and tracking spots, with a wager at `stage` and perhaps others."""
    return tuple(
        Stack(
            showing.stage_name(at).capitalize(),
            dealing.stake(rules, spot, chance) if at == stage or chance.random() < 0.5 else 0,
            asked=at == stage,
        )
        for at in range(spot.streak)
    )


class _Rider(NamedTuple):
    """The wager that is asked about, on its track, at a table that is open for betting."""

    table: AnyTable
    spot: Spot[Any]
    stage: int
    track: tuple[Stack, ...]

    def felt(self, *print: str) -> Felt:
        return Felt((), (Place(self.spot.label, self.track),), print)


def _rider(rules: Rules, stages: Sequence[int], chance: Random) -> _Rider:
    """Choose a wager at one of these stages."""
    places = [(spot, at) for spot in spots(rules) for at in stages if at < spot.streak]
    spot, stage = chance.choice(places)
    track = _track(rules, spot, stage, chance)
    riding = [(spot, at, stack.amount) for at, stack in enumerate(track)]
    return _Rider(dealing.one_seat(rules, [], riding), spot, stage, track)


def _between_hands(rules: Rules) -> Iterator[Topic]:
    """Yield these topics, weighted to make about a third of the drill."""
    riders = spots(rules)
    stages = range(max((spot.streak for spot in riders), default=0))
    asks = {
        f"Taking back from the {showing.stage_name(at)}": partial(_take_back, rules, [at], False)
        for at in stages[:3]
    }
    asks |= {
        "Taking back too late": partial(_take_back, rules, stages, True),
        "How much goes back": partial(_how_much, rules, stages[1:]),
        "Adding to a tracking spot": partial(_add, rules, stages[1:], True),
        "A new wager behind one that rides": partial(_add, rules, stages[1:], False),
        "Riding into a new shoe": partial(_new_shoe, rules, stages[1:]),
    }
    weight = 2.5 * sum(spot.streak for spot in riders) / len(asks)
    return (Topic(name, ask, weight) for name, ask in asks.items())


def _yes_or_no(
    rider: _Rider, table: AnyTable, command: Bet | Remove, prompt: str, rule: str
) -> Question:
    result = dealing.attempt(table, command)
    answer, why = (_NO, f"{result.message} {rule}") if isinstance(result, Refusal) else (_YES, rule)
    called = f"You have called “{table.call.words if table.call else 'Place your bets'}”."
    return Question(rider.felt(), f"{called} {prompt}", (answer.label,), why, (_YES, _NO))


def _take_back(rules: Rules, stages: Sequence[int], late: bool, chance: Random) -> Question:
    table, spot, stage, _ = rider = _rider(rules, stages, chance)
    if late:
        table = dealer.perform(table, CloseBetting()).table
    prompt = f"May the player take back the wager {_where(stage)}?"
    rule = f"{_MAY_TAKE_BACK} Once betting has closed, it stays for that hand."
    return _yes_or_no(rider, table, Remove(spot.name, stage), prompt, rule)


def _how_much(rules: Rules, stages: Sequence[int], chance: Random) -> Question:
    table, spot, stage, _ = rider = _rider(rules, stages, chance)
    events = betting.remove(table, rules.seats[0], Remove(spot.name, stage)).events
    back = dollars(sum(event.amount for event in events if isinstance(event, WagerReturned)))
    return Question(
        rider.felt(*(f"{line.outcome}: {line.odds_in_words}" for line in spot.lines)),
        f"Before the hand, the player takes back the wager {_where(stage)}. How much goes back?",
        (back,),
        f"The whole stake goes back, {back}, and nothing for its wins so far. {_MAY_TAKE_BACK}",
        "amount",
        "Give all that the player gets.",
    )


def _add(rules: Rules, stages: Sequence[int], on_the_track: bool, chance: Random) -> Question:
    _, spot, stage, (circle, *tracking) = rider = _rider(rules, stages, chance)
    riding = [(spot, at, stack.amount) for at, stack in enumerate(tracking, start=1)]
    main = [dealing.main_bet(rules, chance)] if rules.bonus_needs_main else []
    table = dealing.one_seat(rules, main, riding)
    amount, at = dealing.stake(rules, spot, chance), stage if on_the_track else 0
    track = (circle._replace(amount=0), *tracking)
    track = tuple(stack._replace(asked=place == at) for place, stack in enumerate(track))
    prompt = f"May the player put {dollars(amount)} {_where(at)}?"
    if main:
        prompt = f"The seat has a main wager. {prompt}"
    rule = "A wager that rides cannot be added to, but a new one may start in the circle."
    return _yes_or_no(rider._replace(track=track), table, Bet(spot.name, amount, at), prompt, rule)


def _new_shoe(rules: Rules, stages: Sequence[int], chance: Random) -> Question:
    table, spot, stage, _ = rider = _rider(rules, stages, chance)
    table = dealer.retire_shoe(table, "").table
    table = dealer.load_shoe(table, lambda cards: Shuffled(cards, "")).table
    table = dealer.perform(table, dealer.due(table)[0].step).table
    stays = any((wager.spot, wager.stage) == (spot.name, stage) for wager in table.wagers)
    track = (rider.track[0]._replace(amount=0), *rider.track[1:])
    return Question(
        rider._replace(track=track).felt("The last hand of the shoe is over"),
        f"You are about to shuffle. What do you do with the wager {_where(stage)}?",
        ((_FATES["push"] if stays else _GIVE_BACK).label,),
        "A wager rides on into the next shoe with its wins so far, unless the player takes it "
        "back before the next hand.",
        (_FATES["lose"], _GIVE_BACK, _START_AGAIN, _FATES["push"]),
    )
