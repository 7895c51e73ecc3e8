"""Why a wager won or lost in one round, in English."""

from collections.abc import Callable, Sequence
from typing import Any

from tables.games.cards import Cards, rank, spoken
from tables.games.sheets.conditions import english, tree
from tables.games.sheets.conditions.tree import Leaf, Test

#: A test, and whether it holds in this round.
_Clause = tuple[Test, bool]


def reason(rows: Sequence[Test], dealt: Any, in_sight: Callable[[Leaf], bool]) -> str:
    """What met the row that is paid or, for a loser, what kept it from the nearest row.

    Nothing is said of a fact that is not `in_sight`. The sentence is empty if that leaves nothing.
    """
    paid = next((row for row in rows if row.value(dealt)), None)
    # Of rows that are missed by as much, the lowest is the likeliest to have been hoped for.
    nearest = paid or min(reversed(rows), key=lambda row: _misses(row, dealt))
    clauses = [c for c in _deciding(nearest, dealt) if all(map(in_sight, tree.leaves(c[0])))]
    held = tuple(test for test, holds in clauses if holds and not _needs_figure(test))
    words = [english.describe(tree.And(held))] if held else []
    words += [_as_it_was(test, holds, dealt) for test, holds in clauses if test not in held]
    return english.sentence(", and ".join(dict.fromkeys(words))) if words else ""


def _misses(test: Test, dealt: Any) -> int:
    """How many of a test's clauses would have to change for it to hold."""
    if isinstance(test, tree.And | tree.Or):
        each = [_misses(part, dealt) for part in test.tests]
        return sum(each) if isinstance(test, tree.And) else min(each)
    return 0 if test.value(dealt) else 1


def _deciding(test: Test, dealt: Any) -> list[_Clause]:
    """The fewest clauses that account for a test's being true, or false, in this round."""
    holds = bool(test.value(dealt))
    if isinstance(test, tree.Not):
        return _deciding(test.test, dealt)
    if not isinstance(test, tree.And | tree.Or):
        return [(test, holds)]
    parts = [_deciding(part, dealt) for part in test.tests if bool(part.value(dealt)) == holds]
    if holds == isinstance(test, tree.Or):
        return parts[0]
    return [clause for part in parts for clause in part]


def _needs_figure(test: Test) -> bool:
    """Whether a comparison that holds still leaves its number unsaid, as "over 13" does."""
    if not isinstance(test, tree.Compare):
        return False
    return test.sign != "==" or not isinstance(test.right, tree.Constant)


def _as_it_was(test: Test, holds: bool, dealt: Any) -> str:
    """What the cards did about one clause."""
    for leaf in tree.leaves(test):
        counts = isinstance(leaf, tree.HowMany) or getattr(leaf, "name", "") == "count"
        for group in tree.groups(leaf):
            if not (counts or group.cards(dealt)):
                return f"{english.cards(group)} was not drawn"
    match test:
        case tree.Result():
            result: str = dealt.result
            return result.replace("Tie", "the hands tie")
        case tree.Compare():
            sides = [n for n in (test.left, test.right) if not isinstance(n, tree.Constant)]
            return " and ".join(
                english.amount(side, english.figure(side, side.value(dealt) or 0)) for side in sides
            )
        case tree.Fact("pair" | "straight", group):
            ranks = english.listed(english.a_rank(rank(card)) for card in group.cards(dealt))
            return f"{ranks} are {english.fails(test)}"
        case tree.Fact("suited" | "same_color", group):
            return f"{shown(group.cards(dealt))} are {english.fails(test)}"
        case tree.All(group) | tree.Are(group):
            cards = group.cards(dealt)
            return f"{english.cards(group)} {'is' if len(cards) == 1 else 'are'} {shown(cards)}"
    return english.describe(test, holds)


def shown(cards: Cards) -> str:
    """`6♥, 7♥ and 8♠`."""
    return english.listed(spoken((card,)) for card in cards) if cards else "no card"
