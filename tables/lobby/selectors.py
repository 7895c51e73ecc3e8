"""What the lobby and the API read."""

from typing import Any

from django.db.models import QuerySet

from tables.games.view import posted
from tables.live import state
from tables.models import Player, Table, Wager


def listing(row: Table) -> dict[str, Any]:
    """A table as the lobby shows it."""
    table = state.decode(row.game, row.state)
    shown = posted(table.rules)
    return {
        "slug": row.slug,
        "name": row.name,
        "pace": table.timing.pace,
        "paused": row.paused,
        "seats": list(table.rules.seats),
        "free_seats": [number for number in table.rules.seats if not table.seat(number)],
        **{key: shown[key] for key in ("game", "title", "summary", "rules")},
    }


def open_tables() -> list[dict[str, Any]]:
    return [listing(row) for row in Table.objects.order_by("pk")]


def wagers_of(player: Player) -> QuerySet[Wager]:
    """Newest first. A wager that was taken back or voided was never played, and is left out."""
    played = player.wagers.exclude(status=Wager.Status.RETURNED)
    return played.select_related("table").defer("table__state").order_by("-pk")
