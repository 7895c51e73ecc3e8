"""Filling a benchmark's database. It runs in `thirdcard shell`."""

from django.db import connection, transaction

from tables import models
from tables.games.catalog import read_rules
from tables.games.table import Timing
from tables.live import inputs
from tables.live.jobs import Admit
from tables.live.opening import open_table
from tables.live.write import batch
from tables.web.identity import hashed


@transaction.atomic
def tables(games, betting_seconds):
    """Open a table for each game, and make a player for each seat. Table N's slug is `tN`."""
    for number, game in enumerate(games):
        rules = read_rules(game, {})
        open_table(f"t{number}", rules, Timing(betting_seconds=betting_seconds))
        guests = [Admit(f"Seat {seat}", hashed(f"t{number} {seat}")) for seat in rules.seats]
        batch.commit(guests, {}, inputs.now())


@transaction.atomic
def old_wagers(count):
    """Store lost wagers by the same players at the same tables, each with two ledger entries."""
    players = models.Player.objects.count()
    tables = models.Table.objects.filter(slug__regex=r"^t\d").order_by("pk")
    first = tables[0].pk
    with connection.cursor() as cursor:
        cursor.execute(
            f"""INSERT INTO tables_wager
            (table_id, number, player_id, round, seat, spot, amount, status, net, placed)
            WITH RECURSIVE series(n) AS
            (SELECT 1 UNION ALL SELECT n + 1 FROM series WHERE n < {count})
            SELECT {first} + n % {len(tables)}, -n, 1 + n % {players}, 1, 1, 'banker', 500,
            'settled', -500, CURRENT_TIMESTAMP FROM series"""
        )
        for kind, amount in ("stake", -500), ("settlement", 0):
            cursor.execute(
                f"""INSERT INTO tables_ledgerentry
                (bankroll_id, kind, amount, balance, wager_id, created)
                SELECT player_id, '{kind}', {amount}, 0, id, placed FROM tables_wager"""
            )
