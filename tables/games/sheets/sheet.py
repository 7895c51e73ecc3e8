"""A sheet that has been read, and the spots that it puts on a table."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any, Generic, NamedTuple, TypeVar

from tables.games.refusal import Refusal
from tables.games.sheets.conditions import english, reasons, timing, tree
from tables.games.sheets.conditions.facts import Family
from tables.games.sheets.conditions.tree import Condition, Group, Leaf, Number, Test
from tables.games.spots import Line, Spot

T = TypeVar("T")
#: A help sentence that is made from a condition is used only up to this length.
_LONGEST_MADE_HELP = 200


@dataclass(frozen=True)
class Varying(Generic[T]):
    """A value that may differ by paytable and by the number of decks, and may be absent."""

    #: For each paytable, the value by decks. The key None stands for any number of decks.
    columns: tuple[Mapping[int | None, T | None], ...]

    def pick(self, paytable: int, decks: int) -> T | None:
        column = self.columns[paytable]
        return column.get(decks, column.get(None))


class Pay(NamedTuple):
    """What a row pays: the odds "to 1", and how the sheet writes them."""

    odds: Fraction
    posted: str | None = None


class Row(NamedTuple):
    name: str
    pays: Varying[Pay]
    test: Test


@dataclass(frozen=True)
class Call:
    """A figure that the dealer calls before settling a sheet's wagers, such as `Max 7`."""

    say: str
    value: Number
    #: The largest that the figure can be.
    most: int

    def figure(self, dealt: Any) -> int:
        return self.value.value(dealt) or 0

    def finding(self, dealt: Any) -> str:
        """How the figure is found in this round, in a sentence."""
        words = english.number(self.value)
        if words.endswith("the winning hand") and dealt.winner == "tie":
            words = words.removesuffix("the winning hand") + "both hands, on a tie"
        return f"{self.say} is {words}: {self.figure(dealt)}."


class Phrase(NamedTuple):
    """A piece of a sheet's own reason: text, figures and cards, said only if its test holds."""

    parts: tuple["str | Group | Number | Call | RoundResult", ...]
    test: Test
    #: It looks at the hole card or the dealer's draws.
    hidden: bool = False


@dataclass(frozen=True)
class RoundResult:
    """Stands in a phrase for the coup's result, as the dealer calls it."""


class SheetWager(NamedTuple):
    """One wager of a sheet. A wager with `{side}` in its spot has become two of these."""

    spot: str
    label: str
    rows: tuple[Row, ...]
    in_a_row: int
    reason: tuple[Phrase, ...]
    help: Varying[str]
    note: Varying[str]
    #: A percentage, without its sign.
    printed_edge: Varying[str]
    printed_note: Varying[str]


@dataclass(frozen=True, slots=True, kw_only=True)
class SheetSpot(Spot[Any]):
    """A spot that comes from a sheet. The `when` of each of its lines is a `Condition`."""

    sheet: "Sheet"
    printed_edge: str | None
    printed_note: str | None

    @property
    def tests(self) -> tuple[Test, ...]:
        """The condition of each line, as a tree."""
        return tuple(line.when.test for line in self.lines if isinstance(line.when, Condition))


def tests_of(spot: Spot[Any]) -> tuple[Test, ...]:
    """The tree of each of a spot's lines, or nothing if any of them is written in Python."""
    tests = spot.tests if isinstance(spot, SheetSpot) else ()
    return tests if len(tests) == len(spot.lines) else ()


@dataclass(frozen=True, eq=False)
class Sheet:
    """A bonus: one or more wagers for one family of games, and their paytables."""

    id: str
    title: str
    game: Family
    #: The first is the default. A sheet with only one paytable need not name it.
    paytables: tuple[str, ...]
    wagers: tuple[SheetWager, ...]
    call: Call | None
    #: The file that it was read from.
    text: str

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sheet) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.text)

    def spots(self, decks: int, paytable: str | None = None) -> tuple[SheetSpot, ...]:
        """The sheet's spots at a table with so many decks, under one of its paytables."""
        column = self.paytables.index(paytable) if paytable else 0
        return tuple(self._spot(wager, column, decks) for wager in self.wagers)

    def _spot(self, wager: SheetWager, column: int, decks: int) -> SheetSpot:
        condition = _BlackjackCondition if self.game == "blackjack" else Condition
        paid = [(row, pay) for row in wager.rows if (pay := row.pays.pick(column, decks))]
        if not paid:
            raise Refusal(
                "bad_rule",
                f"{self.title} has no pays for {wager.label} with {decks} "
                f"deck{'' if decks == 1 else 's'}{' in this paytable' if self.paytables else ''}.",
            )
        reason = partial(self._reason, wager.reason, tuple(row.test for row, _ in paid))
        return SheetSpot(
            wager.spot,
            wager.label,
            wager.help.pick(column, decks) or _help(wager, [row for row, p in paid if p.odds]),
            tuple(Line(r.name, p.odds, condition(r.test), posted=p.posted) for r, p in paid),
            # In baccarat, every seat on this spot is given the same reason.
            lru_cache(maxsize=1)(reason),
            bonus=True,
            streak=wager.in_a_row,
            note=wager.note.pick(column, decks),
            sheet=self,
            printed_edge=wager.printed_edge.pick(column, decks),
            printed_note=wager.printed_note.pick(column, decks),
        )

    def _reason(self, phrases: tuple[Phrase, ...], rows: tuple[Test, ...], dealt: Any) -> str:
        """The sentence that opens a verdict. It tells nothing of a hole card that is down."""
        hole_down = self.game == "blackjack" and len(dealt.dealer) == 1
        if phrases:
            said = (p for p in phrases if not (hole_down and p.hidden) and p.test.value(dealt))
            return "".join(_said(part, dealt) for phrase in said for part in phrase.parts)
        if not hole_down:
            return reasons.reason(rows, dealt, lambda _: True)
        words = reasons.reason(rows, timing.completed(dealt), _in_sight)
        if not words and timing.DEALER_HAS_BLACKJACK in tree.leaves(*rows):
            return "The dealer has no blackjack."
        return words or f"The dealer shows {reasons.shown(dealt.dealer)}."


@dataclass(frozen=True, slots=True)
class _BlackjackCondition(Condition):
    """A condition that can be asked while the dealer shows only the up card."""

    def __call__(self, dealt: Any) -> bool:
        return bool(self.test.value(timing.completed(dealt)))


def _in_sight(leaf: Leaf) -> bool:
    return not timing.reads_hidden(leaf)


def _said(part: str | Group | Number | Call | RoundResult, dealt: Any) -> str:
    if isinstance(part, str):
        return part
    if isinstance(part, RoundResult):
        return str(dealt.result)
    if isinstance(part, Call):
        return part.finding(dealt)
    if isinstance(part, Group):
        return reasons.shown(part.cards(dealt))
    figure = part.value(dealt)
    return "nothing" if figure is None else str(figure)


def _help(wager: SheetWager, paying: list[Row]) -> str:
    """What the wager is on, made from the rows that pay."""
    if not paying:
        return "It never pays."
    words = f"It wins when {english.describe(paying[0].test)}."
    if len(paying) > 1 or len(words) > _LONGEST_MADE_HELP:
        words = f"It pays for {english.listed(dict.fromkeys(row.name for row in paying), 'or')}."
    if wager.in_a_row > 1:
        words += f" That must come {wager.in_a_row} hands in a row."
    return words
