"""Rounds, wagers, the ledger and the report's figures, as rows for a spreadsheet.

Cards come only from the public events of rounds that have ended. No shoe or state is read.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from django.db.models import F, Max, QuerySet
from django.db.models.lookups import In

from tables.lobby import games
from tables.models import LedgerEntry, Round, Table, Wager
from tables.pit.reports.report import BY, Report
from tables.pit.reports.scope import Scope
from tables.pit.spreadsheet import in_dollars

BATCH = 1000
#: A round's events take some 40 KB of memory, so fewer are read at once.
ROUNDS_A_BATCH = 200
_TABLE = ("Table number", "Table", "Game", "Stacked")
_PLAYER = ("Player number", "Player", "Bot")


class Sheet(NamedTuple):
    """The headings and rows of one export. The rows may be fetched as they are read."""

    headings: Sequence[str]
    rows: Iterable[Sequence[object]]


def rounds(scope: Scope) -> Sheet:
    """Exports the rounds that ended on the scope's days. Totals count people and bots alike."""
    found = _at_tables(Round.objects.filter(ended__range=scope.moments), "table", scope)
    table_cells = cache(_table_cells)
    fields = ("table", "number", "started", "ended", "events")
    headings = (*_TABLE, "Round", "Started (UTC)", "Ended (UTC)", "Void", "Cards shown")
    return Sheet(
        (*headings, "Wagers settled", "Wagered ($)", "House won ($)"),
        (
            (*table_cells(table), number, started, ended, *_round_summary(events))
            for table, number, started, ended, events in _batches(found, fields, ROUNDS_A_BATCH)
        ),
    )


def wagers(scope: Scope) -> Sheet:
    """Exports the wagers that were placed on the scope's days."""
    found = _at_tables(Wager.objects.filter(placed__range=scope.moments), "table", scope)
    table_cells = cache(_table_cells)
    fields = ("table", "amount", "net", "number", "placed", "round", "closed_round", "seat")
    fields_of_player = ("player", "player__name", "player__bot")
    batches = _batches(
        _by_players(found, "player", scope), (*fields, *fields_of_player, "spot", "status")
    )
    headings = (*_TABLE, "Wager", "Placed (UTC)", "Round", "Closed in round", "Seat", *_PLAYER)
    return Sheet(
        (*headings, "Spot", "Status", "Stake ($)", "Player's net ($)"),
        (
            (*table_cells(table), *rest, in_dollars(amount), in_dollars(net))
            for table, amount, net, *rest in batches
        ),
    )


def ledger(scope: Scope) -> Sheet:
    """Exports the ledger entries of the scope's days.

    A grant or an adjustment belongs to no table, so a table's or a game's export has none.
    """
    entries = LedgerEntry.objects.filter(created__range=scope.moments)
    found = _by_players(_at_tables(entries, "wager__table", scope), "bankroll__player", scope)
    table_cells = cache(_table_cells)
    player = ("bankroll", "bankroll__player__name", "bankroll__player__bot")
    fields = ("pk", "created", *player, "kind", "amount", "balance", "wager__table")
    headings = ("Entry", "Time (UTC)", *_PLAYER, "Kind", "Amount ($)", "Balance ($)")
    return Sheet(
        (*headings, *_TABLE, "Wager"),
        (
            (*entry, in_dollars(amount), in_dollars(balance), *table_cells(table), wager)
            for *entry, amount, balance, table, wager in _batches(found, (*fields, "wager__number"))
        ),
    )


RECORDS: dict[str, Callable[[Scope], Sheet]] = {
    "rounds": rounds,
    "wagers": wagers,
    "ledger": ledger,
}


def figures(report: Report, by: str) -> Sheet:
    """Exports the report's rows, split by one of the keys of `BY`."""
    game = ["Game"] if by in ("table", "wager") else []
    amounts = ("Wagers", "Wagered ($)", "House won ($)", "Hold (%)")
    priced = ("Wagered at an exact edge ($)", "Its hold (%)", "Expected hold (%)")
    band = ("95% band from (%)", "95% band to (%)", "Cautious band", "Verdict")
    return Sheet(
        (BY[by], *game, *amounts, *priced, *band),
        (
            (
                name,
                *([title] if game else []),
                hold.wagers,
                in_dollars(hold.wagered),
                in_dollars(hold.won),
                _percent(hold.hold),
                in_dollars(hold.priced),
                *map(_percent, (hold.actual, hold.expected, hold.low, hold.high)),
                hold.cautious,
                hold.verdict,
            )
            for name, title, hold, _ in report.rows(by)
        ),
    )


def _percent(share: float | None) -> float | None:
    return None if share is None else round(share * 100, 4)


def _batches(
    found: QuerySet[Any], fields: Sequence[str], size: int = 0
) -> Iterator[tuple[Any, ...]]:
    """Yields rows in the order they were stored, up to the last that existed at the start.

    Each batch is a short query of its own. One open cursor would hold a snapshot for as long as the
    download took, and SQLite's log would grow all that time.
    """
    last = found.model.objects.aggregate(last=Max("pk", default=0))["last"]
    found = found.filter(pk__lte=last).order_by("pk")
    done = 0
    while batch := list(found.filter(pk__gt=done).values_list(*fields, "id")[: size or BATCH]):
        done = batch[-1][-1]
        yield from (row[:-1] for row in batch)


def _at_tables(found: QuerySet[Any], field: str, scope: Scope) -> QuerySet[Any]:
    if not (scope.table or scope.game):
        return found
    if scope.table:
        tables = Table.objects.filter(pk=scope.table.pk)
    else:
        tables = Table.objects.filter(games.dealt_at(scope.game))
    # Adding 0 stops SQLite from using the index by table, which would need a sort for each batch.
    return found.filter(In(F(field) + 0, tables.values("pk").query))


def _by_players(found: QuerySet[Any], player: str, scope: Scope) -> QuerySet[Any]:
    return found if scope.bots is None else found.filter(**{f"{player}__bot": scope.bots})


def _table_cells(table: int | None) -> tuple[object, ...]:
    """Returns the cells that describe a table.

    The slug is left out, because it is all that one needs to enter a private table.
    """
    if table is None:
        return (None,) * len(_TABLE)
    row = Table.objects.select_related("house_game", "course").defer("state").get(pk=table)
    return table, row.name, row.game_title, hasattr(row, "course")


def _round_summary(events: list[dict[str, Any]]) -> tuple[object, ...]:
    settled = [event for event in events if event["type"] == "wager_settled"]
    return (
        any(event["type"] == "round_ended" and event["void"] for event in events),
        " | ".join(_hands(events)),
        len(settled),
        in_dollars(sum(event["amount"] for event in settled)),
        in_dollars(-sum(event["net"] for event in settled)),
    )


def _hands(events: list[dict[str, Any]]) -> Iterator[str]:
    """Yields each holder's cards, as in `Seat 1: 8S 3D / 8H KC`.

    A hole card that was never turned is not in the events, so it is not shown.
    """
    hands: dict[str | int, list[list[str]]] = {}
    for event in events:
        if event["type"] in ("card_dealt", "card_revealed") and event["card"]:
            hands.setdefault(event["to"], [[]])[event.get("hand", 0)].append(event["card"])
        elif event["type"] == "decided" and event["action"] == "split":
            held = hands[event["seat"]]
            held.insert(event["hand"] + 1, [held[event["hand"]].pop()])
    for to, held in hands.items():
        whose = to.title() if isinstance(to, str) else f"Seat {to}"
        yield f"{whose}: {' / '.join(map(' '.join, held))}"
