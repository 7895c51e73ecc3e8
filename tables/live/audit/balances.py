"""The audit's first half: bankrolls, the ledger, wagers and the tables' states must agree.

`audit` runs these checks, and then those in `replays`.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import msgspec
from django.db import connection
from django.db.models import F, Q, QuerySet, Sum

from tables.games.money import dollars
from tables.live import database, state
from tables.live.audit import replays, shifts
from tables.models import Bankroll, LedgerEntry, Round, Seat, Table, Wager

Kind = LedgerEntry.Kind
Status = Wager.Status


class Audit(NamedTuple):
    """What an audit found: counts of bankrolls and wagers, totals in cents, and any faults."""

    bankrolls: int
    wagers: int
    granted: int
    in_hand: int
    in_play: int
    house_won: int
    #: A sentence for each thing that is wrong.
    faults: list[str]
    #: How many rounds were dealt again.
    rounds: int


def audit() -> Audit:
    """Check the whole database as of one moment. Play may go on meanwhile."""
    with _snapshot():
        report = Audit(
            Bankroll.objects.count(),
            Wager.objects.count(),
            _total(LedgerEntry.objects.filter(kind__in=[Kind.GRANT, Kind.ADJUSTMENT]), "amount"),
            _total(Bankroll.objects.all(), "balance"),
            _total(Wager.objects.filter(status=Status.OPEN), "amount"),
            -_total(Wager.objects.all(), "net"),
            [*_bankroll_faults(), *_wager_faults(), *_table_faults(), *replays.faults()],
            Round.objects.filter(ended__isnull=False).count(),
        )
        gone = report.house_won + tipped()
    if gap := report.granted - report.in_hand - report.in_play - gone:
        report.faults.append(f"{dollars(gap)} of the chips granted is unaccounted for.")
    return report


def tipped() -> int:
    """The cents that have gone to tip boxes."""
    return -_total(LedgerEntry.objects.filter(kind=Kind.TIP), "amount")


@contextmanager
def _snapshot() -> Iterator[None]:
    """Read the database as of one moment. `atomic` would take SQLite's write lock and stop play."""
    if connection.in_atomic_block:
        yield
        return
    sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ")
        try:
            database.disable_idle_timeout()
            yield
        finally:
            cursor.execute("ROLLBACK")


def _total(rows: QuerySet[Any], field: str) -> int:
    return int(rows.aggregate(total=Sum(field, default=0))["total"])


def _bankroll_faults() -> Iterator[str]:
    running: dict[int, int] = {}
    entries = LedgerEntry.objects.order_by("pk").values_list("pk", "bankroll", "amount", "balance")
    for pk, player, amount, balance in entries.iterator():
        if running.get(player, 0) + amount != balance:
            yield f"Ledger entry {pk} does not follow from player {player}'s entry before it."
        running[player] = balance
    open_wagers = Wager.objects.filter(status=Status.OPEN).values_list("player")
    on_felts = dict(open_wagers.annotate(Sum("amount")))
    for player, balance, in_play in Bankroll.objects.values_list("pk", "balance", "in_play"):
        for held, where, source, expected in (
            (balance, "in hand", "the ledger says", running.get(player, 0)),
            (in_play, "in play", "open wagers come to", on_felts.get(player, 0)),
        ):
            if held != expected:
                yield f"Player {player} has {dollars(held)} {where}; {source} {dollars(expected)}."


def _wager_faults() -> Iterator[str]:
    own = Q(entries__bankroll=F("player"))
    wagers = Wager.objects.annotate(
        staked=-Sum("entries__amount", filter=own & Q(entries__kind=Kind.STAKE), default=0),
        returned=Sum("entries__amount", filter=own & Q(entries__kind=Kind.RETURN)),
        paid=Sum("entries__amount", filter=own & Q(entries__kind=Kind.SETTLEMENT)),
    ).values_list("pk", "status", "amount", "net", "staked", "returned", "paid")
    for pk, status, amount, net, *entered in wagers.iterator():
        returned = amount if status == Status.RETURNED else None
        if entered != [amount, returned, None if net is None else amount + net]:
            yield f"Wager {pk} ({status}, {dollars(amount)}) disagrees with its ledger entries."


def _table_faults() -> Iterator[str]:
    rows = Wager.objects.filter(status=Status.OPEN)
    wagers = set(rows.values_list("table", "number", "player", "seat", "spot", "amount"))
    seats = set(Seat.objects.values_list("table", "number", "player"))
    for row in Table.objects.all():
        try:
            table = state.decode(row.game, row.state)
        except (msgspec.MsgspecError, ValueError, KeyError) as error:
            yield f"Table {row.slug}'s state cannot be read: {error}"
            continue
        yield from shifts.faults(row, table)
        owners = {seat.number: seat.player for seat in table.seats}
        felt = {
            (row.pk, w.number, owners.get(w.seat), w.seat, w.spot, w.amount) for w in table.wagers
        }
        if felt != {wager for wager in wagers if wager[0] == row.pk}:
            yield f"Table {row.slug}'s felt disagrees with its open wagers."
        if owners != {number: player for pk, number, player in seats if pk == row.pk}:
            yield f"Table {row.slug}'s state disagrees with its seats."
