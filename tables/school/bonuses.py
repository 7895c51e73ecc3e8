"""The hands that the school can deal for a bonus: its rows, its near misses and its call."""

from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from tables.games.baccarat.hand import SIDES
from tables.games.blackjack.hand import Showdown
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import SUITS
from tables.games.rules import Rules
from tables.games.sheets.conditions import english, reasons, timing, tree
from tables.games.sheets.conditions.facts import COLORS, FACTS, RANK_NUMBERS, Family
from tables.games.sheets.conditions.tree import And, Compare, Condition, Constant, Not, Or, Test
from tables.games.sheets.sheet import Call, SheetSpot, tests_of
from tables.games.spots import Line, Spot
from tables.school import search
from tables.school.search import Wanted

_ENDS = ("high_rank", "low_rank")
#: For each fact that depends on a total, the lowest and highest totals that just fall short of it.
_NEAR_TOTALS = {"natural": (7, 7), "blackjack": (20, 20), "busts": (20, 21)}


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


def settled_by(spot: Spot[Any], line: Line[Any] | None) -> Wanted:
    """Return a test that this row settles the spot. With None, it tests that the spot loses."""
    if not (tests := tests_of(spot)):
        return lambda dealt: spot.best_line(dealt) is line
    if line is None:
        return Condition(Not(Or(tests)))
    return _row_paid(spot, spot.lines.index(line))


def winning(spot: Spot[Any]) -> Wanted:
    """Return a test that the spot is settled by a row that pays."""
    if not (tests := tests_of(spot)):
        return lambda dealt: bool((line := spot.best_line(dealt)) and line.odds > 0)
    rows = {_row_paid(spot, place): line.odds > 0 for place, line in enumerate(spot.lines)}
    unpaid = (Not(row.test) for row, pays in rows.items() if not pays)
    return search.AnyRowPaid(And((Or(tests), *unpaid)), tuple(row for row in rows if rows[row]))


def _row_paid(spot: Spot[Any], place: int) -> search.RowPaid:
    tests = tests_of(spot)
    return search.RowPaid(And((tests[place], *map(Not, tests[:place]))), spot.name, place)


class NearMiss(NamedTuple):
    """A way to miss a row by exactly one clause."""

    outcome: str
    clause: Test
    #: Cards that meet the rest of the row, and not this clause.
    wanted: Condition
    #: The same, with the clause missed so narrowly that it looks as if it held.
    narrowly: Condition

    def explain(self, dealt: Any) -> str:
        """Say what these cards did about the clause, and what the row needs of them."""
        down = isinstance(dealt, Showdown) and len(dealt.dealer) == 1
        seen = reasons.reason(
            [self.clause],
            timing.completed(dealt) if down else dealt,
            lambda leaf: not (down and timing.reads_hidden(leaf)),
        )
        needs = english.describe(self.clause)
        return f"{seen} This deal misses {self.outcome} by one condition: that {needs}.".strip()


def near_misses(spot: Spot[Any], line: Line[Any]) -> Iterator[NearMiss]:
    """Yield each way to miss a row by exactly one clause. Some may be impossible."""
    if not (isinstance(spot, SheetSpot) and tests_of(spot)):
        return
    row = spot.tests[spot.lines.index(line)]
    ways = row.tests if isinstance(row, Or) else ()
    for way in ways if any(isinstance(way, And) for way in ways) else (row,):
        for clause, others in _each_clause(way):
            missed = (*others, Not(row))
            narrowly = And((*missed, _narrowly(clause, spot.sheet.game)))
            yield NearMiss(line.outcome, clause, Condition(And(missed)), Condition(narrowly))


def losing_narrowly(rules: Rules, spot: Spot[Any]) -> Condition | None:
    """Return a test that the spot loses by just missing its last row, if it can."""
    misses = tuple(miss.narrowly.test for miss in near_misses(spot, spot.lines[-1]))
    wanted = Condition(And((Or(misses), Not(Or(tests_of(spot))))))
    return wanted if misses and search.possible(rules, wanted) else None


def _each_clause(test: Test) -> Iterator[tuple[Test, tuple[Test, ...]]]:
    """Yield each of the clauses that a test requires, with all the others."""
    clauses = list(dict.fromkeys(_clauses(test)))
    for clause in clauses:
        yield clause, tuple(other for other in clauses if other != clause)


def _clauses(test: Test) -> Iterator[Test]:
    match test:
        case And(parts):
            yield from chain.from_iterable(map(_clauses, parts))
        case Not(Or(parts)):
            yield from map(Not, parts)
        case _:
            yield test


def _narrowly(clause: Test, family: Family) -> Test:
    """Return what makes a failed clause look as if it held, such as a figure that is one off."""

    def fact(name: str, group: tree.Group) -> tree.Fact:
        return tree.Fact(name, group, FACTS[family][name])

    def all_but_one(group: tree.Group, *kinds: tree.Kind | tree.Like) -> Test:
        others: tree.Number = fact("count", group)
        for kind in dict.fromkeys(kinds):
            others = tree.Sum(others, -1, tree.HowMany(group, kind))
        return Compare(others, "<=", Constant(1))

    match clause:
        case Or(parts):
            return Or(tuple(_narrowly(part, family) for part in parts))
        case And():
            each = _each_clause(clause)
            return Or(tuple(And((*others, _narrowly(one, family))) for one, others in each))
        case Compare(left, _, right):
            return _between(tree.Sum(left, -1, right), -1, 1)
        case tree.Result():
            player, banker = (fact("total", tree.Whole(side)) for side in SIDES)
            return _between(tree.Sum(player, -1, banker), -1, 1)
        case tree.All(group, kind):
            return all_but_one(group, kind)
        case tree.Are(group, kinds):
            return all_but_one(group, *kinds)
        case tree.Fact("pair", group):
            tens = RANK_NUMBERS["T"], RANK_NUMBERS["K"]
            return And(tuple(_between(fact(end, group), *tens) for end in _ENDS))
        case tree.Fact("suited", group):
            one_off = Or(tuple(all_but_one(group, tree.Kind(suits=suit)) for suit in SUITS))
            return And((fact("same_color", group), one_off))
        case tree.Fact("same_color", group):
            return Or(tuple(all_but_one(group, tree.Kind(suits=s)) for s in COLORS.values()))
        case tree.Fact("straight", group):
            high, low = (fact(end, group) for end in _ENDS)
            one_gap = Compare(tree.Sum(high, -1, low), "==", fact("count", group))
            return And((one_gap, Compare(fact("of_a_kind", group), "==", Constant(1))))
        case tree.Fact(name, group) if name in _NEAR_TOTALS:
            return _between(fact("total", group), *_NEAR_TOTALS[name])
    return And(())


def _between(number: tree.Number, least: int, most: int) -> Test:
    return And((Compare(number, ">=", Constant(least)), Compare(number, "<=", Constant(most))))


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
