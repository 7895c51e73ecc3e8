"""Opening tables."""

import re

from django.db import IntegrityError, transaction

from tables import models
from tables.games import house
from tables.games.catalog import read_rules
from tables.games.refusal import Refusal, quoted
from tables.games.rules import Rules
from tables.games.table import Timing
from tables.live import chance, state

#: Slug, name, game and rules of the tables that an empty database starts with.
DEFAULT_TABLES: tuple[tuple[str, str, str, dict[str, object]], ...] = (
    ("baccarat-world", "Rainier", "baccarat-world", {}),
    ("tie-max", "Cascade", "tie-max", {}),
    ("lucky-8", "Olympic", "lucky-8", {}),
    ("baccarat-world-2", "Chelan", "baccarat-world", {"world_version": 2}),
)


def open_table(
    slug: str,
    rules: Rules,
    timing: Timing,
    name: str | None = None,
    shuffle: house.Shuffle = chance.shuffle,
) -> models.Table:
    if not re.fullmatch(r"[A-Za-z0-9_-]{1,50}", slug):
        raise Refusal(
            "bad_slug",
            f"The slug {quoted(slug)} must be 1 to 50 letters, digits, hyphens or underscores.",
        )
    name = " ".join((name or re.sub(r"[-_]", " ", slug).title()).split()) or slug
    if len(name) > 60 or not name.isprintable():
        raise Refusal("bad_name", "A table's name is at most 60 printable characters.")
    table = house.open_table(rules, timing, shuffle).table
    try:
        with transaction.atomic():
            row = models.Table.objects.create(
                slug=slug, name=name, game=rules.game, state=state.encode(table)
            )
            state.shoe_row(row.pk, table.shoe, row.created).save()
    except IntegrityError:
        raise Refusal("slug_taken", f"There is already a table {quoted(slug)}.") from None
    return row


@transaction.atomic
def open_default_tables() -> None:
    if not models.Table.objects.exists():
        for slug, name, game, rules in DEFAULT_TABLES:
            open_table(slug, read_rules(game, rules), Timing(), name)
