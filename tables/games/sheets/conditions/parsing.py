"""Translating a condition into a typed tree, or refusing it with what to type instead."""

import ast
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import pairwise
from typing import TypeGuard

from tables.games.baccarat.hand import SIDES, Side, other
from tables.games.refusal import Refusal, quoted
from tables.games.sheets.conditions import tree
from tables.games.sheets.conditions.facts import FACTS, Family
from tables.games.sheets.conditions.kinds import read_kind, read_kinds
from tables.games.sheets.conditions.mistakes import bad, unknown
from tables.games.sheets.conditions.syntax import read_syntax
from tables.games.sheets.conditions.tree import Group, Node, Number, Test, Whole

#: The words, numbers and signs of all of a sheet's conditions, with their terms written out.
MOST_PARTS = 5000
DEEPEST_NESTING = 30
LARGEST_NUMBER = 999
LARGEST_GROUP = 20

GROUPS: dict[Family, tuple[str, ...]] = {
    "baccarat": ("player", "banker", "both", "winner"),
    "blackjack": ("hand", "dealer"),
}
#: The words that a term cannot be named.
RESERVED = {*GROUPS["baccarat"], *GROUPS["blackjack"], "side", "other", "tie", "result"}

_PARTS = {"first": (0, 1), "second": (1, 2), "third": (2, 3), "first_two": (0, 2), "up": (0, 1)}
_WITH_ARGUMENT = ("how_many", "all", "are")
_SIGNS = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_OTHER_GAMES_WORD = {"natural": "blackjack", "blackjack": "natural", "highest": "high_rank"}


