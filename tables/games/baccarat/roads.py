"""Baccarat's scoreboard: the five roads, drawn from the results of the shoe so far.

Each result is a mark such as `B7`, `P9` or `T4`: the winner and the winning total. A road is given
as its columns, each a string read from the top, with `.` for an empty cell.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import Any

ROWS = 6
#: How many columns back each derived road compares.
DERIVED = {"big_eye_boy": 1, "small_road": 2, "cockroach_pig": 3}

Cell = tuple[int, int]


def derived(wins: str, back: int) -> str:
    """A derived road's marks in order, `R` for red and `B` for blue. `wins` holds no ties."""
    lengths = [len(list(streak)) for _, streak in groupby(wins)]
    marks = []
    for column, length in enumerate(lengths):
        if column > back:
            marks.append("R" if lengths[column - 1] == lengths[column - 1 - back] else "B")
        if column >= back:
            marks += ["B" if lengths[column - back] == row else "R" for row in range(1, length)]
    return "".join(marks)


def place(marks: str) -> list[Cell]:
    """The (column, row) of each mark: a streak runs down until it is blocked, then right."""
    cells: dict[Cell, None] = {}
    start = -1
    for _, streak in groupby(marks):
        start += 1
        while (start, 0) in cells:
            start += 1
        column, row, turned = start, 0, False
        for _ in streak:
            cells[column, row] = None
            turned = turned or row + 1 == ROWS or (column, row + 1) in cells
            column, row = (column + 1, row) if turned else (column, row + 1)
    return list(cells)


def _columns(marks: str) -> list[str]:
    grid = dict(zip(place(marks), marks, strict=True))
    width = max((column + 1 for column, _ in grid), default=0)
    return [
        "".join(grid.get((column, row), ".") for row in range(ROWS)).rstrip(".")
        for column in range(width)
    ]


def _ties(winners: str) -> list[tuple[int, int, int]]:
    """(column, row, count) of the big road's tie marks. Early ties go on its first cell."""
    cells = place(winners.replace("T", "")) or [(0, 0)]
    counts: dict[Cell, int] = {}
    wins = 0
    for winner in winners:
        if winner == "T":
            cell = cells[max(wins - 1, 0)]
            counts[cell] = counts.get(cell, 0) + 1
        else:
            wins += 1
    return [(*cell, count) for cell, count in counts.items()]


def derived_marks(score: Sequence[str]) -> dict[str, str]:
    """The marks of each of the three derived roads, by the road's name."""
    wins = "".join(mark[0] for mark in score if mark[0] != "T")
    return {road: derived(wins, back) for road, back in DERIVED.items()}


# Only a table's latest score is asked for again, so this needs about one entry for each table.
@lru_cache(maxsize=256)
def scoreboard(score: tuple[str, ...]) -> dict[str, Any]:
    """All five roads, the counts and the preview. It is cached, so callers must not alter it.

    The preview is the mark that each derived road would get if Banker, or Player, won next.
    """
    winners = "".join(mark[0] for mark in score)
    now = derived_marks(score)
    return {
        "bead_plate": score,
        "big_road": _columns(winners.replace("T", "")),
        "ties": _ties(winners),
        **{road: _columns(marks) for road, marks in now.items()},
        "counts": {name: winners.count(name[0].upper()) for name in ("banker", "player", "tie")},
        "preview": {
            side: {
                road: marks[len(now[road]) :] or None
                for road, marks in derived_marks((*score, side[0].upper())).items()
            }
            for side in ("banker", "player")
        },
    }
