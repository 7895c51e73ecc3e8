"""Comparing and sorting names in any alphabet. SQLite by itself knows only ASCII's letter case."""

import unicodedata
from typing import Any

from django.db.backends.signals import connection_created
from django.db.models.functions import Lower
from django.dispatch import receiver


def fold(name: str) -> str:
    """Normalise a name, so that neither letter case nor how an accent was typed matters.

    "Élise" and "élise" give the same text.
    """
    folded = unicodedata.normalize("NFKC", name).casefold()
    # The Turkish capital İ folds to an i with a second dot, which nobody types.
    return unicodedata.normalize("NFKC", folded.replace("i\N{COMBINING DOT ABOVE}", "i"))


class Alphabetical(Lower):
    """An ordering that puts "Élise" among the E's, as PostgreSQL's usual collations do."""

    def as_sqlite(self, compiler: Any, connection: Any, **extra: Any) -> Any:
        return self.as_sql(compiler, connection, function="alphabetical", **extra)


def _without_accents(name: str) -> str:
    letters = unicodedata.normalize("NFD", fold(name))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@receiver(connection_created)
def _add_sqlite_function(connection: Any, **signal: object) -> None:
    if connection.vendor == "sqlite":
        connection.connection.create_function("alphabetical", 1, _without_accents)
