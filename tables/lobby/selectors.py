"""What the lobby and the API read."""

from typing import Any

from django.db.models import Count, Q, QuerySet, Sum

from tables.games.table import AnyTable
from tables.games.view import view
from tables.live import state
from tables.models import Player, Table, Wager

CHAT_SHOWN = 50


def listing(row: Table) -> dict[str, Any]:
    """A table as the lobby shows it."""
    table = state.decode(row.game, row.state)
    shown = view(table)
    people = {seat.number for seat in table.seats if seat.heir or not seat.bot}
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
        "roads": shown.get("roads"),
        **{key: shown[key] for key in ("game", "title", "summary", "rules", "mottos")},
    }


def _listed(host: Player | None) -> QuerySet[Table]:
    tables = Table.objects.open_to(host).filter(closed=False, unlisted=False)
    return tables.filter(Q(host=None) | Q(host=host, training=False))


def open_tables(host: Player | None = None) -> list[dict[str, Any]]:
    """Public tables, the host's own and their classes'. A bot's seat counts as free."""
    return [listing(row) for row in _listed(host).order_by("pk")]


def stamp(host: Player | None) -> str:
    """Changes whenever `open_tables` might have."""
    return "{count}-{versions}".format(
        **_listed(host).aggregate(count=Count("pk"), versions=Sum("version"))
    )


def table_page(row: Table, table: AnyTable) -> dict[str, Any]:
    """What a page with a felt on it says about the table."""
    return {
        "table": row,
        "view": view(table),
        "house_rules": table.rules.house_rules(),
        "charts": table.rules.charts(),
    }


def recent_chat(row: Table) -> list[dict[str, Any]]:
    lines = row.chat.order_by("-pk").values_list("player", "player__name", "text")[:CHAT_SHOWN]
    return [{"player": who, "name": name, "text": text} for who, name, text in list(lines)[::-1]]


def wagers_of(player: Player) -> QuerySet[Wager]:
    """Newest first. A wager that was taken back or voided was never played, and is left out."""
    played = player.wagers.exclude(status=Wager.Status.RETURNED)
    return played.select_related("table").defer("table__state").order_by("-pk")
