"""The situations that an operator may pick for a lesson, grouped as the builder shows them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from tables.games.baccarat.hand import SIDES
from tables.games.blackjack.rules import BlackjackRules
from tables.games.presets.teaching import teaching
from tables.games.rules import Rules
from tables.games.sheets import library
from tables.games.sheets.conditions import english, tree
from tables.games.sheets.sheet import Call
from tables.games.spots import Dealt, Spot
from tables.games.wagering.settlement import call_of
from tables.school import bonuses, search
from tables.school.lessons.catalog import Run, drawing_cell, lessons, paying, settled_as
from tables.school.lessons.staging import HandSpec


class Moment(NamedTuple):
    """A situation that an operator can pick, such as "A natural for Banker", and its hands."""

    #: Its full name. No two of a game's moments share one.
    name: str
    #: The short text of its button, which is read with the name of its row.
    label: str
    run: Run


class Menu(NamedTuple):
    """One section of the lesson builder, with its named rows of moments."""

    title: str
    about: str
    rows: Sequence[tuple[str, Sequence[Moment]]]


@lru_cache(maxsize=64)
def menus(rules: Rules) -> list[Menu]:
    """Return the lesson builder's sections for these rules."""
    blackjack = isinstance(rules, BlackjackRules)
    spots = bonuses.spots(rules)
    if not blackjack:
        spots += [spot for spot in rules.spots.values() if not spot.bonus]
    rows = [(spot.label, list(_rows(rules, spot))) for spot in spots]
    found = [Menu("Paytable rows", "A bot will have the wager down.", rows)] if rows else []
    lent = (library.sheet(name).call for name in teaching(rules).builder_calls)
    calls = {call.say: call for call in (*lent, *rules.calls) if call}
    found += [_call_menu(rules, call) for call in calls.values()]
    if blackjack:
        return [*found, Menu("Blackjack moments", "Bots play by the book.", _blackjack(rules))]
    return [
        *found,
        Menu(
            "The drawing table",
            "Banker’s two-card total, against what Player’s third card counts.",
            [*((f"Banker {total}", list(_cells(total))) for total in range(8)), _naturals()],
        ),
    ]


@lru_cache(maxsize=64)
def by_name(rules: Rules) -> dict[str, Moment]:
    """Return every moment that these rules offer, by its name."""
    return {one.name: one for menu in menus(rules) for _, row in menu.rows for one in row}


def _rows(rules: Rules, spot: Spot[Dealt]) -> Iterator[Moment]:
    for line in bonuses.lines(rules, spot):
        run = (paying(spot, line),) * (spot.streak if line.odds else 1)
        yield Moment(f"{spot.label}: {line.outcome}", line.outcome, run)
    if bonuses.can_lose(rules, spot):
        yield Moment(f"{spot.label} loses", "Loses", (paying(spot, None),))


def _call_menu(rules: Rules, call: Call) -> Menu:
    """Offer each figure of a call: in baccarat, with each winner."""
    meaning = english.number(call.value)
    if meaning.endswith("the winning hand"):
        meaning += ", or of both hands on a tie"
    about = f"The {call.say} is {meaning}."
    if isinstance(rules, BlackjackRules):
        return Menu(f"The {call.say}", about, [(call.say, list(_figures(rules, call, None)))])
    rows = [(winner.title(), list(_figures(rules, call, winner))) for winner in (*SIDES, "tie")]
    return Menu(f"A winner and its {call.say}", about, [row for row in rows if row[1]])


def _figures(rules: Rules, call: Call, winner: str | None) -> Iterator[Moment]:
    """Yield a moment for each figure, with a wager on the call's spot that fits it best."""
    spots = [spot for spot in rules.spots.values() if call_of(spot) == call]
    result, opening = [], ""
    if winner:
        result = [tree.Result(winner)]
        opening = "Tie with " if winner == "tie" else f"{winner.title()} wins with "
    for figure, wanted in bonuses.figures(rules, call, *result).items():
        dealt = search.example(rules, wanted)
        best = max(spots, key=lambda spot: bool(spot.best_line(dealt)), default=None)
        spec = HandSpec(wanted, best.name if best else winner)
        yield Moment(f"{opening}{call.say} {figure}", str(figure), (spec,))


def _cells(banker: int) -> Iterator[Moment]:
    for third in range(10):
        spec = drawing_cell((third + banker) % 6, banker, third)
        yield Moment(f"Banker {banker} against a third card of {third}", str(third), (spec,))
    spec = drawing_cell(6 + banker % 2, banker, None)
    yield Moment(f"Banker {banker} when Player stands", "Stands", (spec,))


def _naturals() -> tuple[str, list[Moment]]:
    def moment(side: str) -> Moment:
        spec = HandSpec(lambda coup: coup.natural == side)
        return Moment(f"A natural for {side.title()}", side.title(), (spec,))

    return "A natural", [moment(side) for side in SIDES]


def _blackjack(rules: Rules) -> list[tuple[str, list[Moment]]]:
    rows = [
        (lesson.title, [spec for run in lesson.runs for spec in run if spec.name])
        for lesson in lessons(rules)
    ]
    rows[0][1].append(HandSpec(history=settled_as("main", None), name="Loss"))
    return [
        (title, [Moment(spec.name, spec.name, (spec,)) for spec in specs])
        for title, specs in rows
        if specs
    ]
