"""A felt's plan: where one seat's spots lie, their keys, and where each paytable is posted.

A plan gives order and proportion. The browser turns it into coordinates for its screen.
"""

import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from string import ascii_lowercase
from typing import Any, Literal

from msgspec import Struct
from msgspec.structs import replace

from tables.games.sheets.sheet import SheetSpot
from tables.games.spots import Spot

Spots = Mapping[str, Spot[Any]]


class Slot(Struct, frozen=True, omit_defaults=True):
    """The place of a spot, or of one of a rider's tracking spots."""

    spot: str
    key: str | None = None
    #: The lines printed on it, if they are not the spot's label.
    words: tuple[str, ...] | None = None
    #: A circle's size, as a share of its row's height. A slot without one is a box.
    round: float | None = None
    stage: int = 0


class Paytable(Struct, frozen=True, omit_defaults=True, rename="camel"):
    """The pays of one or more spots, under one heading."""

    title: str
    spots: tuple[str, ...]
    #: Left of the rack, right of it, or in the far corner. None is in a panel off the cloth.
    column: int | None = None
    #: Whether it also prints a row that says a tie pushes, which a design takes as understood.
    in_full: bool = False


class Plan(Struct, frozen=True, kw_only=True, omit_defaults=True, rename="camel"):
    """What a felt looks like. A game's design is a plan for its own spots."""

    #: The name on the cloth, if it is not the game's title.
    title: str | None = None
    #: Baccarat: one seat's rows, from the dealer toward the player.
    rows: tuple[tuple[Slot, ...], ...] = ()
    #: Blackjack: the main circle, any bonus circles, and insurance.
    circles: tuple[Slot, ...] = ()
    paytables: tuple[Paytable, ...] = ()
    odds: Literal["odds", "for_1"] = "odds"
    #: The spots that print their odds that way, if not all do. The rest print them "to 1".
    odds_of: tuple[str, ...] = ()
    commission_boxes: bool = False


def circle(spot: str, key: str | None, *words: str) -> Slot:
    return Slot(spot, key, words, 1)


def tracking(spot: str, in_a_row: int) -> tuple[Slot, ...]:
    """The tracking spots of a wager that must win so many hands in a row."""
    return tuple(Slot(spot, round=0.62, stage=stage) for stage in range(1, in_a_row))


PLAYER, BANKER, TIE = Slot("player", "p"), Slot("banker", "b"), Slot("tie", "t")
MAIN, INSURANCE = circle("main", "m", "Bet"), Slot("insurance")
MAIN_WAGERS = Paytable("Main wagers", ("player", "banker", "tie"))

_PLAIN = {
    "baccarat": Plan(rows=((TIE,), (BANKER,), (PLAYER,)), paytables=(MAIN_WAGERS,)),
    "blackjack": Plan(circles=(MAIN, INSURANCE)),
}
#: The letters that the table's page uses for its buttons, and in blackjack for decisions too.
PAGE_KEYS = {"baccarat": "cgjrux", "blackjack": "cgjruxdefhinps"}
#: The circles that fit beside a main wager's box, and in a row with no box, by their sizes.
_BESIDE_A_BOX, _IN_A_ROW = 2.25, 3.3
#: With more rows than this, the main wagers share one if that makes fewer.
_MOST_STACKED_ROWS = 4
#: The cloth's columns of paytables, the lines that one holds, and those of a further heading.
_COLUMNS = {"baccarat": 2, "blackjack": 3}
_IN_A_COLUMN, _HEADING = 8.7, 1.6
#: The most characters that can be read in a line of a circle, of a paytable, and of a caveat.
_IN_A_CIRCLE, _IN_A_PAYTABLE, _IN_A_CAVEAT = 9, 42, 40


def make_plan(family: str, design: Plan | None, spots: Spots, own_limits: Container[str]) -> Plan:
    """Plan a felt for these spots. Those that the game's design does not place are added to it.

    `own_limits` names the bonuses whose limits are not the table's, and go in their headings.
    """
    plan = design or _PLAIN[family]
    rows = [[slot for slot in row if slot.spot in spots] for row in plan.rows or [plan.circles]]
    placed = [slot for row in rows for slot in row]
    added = [spot for spot in spots.values() if all(slot.spot != spot.name for slot in placed)]
    keys = {*PAGE_KEYS[family], *(slot.key for slot in placed)}
    bonuses = []
    for spot in added:
        key = _key(spot.label, keys)
        keys.add(key)
        words = _words(spot.label, [other.label for other in added if other is not spot])
        bonuses.append([circle(spot.name, key, *words), *tracking(spot.name, spot.streak)])
    paytables = _posted(plan.paytables, spots, own_limits, _COLUMNS[family])
    plan = replace(plan, paytables=paytables)
    if plan.circles:
        *circles, insurance = placed
        return replace(plan, circles=(*circles, *(bonus[0] for bonus in bonuses), insurance))
    return replace(plan, rows=tuple(map(tuple, _rows(rows, bonuses))))


