"""The only ways in which chips come onto the felt, move on it, or leave it."""

from collections.abc import Iterable

from msgspec.structs import replace

from tables.games.money import dollars
from tables.games.refusal import Refusal
from tables.games.state.events import WagerMoved, WagerPlaced, WagerReturned, WagerSettled
from tables.games.state.wagers import Verdict, Wager
from tables.games.table import AnyTable, Change


def new_wager(table: AnyTable, seat: int, spot: str, hand: int = 0) -> Wager:
    """Make a wager with nothing on it yet, to be given to `stake`."""
    return Wager(table.wagers_placed + 1, seat, spot, 0, table.round, hand=hand)


def stake(table: AnyTable, wager: Wager, amount: int, bankroll: int) -> Change:
    """Raise or lower a wager to `amount`. It is refused if the bankroll does not cover a raise.

    The rules hold no bankrolls. The `WagerPlaced` event tells the ledger how many chips to move.
    """
    added = amount - wager.amount
    if not added:
        return Change(table)
    if added > bankroll:
        raise Refusal(
            "not_enough_chips",
            f"That takes {dollars(added)} more, and you have {dollars(bankroll)}.",
        )
    wager = replace(wager, amount=amount)
    if added > 0:
        wager = replace(wager, round=table.round, terms=None)
    table = replace(table.with_wager(wager), wagers_placed=max(table.wagers_placed, wager.number))
    return Change(table, (WagerPlaced(*_event_fields(wager), added, wager.for_dealer),))


def give_back(table: AnyTable, wagers: Iterable[Wager]) -> Change:
    """Take wagers off the felt and return them, unsettled, to their owners."""
    events = []
    for wager in wagers:
        table = table.without_wager(wager)
        events.append(WagerReturned(*_event_fields(wager), wager.for_dealer))
    return Change(table, tuple(events))


def move(table: AnyTable, wager: Wager, stages: int) -> Change:
    """Move a riding wager forward by this many stages, or back if the number is negative."""
    wager = replace(wager, stage=wager.stage + stages, advanced=stages > 0, verdict=None)
    return Change(table.with_wager(wager), (WagerMoved(*_event_fields(wager)),))


def settle(table: AnyTable, wager: Wager, verdict: Verdict) -> Change:
    """Take a wager off the felt, and report what its verdict wins or loses."""
    event = WagerSettled(
        *_event_fields(wager),
        verdict.net,
        verdict.outcome,
        verdict.odds,
        verdict.commission,
        verdict.why,
        wager.terms,
        wager.for_dealer,
    )
    return Change(replace(table.without_wager(wager), settled=(*table.settled, event)), (event,))


def _event_fields(wager: Wager) -> tuple[int, int, str, int, int, int]:
    return wager.number, wager.seat, wager.spot, wager.amount, wager.stage, wager.hand
