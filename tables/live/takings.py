"""Each finished round's settlements, added to the day's takings in the same transaction."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

import msgspec
from django.db import connection

from tables import models
from tables.games.events import RoundEnded, WagerSettled
from tables.games.table import AnyTable, Change

_KEY = ("table_id", "day", "spot", "bots", "terms")
_SUMS = ("wagers", "wagered", "net", "wager_squares", "round_squares")
_TABLE = models.Takings._meta.db_table
# Django's upsert can only overwrite. This adds, and reads the same in SQLite and PostgreSQL.
_ADD = (
    f"INSERT INTO {_TABLE} ({', '.join(_KEY + _SUMS)}) VALUES ({', '.join(['%s'] * 10)}) "
    f"ON CONFLICT ({', '.join(_KEY)}) DO UPDATE SET "
    + ", ".join(f"{name} = {_TABLE}.{name} + excluded.{name}" for name in _SUMS)
)

Line = tuple[int, str, str, bool, str, int, int, int, float, float]


def lines(table: int, was: AnyTable, change: Change, day: date) -> Iterator[Line]:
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
    if rows := list(added):
        with connection.cursor() as cursor:
            # Not `executemany`. PostgreSQL cannot time out a session that froze in mid-pipeline.
            for row in rows:
                cursor.execute(_ADD, row)
