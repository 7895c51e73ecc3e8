"""The database queries behind the lobby and the API."""

from typing import Any

from django.db.models import Count, Q, QuerySet, Sum

from tables.games.players import names
from tables.games.table import AnyTable
from tables.games.view import view
from tables.live import state
from tables.lobby import differences
from tables.models import Player, Table, Wager

CHAT_SHOWN = 50


def listing(row: Table) -> dict[str, Any]:
    """Describe a table as the lobby shows it. A bot's seat is free, unless it has been promised."""
    table = state.decode(row.game, row.state)
    shown = view(table)
    people = {seat.number for seat in table.seats if seat.heir or not seat.bot}
    bonuses = [spot for spot in shown["spots"] if spot["bonus"]]
    return {
        "slug": row.slug,
        "name": row.name,
        "pace": table.timing.pace,
        "paused": row.paused or table.paused,
        "seats": list(table.rules.seats),
        "free_seats": [number for number in table.rules.seats if number not in people],
        "private": row.host_id is not None or row.klass_id is not None,
        "training": row.training,
        "phase": table.phase,
        "game_rules": table.rules,
        "min_bonus": min((spot["min"] for spot in bonuses), default=None),
        "max_bonus": max((spot["max"] for spot in bonuses), default=None),
        "roads": shown.get("roads"),
        **{key: shown[key] for key in ("game", "title", "summary", "rules", "mottos")},
    }


def _listed(host: Player | None) -> QuerySet[Table]:
    tables = Table.objects.open_to(host).filter(closed=False, unlisted=False)
    return tables.filter(Q(host=None) | Q(host=host, training=False))


def open_tables(host: Player | None = None) -> list[dict[str, Any]]:
    """List the public tables, the host's own, and those of the host's classes."""
    return [listing(row) for row in _listed(host).order_by("pk")]


def by_game(tables: list[dict[str, Any]]) -> list[list[dict[str, Any]]]:
    """Group listed tables by game, baccarat's games first, and add each table's `differences`."""
    games: dict[str, list[dict[str, Any]]] = {}
    for table in sorted(tables, key=lambda table: table["game_rules"].family):
        games.setdefault(table["game_rules"].slug, []).append(table)
    return [_compared(group) for group in games.values()]


def _compared(tables: list[dict[str, Any]]) -> list[dict[str, Any]]:
    found = differences.describe([table["game_rules"] for table in tables])
    return [table | {"differences": own} for table, own in zip(tables, found, strict=True)]


def listing_version(host: Player | None) -> str:
    """Return a string that changes whenever the result of `open_tables` might have."""
    return "{count}-{versions}".format(
        **_listed(host).aggregate(count=Count("pk"), versions=Sum("version"))
    )


def table_page(row: Table, table: AnyTable) -> dict[str, Any]:
    """Return the template context that every page with a felt needs."""
    return {
        "table": row,
        "view": view(table),
        "house_rules": table.rules.house_rules(),
        "charts": table.rules.charts(),
    }


def recent_chat(row: Table) -> list[dict[str, Any]]:
    """Return the last lines of chat, oldest first, under the names that the table shows."""
    latest = row.chat.order_by("-pk").values_list("player", "player__name", "text")[:CHAT_SHOWN]
    lines = list(latest)[::-1]
    # Read after the lines, so that the state knows everyone who said them.
    row.refresh_from_db(fields=["state"])
    shown = names.in_use(state.decode(row.game, row.state))
    for who, given, _ in lines:
        shown[who] = names.choose(shown, who, given)
    return [{"player": who, "name": shown[who], "text": text} for who, _, text in lines]


def wagers_of(player: Player) -> QuerySet[Wager]:
    """Return the player's wagers, newest first, without those taken back or voided."""
    played = player.wagers.exclude(status=Wager.Status.RETURNED)
    return played.select_related("table").defer("table__state").order_by("-pk")