class Parser:
    """Reads the conditions of one wager, which share its game, its side and its terms.

    >>> Parser("baccarat", "banker").test("side.wins")
    Result(winner='banker')
    """

    def __init__(
        self,
        family: Family,
        side: Side | None = None,
        terms: Mapping[str, str] | None = None,
        parts: int = 0,
    ) -> None:
        #: How many parts have been read so far, in this wager and those before it.
        self.parts = parts
        self._family = family
        self._groups = {name: Whole(name) for name in GROUPS[family]}
        if side:
            self._groups |= {"side": Whole(side), "other": Whole(other(side))}
        self._terms = terms or {}
        self._open_terms: list[str] = []
        self._depth = 0

    def test(self, text: str) -> Test:
        return self._test(read_syntax(text))

    def number(self, text: str) -> Number:
        return self._number(read_syntax(text))

    def anything(self, text: str) -> Node | Group:
        return self._read(read_syntax(text))

    def _test(self, syntax: ast.expr) -> Test:
        node = self._read(syntax)
        if is_test(node):
            return node
        if isinstance(node, tree.Constant):
            raise bad(
                f"{node.number} by itself is a number, not a test. Repeat what it is compared "
                "with, or type a list: total in (6, 7)."
            )
        if isinstance(node, Group):
            raise bad(f"{_shown(syntax)} is a group of cards, not a test. Add a fact: .pair, say.")
        raise bad(f"{_shown(syntax)} is a number, not a test. Compare it with one: == 7, say.")

    def _number(self, syntax: ast.expr) -> Number:
        return _as_number(self._read(syntax), syntax)

    def _group(self, syntax: ast.expr) -> Group:
        node = self._read(syntax)
        if not isinstance(node, Group):
            raise bad(f"{_shown(syntax)} is not a group of cards, so it has no facts.")
        return node

    def _read(self, syntax: ast.expr) -> Node | Group:
        with self._counted():
            match syntax:
                case ast.Name(name):
                    return self._named(name)
                case ast.Constant(int(number)) if number <= LARGEST_NUMBER:
                    return tree.Constant(number)
                case ast.Constant(str(text)):
                    raise bad(
                        f"{quoted(text)} is text, which goes only in how_many, all and are. "
                        'Type G.all("A"), or compare a rank with a number: an ace is 14.'
                    )
                case ast.Constant():
                    raise bad(f"A number is whole, and at most {LARGEST_NUMBER}.")
                case ast.Attribute(group, name):
                    return self._fact(self._group(group), name)
                case ast.Call(ast.Attribute(group, name), arguments, []):
                    return self._call(self._group(group), name, arguments)
                case ast.UnaryOp(ast.Not(), operand):
                    return tree.Not(self._test(operand))
                case ast.UnaryOp(ast.USub(), operand):
                    return _sum(tree.Constant(0), -1, self._number(operand))
                case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                    return self._added(left, 1 if isinstance(sign, ast.Add) else -1, right)
                case ast.BoolOp(sign, operands):
                    kind = tree.And if isinstance(sign, ast.And) else tree.Or
                    return _joined(kind, list(map(self._test, operands)))
                case ast.Compare(first, signs, others):
                    links = zip(signs, pairwise([first, *others]), strict=True)
                    return _joined(tree.And, [self._compare(sign, *two) for sign, two in links])
            raise bad(
                f"{_shown(syntax)} is not part of a condition. Type a group, a dot and a fact, "
                f"such as {GROUPS[self._family][0]}.pair."
            )

    @contextmanager
    def _counted(self) -> Iterator[None]:
        self.parts += 1
        if self.parts > MOST_PARTS:
            raise bad(f"The conditions have over {MOST_PARTS:,} parts, with terms written out.")
        if self._depth >= DEEPEST_NESTING:
            raise bad(f"A condition is nested at most {DEEPEST_NESTING} deep, with its terms.")
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1

    def _named(self, name: str) -> Node | Group:
        baccarat = self._family == "baccarat"
        if name in self._groups:
            return self._groups[name]
        if name in self._terms:
            return self._term(name)
        if name == "tie" and baccarat:
            return tree.Result("tie")
        if name in ("side", "other") and baccarat:
            raise bad(f"{name} needs a wager whose spot has {{side}} in its name.")
        if name in FACTS[self._family]:
            example = f"{GROUPS[self._family][1]}.{name}"
            raise bad(f"{name} is a fact, and needs a group before it. Type {example}, say.")
        if name in ("true", "false"):
            raise bad(f"There is no {name}. Type the test by itself, or with not before it.")
        if name in RESERVED:
            raise bad(f"{self._family.title()} has no {name}. It has {', '.join(self._groups)}.")
        known = [*self._groups, *self._terms, *(["tie"] if baccarat else [])]
        raise unknown("group or term", name, known)

    def _term(self, name: str) -> Node | Group:
        if name in self._open_terms:
            raise bad(f"The term {name} is defined by itself.")
        self._open_terms.append(name)
        try:
            return self._read(read_syntax(self._terms[name]))
        except Refusal as refusal:
            if len(self._open_terms) > 1:
                raise
            raise bad(f"In the term {name}: {refusal.message}") from None
        finally:
            self._open_terms.pop()

    def _fact(self, group: Group, name: str) -> Node | Group:
        facts = FACTS[self._family]
        if name in _PARTS:
            return _part(group, name)
        if name == "wins" and self._family == "baccarat":
            if not (isinstance(group, Whole) and group.name in SIDES):
                raise bad("Only player, banker, side and other have .wins.")
            return tree.Result(group.name)
        if name in _WITH_ARGUMENT:
            raise bad(f'.{name} needs cards in parentheses. Type .{name}("K"), say.')
        if name not in facts:
            raise self._no_fact(name)
        if name == "rank" and group.sizes[1] > 1:
            raise bad(".rank is for a single card. Type .first.rank, .high_rank or .low_rank.")
        return tree.Fact(
            name, tree.part(group, 0, 2) if facts[name].first_two else group, facts[name]
        )

    def _no_fact(self, name: str) -> Refusal:
        if name == "wins" or any(name in facts for facts in FACTS.values()):
            instead = f" Type .{_OTHER_GAMES_WORD[name]}." if name in _OTHER_GAMES_WORD else ""
            return bad(f"{self._family.title()} has no fact .{name}.{instead}")
        wins = ["wins"] if self._family == "baccarat" else []
        return unknown("fact", name, [*FACTS[self._family], *wins, *_WITH_ARGUMENT, *_PARTS])

    def _call(self, group: Group, name: str, arguments: list[ast.expr]) -> Node:
        if name not in _WITH_ARGUMENT:
            self._fact(group, name)
            raise bad(f"Type .{name} without parentheses.")
        match name, arguments:
            case "are", [ast.Constant(str(text))]:
                return tree.Are(group, read_kinds(text))
            case "are", _:
                raise bad('.are takes its cards in one pair of quotes. Type .are("K Q"), say.')
            case _, [argument]:
                return (tree.All if name == "all" else tree.HowMany)(group, self._kind(argument))
        raise bad(f'.{name} takes one kind of card. Type .{name}("K"), say.')

    def _kind(self, syntax: ast.expr) -> tree.Kind | tree.Like:
        match syntax:
            case ast.Constant(str() | int() as written):
                return read_kind(str(written))
            case ast.Name(name) if name not in self._terms and name not in RESERVED:
                raise bad(f'A kind of card goes in quotes. Type "{name[:20].upper()}".')
        match node := self._read(syntax):
            case tree.Fact("rank", card):
                return tree.Like(card, with_suit=False)
            case _ if isinstance(node, Group) and node.sizes[1] == 1:
                return tree.Like(node, with_suit=True)
        raise bad(f"{_shown(syntax)} is not a kind of card, a single card or a card's .rank.")

    def _added(self, left: ast.expr, sign: int, right: ast.expr) -> Number | Group:
        one, another = self._read(left), self._read(right)
        if isinstance(one, Group) and isinstance(another, Group) and sign > 0:
            joined = tree.Joined(one, another)
            if joined.sizes[1] > LARGEST_GROUP:
                raise bad(f"Joined groups may hold at most {LARGEST_GROUP} cards.")
            return joined
        if isinstance(one, Group) and sign > 0:
            raise bad(
                f"{_shown(left)} is a group of cards, and {_shown(right)} is not. "
                "Put joined groups in parentheses: (G + H).total."
            )
        return _sum(_as_number(one, left), sign, _as_number(another, right))

    def _compare(self, sign: ast.cmpop, left: ast.expr, right: ast.expr) -> Test:
        number = self._number(left)
        if type(sign) in _SIGNS:
            return _comparison(number, _SIGNS[type(sign)], self._number(right))
        if not isinstance(sign, ast.In | ast.NotIn):
            raise bad("Type == in place of is.")
        listed = right.elts if isinstance(right, ast.Tuple | ast.List) else [right]
        if not listed:
            raise bad("The list after in is empty. Type numbers, such as in (5, 6).")
        kind, each = (tree.Or, "==") if isinstance(sign, ast.In) else (tree.And, "!=")
        # The left side is read again for each choice, so that it counts toward the limit.
        return _joined(
            kind, [_comparison(self._number(left), each, self._number(n)) for n in listed]
        )


