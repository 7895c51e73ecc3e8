"""The few statements that every batch runs, on plain tuples.

Through the ORM, making a model for each row and compiling each statement took half of a bet's
time. These read the same in SQLite and PostgreSQL.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import datetime
from functools import cache
from itertools import chain, islice
from typing import Any, TypeVar

from django.db import connection
from django.db.models import Model

Row = Sequence[Any]
_T = TypeVar("_T")
#: In one statement. SQLite allows 32,766 by default since 3.32.
MOST_PARAMETERS = 10_000


def insert(
    model: type[Model],
    columns: str,
    rows: Iterable[Row],
    *,
    unique: str = "",
    update: str = "",
    add: str = "",
    returning: str = "",
) -> list[Row]:
    """Store the rows. Where the `unique` columns clash, `update` those named, or `add` to them.

    `returning` names the columns to give back, in any order of rows. Those of them that are also
    in `columns` must identify a row, because SQLite before 3.35 has to look the rows up again.
    """
    if returning and not connection.features.can_return_columns_from_insert:
        rows, names = list(rows), columns.split()
        insert(model, columns, rows, unique=unique, update=update, add=add)
        key = [name for name in returning.split() if name in names]
        keys = ([row[names.index(name)] for name in key] for row in rows)
        return list(matching(model, returning, " ".join(key), keys))
    head, tail = _inserting(model._meta.db_table, columns, unique, update, add, returning)
    returned: list[Row] = []
    for part in _parts(rows, MOST_PARAMETERS // len(columns.split())):
        returned += _run(f"{head} {_values(part)} {tail}", list(chain(*part)))
    return returned


def change(model: type[Model], columns: str, rows: Iterable[Row]) -> None:
    """Of rows that are stored already. Each gives its new values, then its key."""
    settings = ", ".join(f'"{name}" = %s' for name in columns.split())
    update = f"UPDATE {model._meta.db_table} SET {settings} WHERE {model._meta.pk.column} = %s"
    for part in _parts(rows, MOST_PARAMETERS // len(columns.split())):
        with connection.cursor() as cursor:
            if connection.vendor == "sqlite":
                cursor.executemany(update, part)
            else:
                # In one message. psycopg's `executemany` sends several, and PostgreSQL applies no
                # timeout between them: a server that was cut off there would keep its locks.
                cursor.execute(";".join([update] * len(part)), list(chain(*part)))


def lock(model: type[Model], columns: str, keys: Collection[int]) -> Iterator[Row]:
    """In key order. The lock still lets a page add a row that refers to one of these."""
    table, key = model._meta.db_table, model._meta.pk.column
    for part in _parts(sorted(keys), MOST_PARAMETERS):
        # SQLite's transaction has the whole database already.
        locking = "FOR NO KEY UPDATE" if connection.features.has_select_for_update else ""
        yield from _run(
            f"SELECT {_listed(columns)} FROM {table} WHERE {key} IN {_slots(len(part))} "
            f"ORDER BY {key} {locking}",
            part,
        )


def matching(model: type[Model], columns: str, on: str, keys: Iterable[Row]) -> Iterator[Row]:
    """By a key of several columns. An `IN` for each column would try every pairing of them."""
    joins = " AND ".join(f"{name} = column{n}" for n, name in enumerate(on.split(), start=1))
    for part in _parts(keys, MOST_PARAMETERS // len(on.split())):
        yield from _run(
            f"SELECT {_listed(columns)} FROM ({_values(part)}) AS wanted "
            f"CROSS JOIN {model._meta.db_table} WHERE {joins}",
            list(chain(*part)),
        )


def stamp(moment: datetime | None) -> object:
    """A time, as the database keeps it."""
    return connection.ops.adapt_datetimefield_value(moment)


def _run(statement: str, values: list[Any]) -> list[Row]:
    with connection.cursor() as cursor:
        cursor.execute(statement, values)
        return list(cursor.fetchall()) if cursor.description else []


def _parts(rows: Iterable[_T], size: int) -> Iterator[list[_T]]:
    left = iter(rows)
    while part := list(islice(left, size)):
        yield part


def _values(rows: Sequence[Row]) -> str:
    return "VALUES " + ",".join([_slots(len(rows[0]))] * len(rows))


def _slots(count: int) -> str:
    return f"({','.join(['%s'] * count)})"


def _listed(columns: str) -> str:
    return ", ".join(f'"{name}"' for name in columns.split())


@cache
def _inserting(
    table: str, columns: str, unique: str, update: str, add: str, returning: str
) -> tuple[str, str]:
    changes = [f'"{name}" = excluded."{name}"' for name in update.split()]
    changes += [f'"{name}" = {table}."{name}" + excluded."{name}"' for name in add.split()]
    tail = f"ON CONFLICT ({_listed(unique)}) DO UPDATE SET {', '.join(changes)}" if unique else ""
    tail += f" RETURNING {_listed(returning)}" if returning else ""
    return f"INSERT INTO {table} ({_listed(columns)})", tail