def caveat(spot: Spot[Any]) -> str | None:
    """The start of a spot's note, up to any colon, if that is short enough for the cloth."""
    start = (spot.note or "").partition(":")[0]
    return start if 0 < len(start) <= _IN_A_CAVEAT else None


def _key(label: str, taken: set[str | None]) -> str | None:
    """The first free letter among a label's initials, then its other letters, then any."""
    label = label.lower()
    letters = [*(word[0] for word in label.split()), *label, *ascii_lowercase]
    return next((key for key in letters if key in ascii_lowercase and key not in taken), None)


def _words(label: str, others: Sequence[str]) -> tuple[str, ...]:
    """A label as one or two lines for a circle.

    One that is too long keeps its start, and the last word that the other labels lack.

    >>> _words("Match the Dealer", [])
    ('Match the', 'Dealer')
    >>> _words("Three red sevens in either hand", ["Three black sevens in either hand"])
    ('Three…', 'red')
    """
    first, *rest = words = label.split()
    if not rest or len(label) <= 5:
        return (_cut(label),)
    halves = ((" ".join(words[:n]), " ".join(words[n:])) for n in range(1, len(words)))
    lines = min(halves, key=lambda lines: max(map(len, lines)))
    if len(words) == 2 or max(map(len, lines)) <= _IN_A_CIRCLE:
        return tuple(map(_cut, lines))
    unshared = [word for word in rest if all(word not in other.split() for other in others)]
    return _cut(f"{first}…"), _cut((unshared or rest)[-1])


def _cut(line: str) -> str:
    return line if len(line) <= _IN_A_CIRCLE else f"{line[: _IN_A_CIRCLE - 1]}…"


def _side(spot: str) -> str | None:
    """The side that a spot is named for, if it names exactly one."""
    sides = {"player", "banker"}.intersection(spot.split("_"))
    return sides.pop() if len(sides) == 1 else None


def _width(slots: Iterable[Slot]) -> float:
    return sum(slot.round or 0 for slot in slots)


def _rows(designed: list[list[Slot]], bonuses: list[list[Slot]]) -> list[list[Slot]]:
    """Baccarat's rows, with each bonus beside its side, or else by Tie, or else in a new row."""
    rows = [list(row) for row in designed]
    boxes = {slot.spot: row for row in rows for slot in row if not slot.round}
    left = bonuses
    for by_side in True, False:
        waiting, left = left, []
        for bonus in waiting:
            row = boxes.get(_side(bonus[0].spot) or "") if by_side else boxes["tie"]
            if row is None or _width(row + bonus) > _BESIDE_A_BOX:
                left.append(bonus)
            elif row[0].round or (by_side and not row[-1].round):
                row.extend(bonus)
            else:
                row[:0] = bonus
    stacked = _packed(left) + [_narrowed(row) if row not in designed else row for row in rows]
    if len(stacked) <= _MOST_STACKED_ROWS:
        return stacked
    own: dict[str, list[Slot]] = {}
    for slot in (slot for row in designed for slot in row if slot.round):
        own.setdefault(slot.spot, []).append(slot)
    return min(stacked, [*_packed([*bonuses, *own.values()]), [PLAYER, TIE, BANKER]], key=len)


def _narrowed(row: list[Slot]) -> list[Slot]:
    """A row with slightly smaller circles if it has two, so that its box is the largest."""
    if sum(slot.round == 1 for slot in row) < 2:
        return row
    return [replace(slot, round=0.9) if slot.round == 1 else slot for slot in row]


def _packed(bonuses: list[list[Slot]]) -> list[list[Slot]]:
    """Rows of bonuses alone. A rider with a row to itself starts from a box, for its label."""
    rows: list[list[Slot]] = []
    for bonus in bonuses:
        row = next((row for row in rows if _width(row + bonus) <= _IN_A_ROW), None)
        if row is None:
            rows.append(row := [])
        row.extend(bonus)
    for row in rows:
        start, *track = row
        if track and all(slot.stage for slot in track):
            row[:] = [replace(start, round=None), *(replace(slot, round=0.8) for slot in track)]
    return rows


