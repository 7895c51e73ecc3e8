"""A condition in English: `banker.wins and banker.total == 7` is "Banker wins with 7"."""

import re
from collections.abc import Iterable, Sequence

from tables.games.baccarat.hand import SIDES
from tables.games.cards import RANKS, SUITS
from tables.games.sheets.conditions import tree
from tables.games.sheets.conditions.facts import RANK_NUMBERS
from tables.games.sheets.conditions.kinds import SUIT_WORDS
from tables.games.sheets.conditions.tree import Compare, Constant, Fact, Group, Part, Test, Whole

_WHOLES = {
    "player": ("Player’s cards", "Player’s"),
    "banker": ("Banker’s cards", "Banker’s"),
    "both": ("the cards of both hands", "the coup’s"),
    "winner": ("the winning hand’s cards", "the winning hand’s"),
    "hand": ("the hand’s first two cards", "the hand’s"),
    "dealer": ("the dealer’s cards", "the dealer’s"),
}
_HOLDERS = {
    "player": "Player",
    "banker": "Banker",
    "both": "the coup",
    "winner": "the winning hand",
    "hand": "the hand",
    "dealer": "the dealer",
}
_PLACES = {
    (0, 1): "first card",
    (1, 2): "second card",
    (2, 3): "third card",
    (0, 2): "first two cards",
}
_DEALERS_PLACES = _PLACES | {(0, 1): "up card", (1, 2): "hole card"}
_RANK_WORDS = dict(zip(RANKS, RANKS, strict=True)) | dict(
    zip("ATJQK", ("ace", "10", "jack", "queen", "king"), strict=True)
)
_SUIT_WORDS = {suits: word for word, suits in SUIT_WORDS.items()}
_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_BOUNDS = {
    "==": "{}",
    "!=": "other than {}",
    "<": "less than {}",
    "<=": "at most {}",
    ">": "more than {}",
    ">=": "at least {}",
}
#: What each yes-or-no fact says of a group, when it is true and when it is false.
_BEING = {
    "pair": ("a pair", "no pair"),
    "suited": ("of one suit", "not of one suit"),
    "same_color": ("of one color", "not of one color"),
    "straight": ("a straight", "no straight"),
    "natural": ("a natural", "no natural"),
    "blackjack": ("blackjack", "no blackjack"),
    "busts": ("over 21", "not over 21"),
}
_SUBJECT_AND_VERB = re.compile(r"(?!it )([^(]+?) (is|are|has|hold|wins|busts|does)\b")
_MEASURES = {
    "count": "the number of",
    "total": "the total of",
    "hard_total": "the total, with aces as 1, of",
    "highest": "the highest value of",
    "of_a_kind": "the most of one rank among",
    "rank": "the rank of",
    "high_rank": "the highest of",
    "low_rank": "the lowest of",
}


def sentence(words: str) -> str:
    return f"{words[:1].upper()}{words[1:]}."


def listed(items: Iterable[str], joint: str = "and") -> str:
    *others, last = items
    return f"{', '.join(others)} {joint} {last}" if others else last


def describe(test: Test, holds: bool = True) -> str:
    """The test as a clause. With `holds` false, the clause says that it fails."""
    match test:
        case tree.Not():
            return describe(test.test, not holds)
        case tree.Result("tie"):
            return "the hands tie" if holds else "the hands do not tie"
        case tree.Result():
            return f"{test.winner.title()} {'wins' if holds else 'does not win'}"
        case Fact():
            return _being(test, holds)
        case tree.All():
            kind = _kind(test.kind, plural=not _single(test.group))
            every = "" if _single(test.group) else "both " if test.group.sizes[1] == 2 else "all "
            return f"{_is(test.group, holds)} {every}{kind}"
        case tree.Are():
            return f"{_is(test.group, holds)} {listed(map(_kind, test.kinds))}"
        case tree.And() | tree.Or() if not holds:
            opposite = tree.Or if isinstance(test, tree.And) else tree.And
            return describe(opposite(tuple(map(tree.Not, test.tests))))
        case tree.And():
            return _by_subject(_all_of(list(test.tests)))
        case tree.Or():
            return _any_of(test.tests)
        case Compare() if holds:
            return amount(test.left, _bound(test))
        case Compare():
            return f"it is not so that {describe(test)}"
    return "always" if bool(test.value(None)) == holds else "never"


