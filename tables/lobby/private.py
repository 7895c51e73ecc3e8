"""Private tables: unlisted, and joined by a link that cannot be guessed."""

import secrets

from django.urls import reverse

from tables.games.refusal import Refusal
from tables.live import state
from tables.live.opening import open_table
from tables.models import Player, Table

MOST_TABLES = 20


def open_private_table(host: Player, like: Table) -> Table:
    """Open a table of the host's own, with the rules and pace of another."""
    if host.private_tables.filter(training=False).count() >= MOST_TABLES:
        raise Refusal(
            "too_many_tables", f"You have {MOST_TABLES} private tables. Use one from the lobby."
        )
    model = state.decode(like.game, like.state)
    slug = secrets.token_hex(12)
    return open_table(slug, model.rules, model.timing, f"{host.name}’s table", host=host.pk)


def host_address(row: Table) -> str:
    """Return the address at which a table's page takes the middle seat and shows the invitation."""
    seats = state.decode(row.game, row.state).rules.seats
    return f"{reverse('table', args=[row.slug])}?seat={seats[(len(seats) - 1) // 2]}#invite"