def _posted(
    designed: Sequence[Paytable], spots: Spots, own_limits: Container[str], columns: int
) -> tuple[Paytable, ...]:
    """Every paytable, each in a column of the cloth if one has room.

    The main wagers' pays are on their spots too, so their paytable gives way to any bonus's.
    """
    tables = []
    for table in designed:
        offered = [spots[name] for name in table.spots if name in spots]
        if table != MAIN_WAGERS and offered and _agree(offered):
            tables.append(replace(table, spots=tuple(spot.name for spot in offered)))
    covered = {name for table in tables for name in table.spots}
    made = _paytables([s for s in spots.values() if s.bonus and s.name not in covered], own_limits)
    tables += sorted(made, key=lambda table: -_height(table, spots))
    if MAIN_WAGERS in designed:
        column = designed.index(MAIN_WAGERS) if len(designed) > 1 else None
        tables.append(replace(MAIN_WAGERS, column=column))
    room = [_IN_A_COLUMN + _HEADING] * columns
    posted = []
    for table in tables:
        height = _height(table, spots) + _HEADING
        legible = _legible(table, spots, table.spots[0] in own_limits)
        free = [n for n, lines in enumerate(room) if legible and height <= lines]
        emptiest = max(free, key=room.__getitem__, default=None)
        column = table.column if table.column in free else emptiest
        if column is not None:
            room[column] -= height
        if column is not None or table.spots != MAIN_WAGERS.spots:
            posted.append(replace(table, column=column))
    return tuple(posted)


def _paytables(bonuses: list[Spot[Any]], own_limits: Container[str]) -> Iterator[Paytable]:
    """One paytable for a sheet whose spots all pay alike, and otherwise one for each spot.

    Spots whose only row repeats their label need no heading each, and share a paytable.
    """
    simple = tuple(
        spot.name
        for spot in bonuses
        if [line.outcome.lower() for line in spot.lines] == [spot.label.lower()]
        and not (spot.name in own_limits or spot.rides or caveat(spot))
    )
    if simple:
        yield Paytable("Bonus wagers", simple, in_full=True)
    by_sheet: dict[object, list[Spot[Any]]] = {}
    for spot in bonuses:
        if spot.name not in simple:
            source = spot.sheet if isinstance(spot, SheetSpot) else spot.name
            by_sheet.setdefault(source, []).append(spot)
    for spots in by_sheet.values():
        first = spots[0]
        if len(spots) > 1 and isinstance(first, SheetSpot) and _alike(spots):
            yield _headed(first.sheet.title, spots)
        else:
            yield from (_headed(spot.label, [spot]) for spot in spots)


def _headed(title: str, spots: list[Spot[Any]]) -> Paytable:
    if spots[0].rides:
        title += f" · {spots[0].streak} in a row"
    return Paytable(title, tuple(spot.name for spot in spots), in_full=True)


def _agree(spots: Sequence[Spot[Any]]) -> bool:
    """Whether spots pay the same for each row that they share. Own pays can end that."""
    rows = {(line.outcome, line.odds) for spot in spots for line in spot.lines}
    return len(rows) == len(dict(rows))


def _alike(spots: Sequence[Spot[Any]]) -> bool:
    """Whether spots have the same rows and pays, but for the side that a row names."""
    unsided = (
        tuple((re.sub("(?i)player|banker", "", line.outcome), line.odds) for line in spot.lines)
        for spot in spots
    )
    return len(set(unsided)) == len({spot.streak for spot in spots}) == 1


def _lines(table: Paytable, spots: Spots) -> set[str]:
    lines = (line for name in table.spots for line in spots[name].lines)
    return {f"{line.outcome} {line.odds_in_words}" for line in lines}


def _height(table: Paytable, spots: Spots) -> int:
    """How many lines a paytable takes under its heading."""
    lines = _lines(table, spots) - (set() if table.in_full else {"Tie push"})
    return len(lines) + any(caveat(spots[name]) for name in table.spots)


def _legible(table: Paytable, spots: Spots, with_limits: bool) -> bool:
    """Whether its lines are short enough for the cloth. A heading is in capitals, so is wider."""
    heading = len(table.title) + (len(" $1–$100") if with_limits else 0)
    return max(heading * 1.4, *map(len, _lines(table, spots))) <= _IN_A_PAYTABLE