def cards(group: Group) -> str:
    """A group as a noun: "Player’s first two cards"."""
    match group:
        case Whole():
            return _WHOLES[group.name][0]
        case Part(Whole(name), start, stop):
            places = _DEALERS_PLACES if name == "dealer" else _PLACES
            return f"{_WHOLES[name][1]} {places[start, stop]}"
        case Part():
            return f"the {_PLACES[group.start, group.stop]} of {cards(group.group)}"
    return f"{cards(group.left)} and {cards(group.right)}"


def number(node: tree.Number) -> str:
    """A number as a noun: "Banker’s total"."""
    match node:
        case Constant():
            return str(node.number)
        case tree.Sum():
            right = number(node.right)
            right = f"({right})" if isinstance(node.right, tree.Sum) else right
            return f"{number(node.left)} {'plus' if node.sign > 0 else 'minus'} {right}"
        case tree.HowMany():
            kind = _kind(node.kind, plural=True, noun=True)
            return f"the number of {kind} among {cards(node.group)}"
        case Fact("total", Whole(name)) if name != "both":
            return f"{_WHOLES[name][1]} total"
        case Fact("highest", Whole(name)):
            if name in SIDES:
                return f"{_WHOLES[name][1]} highest card"
            return f"the highest card of {'both hands' if name == 'both' else _HOLDERS[name]}"
    return f"{_MEASURES[node.name]} {cards(node.group)}"


def amount(node: tree.Number, how_much: str) -> str:
    """The clause that says that a number is so much: "Banker has 3 cards"."""
    match node:
        case Fact("count", Whole(name)):
            return f"{_HOLDERS[name]} has {how_much} cards"
        case Fact("total", Whole(name)) if name != "both":
            return f"{_HOLDERS[name]} has {how_much}"
        case tree.HowMany(group, kind) if how_much[-1].isdigit() and not _single(group):
            some = _kind(kind, plural=True, noun=True)
            if how_much.split()[-1] == "1":
                some = re.sub(r"s\b", "", some, count=1)
            return f"{cards(group)} hold {'no' if how_much == '0' else how_much} {some}"
        case Fact("rank", group):
            return f"{cards(group)} is {how_much}"
        case Fact("of_a_kind", group):
            return f"{cards(group)} hold {how_much} of a kind"
    return f"{number(node)} is {how_much}"


def figure(node: tree.Number, value: int) -> str:
    """One value of a number. A rank is called by its name."""
    if isinstance(node, Fact) and node.name.endswith("rank"):
        for name, rank_number in RANK_NUMBERS.items():
            if rank_number == value:
                return a_rank(name)
    return str(value)


def a_rank(name: str) -> str:
    return f"{'an' if name in 'A8' else 'a'} {_RANK_WORDS[name]}"


def fails(fact: Fact) -> str:
    """What cards are when a yes-or-no fact is false of them: "no pair"."""
    return _BEING[fact.name][1]


def _single(group: Group) -> bool:
    return group.sizes[1] == 1


def _is(group: Group, holds: bool = True) -> str:
    return f"{cards(group)} {'is' if _single(group) else 'are'}{'' if holds else ' not'}"


def _being(fact: Fact, holds: bool) -> str:
    being = _BEING[fact.name][0 if holds else 1]
    match fact:
        case Fact("busts", Whole("dealer")):
            return "the dealer busts" if holds else "the dealer does not bust"
        case Fact("natural" | "blackjack", Part(Whole(name), 0, 2) | Whole(name)):
            return f"{_HOLDERS[name]} has {being}"
    return f"{_is(fact.group)} {being}"


