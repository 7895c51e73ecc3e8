"""The SQL statements that every batch runs, on plain tuples in place of model instances.

This is the last step of the write path: `ledger`, `draft` and the other modules here call it to
store their rows. Through the ORM, making a model for each row and compiling each statement took
half of a bet's time. The statements read the same in SQLite and PostgreSQL.

Columns are given as one string of names, such as "player_id balance". They are checked against the
model once for each distinct statement, when its SQL is built, and a mistake raises `FieldError`. An
insert may leave out a nullable column, but `tests/live/write/test_columns.py` fails unless that is
listed there as intended.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import datetime
from functools import cache
from itertools import chain, islice
from typing import Any, TypeVar

from django.core.exceptions import FieldError
from django.db import connection
from django.db.models import Model

Row = Sequence[Any]
_T = TypeVar("_T")
#: The most values in one statement. SQLite allows 32,766 by default since 3.32.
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
    """Insert the rows, each of which has a value for each of `columns`.

    Where a stored row has the same `unique` columns, its `update` columns are replaced instead, and
    its `add` columns are added to.

    `returning` names the columns to give back, in any order of rows. Those of them that are also in
    `columns` must identify a row, because SQLite before 3.35 has to look the rows up again.
    """
    if returning and not connection.features.can_return_columns_from_insert:
        rows, names = list(rows), columns.split()
        insert(model, columns, rows, unique=unique, update=update, add=add)
        key = [name for name in returning.split() if name in names]
        keys = ([row[names.index(name)] for name in key] for row in rows)
        return list(matching(model, returning, " ".join(key), keys))
    head, tail = _insert_sql(model, columns, unique, update, add, returning)
    returned: list[Row] = []
    for part in _chunks(rows, MOST_PARAMETERS // len(columns.split())):
        returned += _run(f"{head} {_values(part)} {tail}", list(chain(*part)))
    return returned


def change(model: type[Model], columns: str, rows: Iterable[Row]) -> None:
    """Update stored rows. Each of `rows` gives the new values, and then the primary key."""
    update = _update_sql(model, columns)
    for part in _chunks(rows, MOST_PARAMETERS // len(columns.split())):
        with connection.cursor() as cursor:
            if connection.vendor == "sqlite":
                cursor.executemany(update, part)
            else:
                # Send one message. psycopg's `executemany` sends several, and PostgreSQL applies no
                # timeout between them: a server that was cut off there would keep its locks.
                cursor.execute(";".join([update] * len(part)), list(chain(*part)))


def lock(model: type[Model], columns: str, keys: Collection[int]) -> Iterator[Row]:
    """Lock and read the rows that have these primary keys, in key order.

    The lock still lets a page add a row that refers to one of these.
    """
    select, key = _select_sql(model, columns), model._meta.pk.column
    for part in _chunks(sorted(keys), MOST_PARAMETERS):
        # On SQLite the transaction has locked the whole database already.
        locking = "FOR NO KEY UPDATE" if connection.features.has_select_for_update else ""
        yield from _run(
            f"{select} FROM {model._meta.db_table} WHERE {key} IN {_placeholders(len(part))} "
            f"ORDER BY {key} {locking}",
            part,
        )


def matching(model: type[Model], columns: str, on: str, keys: Iterable[Row]) -> Iterator[Row]:
    """Read the rows whose `on` columns equal one of the keys.

    It joins on a list of values, because an `IN` for each column would try every pairing of them.
    """
    select, join = _select_sql(model, columns), _join_sql(model, on)
    for part in _chunks(keys, MOST_PARAMETERS // len(on.split())):
        yield from _run(f"{select} FROM ({_values(part)}) AS wanted {join}", list(chain(*part)))


def stamp(moment: datetime | None) -> object:
    """Convert a time to the form in which the database stores it."""
    return connection.ops.adapt_datetimefield_value(moment)


def _run(statement: str, values: list[Any]) -> list[Row]:
    with connection.cursor() as cursor:
        cursor.execute(statement, values)
        return list(cursor.fetchall()) if cursor.description else []


def _chunks(rows: Iterable[_T], size: int) -> Iterator[list[_T]]:
    left = iter(rows)
    while part := list(islice(left, size)):
        yield part


def _values(rows: Sequence[Row]) -> str:
    return "VALUES " + ",".join([_placeholders(len(rows[0]))] * len(rows))


def _placeholders(count: int) -> str:
    return f"({','.join(['%s'] * count)})"


def _quoted(columns: str) -> str:
    return ", ".join(f'"{name}"' for name in columns.split())


@cache
def _insert_sql(
    model: type[Model], columns: str, unique: str, update: str, add: str, returning: str
) -> tuple[str, str]:
    """The SQL that goes before an insert's values, and the SQL that goes after them."""
    _require_known(model, f"{columns} {unique} {update} {add} {returning}")
    _require_complete(model, columns)
    table, tail = model._meta.db_table, ""
    if unique:
        changes = [f'"{name}" = excluded."{name}"' for name in update.split()]
        changes += [f'"{name}" = {table}."{name}" + excluded."{name}"' for name in add.split()]
        tail += f"ON CONFLICT ({_quoted(unique)}) DO UPDATE SET {', '.join(changes)}"
    if returning:
        tail += f" RETURNING {_quoted(returning)}"
    return f"INSERT INTO {table} ({_quoted(columns)})", tail


@cache
def _update_sql(model: type[Model], columns: str) -> str:
    _require_known(model, columns)
    settings = ", ".join(f'"{name}" = %s' for name in columns.split())
    return f"UPDATE {model._meta.db_table} SET {settings} WHERE {model._meta.pk.column} = %s"


@cache
def _select_sql(model: type[Model], columns: str) -> str:
    _require_known(model, columns)
    return f"SELECT {_quoted(columns)}"


@cache
def _join_sql(model: type[Model], on: str) -> str:
    """Join the model to a `VALUES` list, whose columns both databases call column1, column2..."""
    _require_known(model, on)
    equal = " AND ".join(f"{name} = column{n}" for n, name in enumerate(on.split(), start=1))
    return f"CROSS JOIN {model._meta.db_table} WHERE {equal}"


def _require_known(model: type[Model], columns: str) -> None:
    known = [str(field.column) for field in model._meta.concrete_fields]
    for name in columns.split():
        if name not in known:
            raise FieldError(f"{model.__name__} has no column {name}. It has: {' '.join(known)}.")


def _require_complete(model: type[Model], columns: str) -> None:
    """Refuse an insert that leaves out a column which the database cannot fill by itself."""
    for field in model._meta.concrete_fields:
        automatic = field is model._meta.auto_field or field.generated
        if not (
            field.column in columns.split() or automatic or field.null or field.has_db_default()
        ):
            raise FieldError(
                f"An insert into {model.__name__} must name {field.column}. It is plain SQL, "
                "so a field's `default` or `auto_now_add` does not apply."
            )
