"""Finding the figure that a sheet has the dealer call."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from tables.games.baccarat.hand import Coup, Side, other, points
from tables.games.cards import Cards
from tables.games.rules import Rules
from tables.games.sheets.conditions import english
from tables.games.sheets.sheet import Call
from tables.school import bonuses, search
from tables.school.drills import showing
from tables.school.drills.question import DIGITS, Felt, Question, Topic


def meaning(call: Call) -> str:
    """Say what a call's figure is, as a noun."""
    words = english.number(call.value)
    return f"{words}, or of both on a tie" if words.endswith("the winning hand") else words


def topics(rules: Rules) -> Iterator[Topic]:
    """Yield the topics on each of the table's calls."""
    for call in rules.calls:
        if bonuses.calls_highest_card(call):
            yield from _highest_card(rules, call)
        else:
            for figure, wanted in bonuses.figures(rules, call).items():
                yield Topic(f"{call.say} {figure}", partial(_ask, rules, call, wanted))


def _highest_card(rules: Rules, call: Call) -> Iterator[Topic]:
    """Yield a topic for each way in which the winning hand's highest card is misread."""
    say, figure = call.say, call.figure

    def top(cards: Cards) -> int:
        return max(map(points, cards))

    def won(holds: Callable[[Coup, Side], bool]) -> Callable[[Coup], bool]:
        return lambda coup: coup.winner != "tie" and holds(coup, coup.winner)

    def tied(side: Side) -> Callable[[Coup], bool]:
        return lambda coup: coup.winner == "tie" and top(coup.cards(side)) < figure(coup)

    kinds: dict[str, Callable[[Coup], bool]] = {
        "A higher card in the losing hand": won(
            lambda coup, side: top(coup.cards(other(side))) > figure(coup)
        ),
        "A ten or court card in the winning hand": won(
            lambda coup, side: 0 in map(points, coup.cards(side))
        ),
        f"The {say} is the third card": won(
            lambda coup, side: top(coup.cards(side)[:2]) < figure(coup)
        ),
        f"A {say} above the winning total": won(lambda coup, side: figure(coup) > coup.total(side)),
        f"{say} 1": lambda coup: figure(coup) == 1,
        f"A tie, with the {say} in Player’s hand": tied("banker"),
        f"A tie, with the {say} in Banker’s hand": tied("player"),
    }
    yield from (Topic(name, partial(_ask, rules, call, wanted)) for name, wanted in kinds.items())
    yield Topic(f"{say} 0", partial(_ask, rules, call, lambda coup: figure(coup) == 0), 0.3)


def _ask(rules: Rules, call: Call, wanted: search.Wanted, chance: Random) -> Question:
    dealt = search.find(rules, chance, wanted)
    why = call.finding(dealt)
    if isinstance(dealt, Coup):
        shown, why = showing.coup(dealt, called=True), f"{dealt.result}. {why}"
    else:
        shown = showing.showdown(dealt)
    if bonuses.calls_highest_card(call):
        why += " It goes by points: a king is 0, an ace 1."
    return Question(
        Felt(shown),
        f"What is the {call.say}?",
        (str(call.figure(dealt)),),
        why,
        DIGITS[: call.most + 1] if call.most < len(DIGITS) else "total",
    )