def _kind(kind: tree.Kind | tree.Like, plural: bool = False, noun: bool = False) -> str:
    if isinstance(kind, tree.Like):
        like = f"of the same rank{' and suit' if kind.with_suit else ''} as {cards(kind.card)}"
        return f"cards {like}" if noun else like
    suits = "" if kind.suits == SUITS else _SUIT_WORDS[kind.suits]
    if kind.rank:
        name = f"{_RANK_WORDS[kind.rank]}s" if plural else a_rank(kind.rank)
        return f"{name} of {suits}" if suits else name
    if len(kind.suits) == 1:
        return suits if plural else f"a {suits.removesuffix('s')}"
    return f"{suits} cards" if noun else suits


def _bound(test: Compare) -> str:
    return _BOUNDS[test.sign].replace("{}", _right(test))


def _right(test: Compare) -> str:
    if isinstance(test.right, Constant) and test.right.number is not None:
        return figure(test.left, test.right.number)
    return f"the same as {number(test.right)}" if test.sign == "==" else number(test.right)


def _all_of(tests: list[Test]) -> list[str]:
    """The clauses of an `and`. Those that a dealer would say in one breath are merged."""
    clauses = []
    tests.sort(key=lambda test: not (isinstance(test, tree.Result) and test.winner in SIDES))
    while tests:
        test = tests.pop(0)
        if isinstance(test, tree.Result) and test.winner in SIDES:
            clauses.append(_wins_with(test, tests))
        elif (
            isinstance(test, Compare)
            and test.sign == ">="
            and (top := _take(tests, test.left, "<="))
        ):
            clauses.append(amount(test.left, f"from {_right(test)} to {_right(top)}"))
        else:
            clauses.append(_nested(test))
    return clauses


def _by_subject(clauses: list[str]) -> str:
    """Join clauses, without repeating a subject or an "are" that one shares with the one before."""
    runs: list[list[str]] = []
    before: tuple[str, ...] = ("", "")
    for clause in clauses:
        found = _SUBJECT_AND_VERB.match(clause)
        if not found or found[1] != before[0]:
            runs.append([clause])
        elif found[2] == before[1] and found[2] in ("is", "are"):
            runs[-1].append(clause[found.end() :].strip())
        else:
            runs[-1].append(clause[found.start(2) :])
        before = found.groups() if found else ("", "")
    parts = list(map(listed, runs))
    return ", and ".join(parts) if any(" and " in part for part in parts) else listed(parts)


def _wins_with(result: tree.Result, others: list[Test]) -> str:
    """Say "Banker wins with a three-card 7", and take the tests that this covers from `others`."""
    facts = {
        leaf.name: leaf
        for leaf in tree.leaves(*others)
        if isinstance(leaf, Fact) and leaf.group == Whole(result.winner)
    }
    total, size = (_take(others, facts.get(name), "==") for name in ("total", "count"))
    words = describe(result)
    if size is None:
        return f"{words} with {_right(total)}" if total else words
    how_many = dict(enumerate(_COUNTS)).get(size.right.value(None) or 0, _right(size))
    if total:
        return f"{words} with a {how_many}-card {_right(total)}"
    return f"{words} with {how_many} cards"


def _take(tests: list[Test], left: tree.Number | None, sign: str) -> Compare | None:
    """Take from a list the comparison of this number with a written one, if there is one."""
    for test in tests:
        match test:
            case Compare(right=Constant()) if (test.left, test.sign) == (left, sign):
                tests.remove(test)
                return test
    return None


def _any_of(tests: Sequence[Test]) -> str:
    equal = [test for test in tests if isinstance(test, Compare) and test.sign == "=="]
    if len(equal) == len(tests) and len({test.left for test in equal}) == 1:
        return amount(equal[0].left, listed(map(_right, equal), "or"))
    return ", or ".join(map(_nested, tests))


def _nested(test: Test) -> str:
    """A clause among others, in parentheses if it has clauses of its own."""
    words, inner = describe(test), test
    while isinstance(inner, tree.Not):
        inner = inner.test
    compound = isinstance(inner, tree.And | tree.Or) and (" and " in words or ", or " in words)
    return f"({words})" if compound else words