def is_test(node: Node | Group) -> TypeGuard[Test]:
    if isinstance(node, tree.Fact):
        return node.definition.test
    return not isinstance(node, Group | Number)


def _as_number(node: Node | Group, syntax: ast.expr) -> Number:
    if isinstance(node, Group):
        raise bad(f"{_shown(syntax)} is a group of cards, not a number. Add a fact: .total, say.")
    if is_test(node) or not isinstance(node, Number):
        raise bad(f"{_shown(syntax)} is a test, not a number. Type it by itself, or after not.")
    return node


def _shown(syntax: ast.expr) -> str:
    try:
        return quoted(ast.unparse(syntax))
    except RecursionError:
        return "That"


def _part(group: Group, name: str) -> Group:
    if name == "up" and group != Whole("dealer"):
        raise bad("Only the dealer has an up card. Type .first for a group's first card.")
    if name == "third" and group == Whole("hand"):
        raise bad("hand.third is not in format 1: hand is the seat's first two cards only.")
    start, stop = _PARTS[name]
    if start >= group.sizes[1]:
        raise bad(f"That group never has a .{name} card.")
    return tree.part(group, start, stop)


def _sum(left: Number, sign: int, right: Number) -> Number:
    found = tree.Sum(left, sign, right)
    return found if any(tree.leaves(found)) else tree.Constant(found.value(None))


def _comparison(left: Number, sign: str, right: Number) -> Test:
    """A written number goes on the right. One that the fact can never equal is refused."""
    if isinstance(left, tree.Constant):
        left, sign, right = right, _MIRRORED.get(sign, sign), left
    if isinstance(left, tree.Constant):
        raise bad("That compares two numbers, and says nothing of the cards.")
    if isinstance(left, tree.Fact) and isinstance(right, tree.Constant) and sign in ("==", "!="):
        within = left.definition.within
        if within and right.number not in within:
            aces = ", with an ace as 14" if "rank" in left.name else ""
            raise bad(
                f".{left.name} is from {within[0]} to {within[-1]}{aces}, "
                f"so it is never {right.number}."
            )
    return tree.Compare(left, sign, right)


def _joined(kind: type[tree.And | tree.Or], tests: list[Test]) -> Test:
    """`a and (b and c)` is `a and b and c`, and one test by itself is that test."""
    flat = [one for test in tests for one in (test.tests if isinstance(test, kind) else [test])]
    return flat[0] if len(flat) == 1 else kind(tuple(flat))
