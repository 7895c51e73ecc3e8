"""Creates new tables: shuffles the first shoe, and stores it with the table's row."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from django.db import IntegrityError, transaction

from tables import models
from tables.games import house
from tables.games.catalog import read_rules
from tables.games.presets.default_tables import DEFAULT_TABLES
from tables.games.refusal import Refusal, quoted
from tables.games.rules import Rules
from tables.games.state.shoe import Shoe, Shuffle
from tables.games.state.trainee import Training
from tables.games.table import Timing
from tables.games.text import read_line
from tables.live import inputs, state


class NewTable(NamedTuple):
    """A table whose shoe is shuffled, and which is not stored yet."""

    row: models.Table
    shoe: Shoe


def open_table(
    slug: str,
    rules: Rules,
    timing: Timing,
    name: str | None = None,
    *,
    bots: int = 0,
    host: int | None = None,
    klass: int | None = None,
    unlisted: bool = False,
    training: Training | None = None,
    shuffle: Shuffle = inputs.shuffle,
) -> models.Table:
    """Prepare a table and store it.

    To store it in one transaction with something else, call `prepare_table` and `store_table`.
    """
    table = prepare_table(
        slug,
        rules,
        timing,
        name,
        bots=bots,
        host=host,
        klass=klass,
        unlisted=unlisted,
        training=training,
        shuffle=shuffle,
    )
    return store_table(table)


def prepare_table(
    slug: str,
    rules: Rules,
    timing: Timing,
    name: str | None = None,
    *,
    bots: int = 0,
    host: int | None = None,
    klass: int | None = None,
    unlisted: bool = False,
    training: Training | None = None,
    shuffle: Shuffle = inputs.shuffle,
) -> NewTable:
    """Check the slug, name and bots, and shuffle. This is slow, so keep it out of transactions."""
    if not re.fullmatch(r"[A-Za-z0-9_-]{1,50}", slug):
        raise Refusal(
            "bad_slug",
            f"The slug {quoted(slug)} must be 1 to 50 letters, digits, hyphens or underscores.",
        )
    name = read_line(name or re.sub(r"[-_]", " ", slug).title().strip() or slug, "name", 60)
    if bots >= len(rules.seats):
        raise Refusal("bad_count", f"{rules.title} has room for {len(rules.seats) - 1} bots.")
    table = house.open_table(rules, timing, shuffle, bots, training).table
    row = models.Table(
        slug=slug,
        name=name,
        game=rules.game,
        house_game_id=rules.house_game.slug if rules.house_game else None,
        state=state.encode(table),
        host_id=host,
        klass_id=klass,
        unlisted=unlisted,
        training=training is not None,
    )
    return NewTable(row, table.shoe)


def store_table(table: NewTable) -> models.Table:
    """Store one prepared table, or refuse it if its slug is taken."""
    try:
        store_tables([table])
    except IntegrityError:
        raise Refusal("slug_taken", f"There is already a table {quoted(table.row.slug)}.") from None
    return table.row


@transaction.atomic
def store_tables(tables: Sequence[NewTable]) -> None:
    """Store prepared tables and their first shoes in bulk: all of them, or none."""
    rows = models.Table.objects.bulk_create(table.row for table in tables)
    if any(row.pk is None for row in rows):  # SQLite before 3.35 gives back no ids.
        stored = models.Table.objects.filter(slug__in=[row.slug for row in rows])
        ids = dict(stored.values_list("slug", "pk"))
        for row in rows:
            row.pk = ids[row.slug]
    models.Shoe.objects.bulk_create(
        state.shoe_row(row.pk, shoe, row.created) for row, shoe in tables
    )


@transaction.atomic
def open_default_tables() -> None:
    """Open `DEFAULT_TABLES`, if the database has no table yet."""
    if not models.Table.objects.exists():
        for slug, name, game, rules in DEFAULT_TABLES:
            open_table(slug, read_rules(game, rules), Timing(), name)
