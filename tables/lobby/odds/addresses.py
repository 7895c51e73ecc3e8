"""Writing an odds page's address.

An address names sheets by id and never holds their text. For a sheet that is neither the library's
nor a house game's, it also names the table that stores it.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from django.urls import reverse
from django.utils.http import urlencode
from msgspec.structs import replace

from tables.games.cards import Cards
from tables.games.rules import Rules
from tables.lobby import games


def address(
    name: str, rules: Rules, removed: Cards = (), more: Mapping[str, Any] = {}, table: str = ""
) -> str:
    """Return the shortest address of the route `name` for these rules and removed cards."""
    query = urlencode(parameters(rules, removed, table) | dict(more))
    return reverse(name, args=[rules.slug]) + (f"?{query}" if query else "")


def parameters(rules: Rules, removed: Cards, table: str = "") -> dict[str, str]:
    """Return the query parameters that give these rules and removed cards.

    `table` is the slug of the table whose stored sheets they may name.
    """
    given = {"table": table, "bonuses": ""} if table else {}
    return given | games.changes(rules) | ({"removed": " ".join(removed)} if removed else {})


@lru_cache(maxsize=256)
def table_address(slug: str, rules: Rules) -> str:
    """Return the address of a table's odds page.

    A private table's slug lets anyone in, so it is left out unless the page needs the table.
    """
    if games.addressable(rules) == rules:
        return address("odds_game", rules)
    return address("odds_game", replace(rules, house_game=None), table=slug)
