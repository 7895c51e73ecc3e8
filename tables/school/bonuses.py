"""The hands that the school can deal for a bonus: its rows, its near misses and its call."""

from collections.abc import Iterator
from typing import Any

from tables.games.blackjack.rules import BlackjackRules
from tables.games.rules import Rules
from tables.games.sheets.conditions import tree
from tables.games.sheets.conditions.facts import FACTS, RANK_NUMBERS
from tables.games.sheets.conditions.tree import And, Compare, Condition, Constant, Not, Or, Test
from tables.games.sheets.sheet import Call, SheetSpot, tests_of
from tables.games.spots import Line, Spot
from tables.school import search
from tables.school.search import Wanted


def spots(rules: Rules) -> list[Spot[Any]]:
    """Return the table's bonus spots, without any that cannot be made to win."""
    bonuses = (spot for spot in rules.spots.values() if spot.bonus)
    return [spot for spot in bonuses if search.possible(rules, winning(spot))]


def lines(rules: Rules, spot: Spot[Any]) -> list[Line[Any]]:
    """Return the rows of a spot's paytable that can be dealt at this table."""
    return [line for line in spot.lines if search.possible(rules, settled_by(spot, line))]


def can_lose(rules: Rules, spot: Spot[Any]) -> bool:
    return search.possible(rules, settled_by(spot, None))


def draws_out(rules: Rules, spot: Spot[Any]) -> bool:
    """Whether a wager on this spot makes the blackjack dealer finish the hand, whatever happens."""
    return isinstance(rules, BlackjackRules) and spot.bonus and rules.moment(spot) == "draw"


def call_of(spot: Spot[Any]) -> Call | None:
    """Return the call that a wager on this spot waits for, if there is one."""
    return spot.sheet.call if isinstance(spot, SheetSpot) else None


def settled_by(spot: Spot[Any], line: Line[Any] | None) -> Wanted:
    """Return a test that this row settles the spot. With None, it tests that the spot loses."""
    if not (tests := tests_of(spot)):
        return lambda dealt: spot.best_line(dealt) is line
    if line is None:
        return Condition(Not(Or(tests)))
    place = spot.lines.index(line)
    return search.RowPaid(_first_to_fit(tests, place), spot.name, place)


def winning(spot: Spot[Any]) -> Wanted:
    """Return a test that the spot is settled by a row that pays."""
    if not (tests := tests_of(spot)):
        return lambda dealt: bool((line := spot.best_line(dealt)) and line.odds > 0)
    unpaid = [place for place, line in enumerate(spot.lines) if line.odds <= 0]
    return Condition(And((Or(tests), *(Not(_first_to_fit(tests, place)) for place in unpaid))))


def _first_to_fit(tests: tuple[Test, ...], place: int) -> Test:
    return And((tests[place], *map(Not, tests[:place])))


def near_misses(spot: Spot[Any], line: Line[Any]) -> Iterator[Condition]:
    """Yield a test for each way to miss a row by exactly one clause. Some may be impossible."""
    for row in tests_of(spot)[spot.lines.index(line) :][:1]:
        for way in row.tests if isinstance(row, Or) else (row,):
            clauses = list(_clauses(way))
            for missed in clauses:
                others = [clause for clause in clauses if clause is not missed]
                if nearly := (*others, *_narrowly(missed)):
                    yield Condition(And((*nearly, Not(missed), Not(row))))


def _clauses(test: Test) -> Iterator[Test]:
    if isinstance(test, And):
        for part in test.tests:
            yield from _clauses(part)
    else:
        yield test


def _narrowly(clause: Test) -> Iterator[Test]:
    """Yield what makes a failed clause look as if it held: a figure one off, or two unlike tens."""
    match clause:
        case Compare(left, _, right):
            gap = tree.Sum(left, -1, right)
            yield from (Compare(gap, ">=", Constant(-1)), Compare(gap, "<=", Constant(1)))
        case tree.Fact("pair", group):
            low, high = (
                tree.Fact(name, group, FACTS["baccarat"][name])
                for name in ("low_rank", "high_rank")
            )
            yield Compare(low, ">=", Constant(RANK_NUMBERS["T"]))
            yield Compare(high, "<=", Constant(RANK_NUMBERS["K"]))


def figures(rules: Rules, call: Call, *also: Test) -> dict[int, Condition]:
    """Return a test for each figure that a call can come to, in a round that meets `also`."""
    tests = {
        figure: Condition(And((*also, Compare(call.value, "==", Constant(figure)))))
        for figure in range(call.most + 1)
    }
    return {figure: test for figure, test in tests.items() if search.possible(rules, test)}


def calls_highest_card(call: Call) -> bool:
    """Whether the call's figure is the highest card of the winning baccarat hand."""
    return call.value == tree.Fact("highest", tree.Whole("winner"), FACTS["baccarat"]["highest"])
