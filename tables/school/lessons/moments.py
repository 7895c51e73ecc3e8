"""The situations that an operator may pick for a lesson, grouped as the builder shows them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from tables.games.baccarat.hand import SIDES, Coup, Winner
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import RANKS, Card
from tables.games.presets.tie_max import the_max
from tables.games.rules import Rules
from tables.games.spots import Dealt, Spot
from tables.school.lessons.catalog import Run, drawing_cell, lessons, paying, settled_as
from tables.school.lessons.staging import HandSpec


class Moment(NamedTuple):
    """A situation that an operator can pick, such as "Banker wins with Max 7", and its hands."""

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
    spots = sorted(rules.spots.values(), key=lambda spot: not spot.bonus)
    rows = [(spot.label, list(_rows(spot))) for spot in spots if spot.bonus or not blackjack]
    paytables = Menu("Paytable rows", "A bot will have the wager down.", rows)
    if blackjack:
        return [paytables, Menu("Blackjack moments", "Bots play by the book.", _blackjack(rules))]
    winners: tuple[Winner, ...] = (*SIDES, "tie")
    return [
        paytables,
        Menu(
            "A winner and its Max",
            "The Max is the highest card of the winning hand, or of both hands on a tie.",
            [(winner.title(), list(_maxes(rules, winner))) for winner in winners],
        ),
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


def _rows(spot: Spot[Dealt]) -> Iterator[Moment]:
    for line in spot.lines:
        run = (paying(spot, line),) * (spot.streak if line.odds else 1)
        yield Moment(f"{spot.label}: {line.outcome}", line.outcome, run)
    yield Moment(f"{spot.label} loses", "Loses", (paying(spot, None),))


def _maxes(rules: Rules, winner: Winner) -> Iterator[Moment]:
    def moment(value: int) -> Moment:
        spot = f"{winner}_max"
        if winner == "tie":
            low = rules.spots.get("low_tie_max")
            spot = "low_tie_max" if low and _covers(low, value) else "high_tie_max"
        spec = HandSpec(
            lambda coup: coup.winner == winner and the_max(coup) == value,
            spot if spot in rules.spots else winner,
        )
        result = "Tie" if winner == "tie" else f"{winner.title()} wins"
        return Moment(f"{result} with Max {value}", str(value), (spec,))

    # A hand of nothing but tens and court cards cannot win.
    return map(moment, range(0 if winner == "tie" else 1, 10))


def _covers(spot: Spot[Coup], value: int) -> bool:
    hand = (Card(RANKS[value - 1] + "S"), Card("KS"))
    return spot.best_line(Coup(hand, hand)) is not None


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
