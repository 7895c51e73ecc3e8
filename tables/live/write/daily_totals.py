"""Adds each finished round's settlements to the day's totals, the `Takings` rows.

`round_records` calls it, in the transaction that ends the round.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from hashlib import blake2b

import msgspec

from tables import models
from tables.games.state.events import RoundEnded, WagerSettled
from tables.games.table import AnyTable, Change
from tables.live.write import rows

_KEY = "table_id day spot bots terms_digest"
_SUMS = "wagers wagered net wager_squares round_squares"

#: A value for each column of `_KEY`, and then for each of `_SUMS`.
Line = tuple[int, str, str, bool, str, int, int, int, float, float]


def lines(table: int, was: AnyTable, change: Change, day: date) -> Iterator[Line]:
    """What a change adds to the day's totals: nothing, unless it ends a round.

    `was` is the table before the change. There is a line for each spot and set of terms, with bots
    kept apart from people.
    """
    if not any(isinstance(event, RoundEnded) for event in change.events):
        return
    rules = msgspec.json.encode(was.rules).decode()
    bots = {seat.number for seat in was.seats if seat.bot}
    groups: dict[tuple[str, bool, str], list[WagerSettled]] = defaultdict(list)
    for done in (*was.settled, *change.events):
        if isinstance(done, WagerSettled):
            groups[done.spot, done.seat in bots, done.terms or rules].append(done)
    for key, settled in groups.items():
        stakes = [done.amount for done in settled]
        net = sum(done.net for done in settled)
        squares = float(sum(stake**2 for stake in stakes)), float(sum(stakes) ** 2)
        yield table, day.isoformat(), *key, len(stakes), sum(stakes), net, *squares


def write(added: Iterable[Line]) -> None:
    """Add the lines to the stored totals."""
    # One statement may not touch a row twice, and a quick table ends several rounds in a batch.
    sums: dict[rows.Row, list[float]] = {}
    for line in added:
        so_far = sums.get(line[:5], [0] * 5)
        sums[line[:5]] = [one + more for one, more in zip(so_far, line[5:], strict=True)]
    merged = ((*key[:4], digest(key[4]), key[4], *figures) for key, figures in sums.items())
    rows.insert(models.Takings, f"{_KEY} terms {_SUMS}", merged, unique=_KEY, add=_SUMS)


def digest(terms: str) -> str:
    return blake2b(terms.encode(), digest_size=16).hexdigest()
