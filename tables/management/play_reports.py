"""What `play` prints about a scenario."""

from collections.abc import Iterator
from typing import Any

from msgspec.structs import asdict

from tables.games.baccarat.roads import derived_marks
from tables.games.baccarat.rules import BaccaratRules
from tables.games.money import dollars
from tables.games.records.scenario import Dealt, Refused, Scenario, closed_shift, stacked_table
from tables.games.state import events

_SHIFT_FIGURES = ("opener", "fills", "credits", "drop", "closer", "win", "tips")


def for_programs(scenario: Scenario, rounds: list[Dealt]) -> dict[str, Any]:
    """The report for `--json`: each round's results, and in baccarat the derived roads."""
    report: dict[str, Any] = {"rounds": [_results(dealt) for dealt in rounds]}
    table = rounds[-1].table if rounds else stacked_table(scenario)
    if isinstance(table.rules, BaccaratRules):
        report["roads"] = derived_marks(table.score)
    if table.shift:
        closed = closed_shift(table)
        report["shift"] = {name: getattr(closed, name) for name in _SHIFT_FIGURES}
    return report


def _results(dealt: Dealt) -> dict[str, Any]:
    shift = dealt.table.shift
    return {
        "settled": [
            {"seat": entry.seat, "spot": entry.spot, "amount": entry.amount, "net": entry.net}
            | ({"for_dealer": True} if entry.for_dealer else {})
            for entry in dealt.history
            if isinstance(entry, events.WagerSettled)
        ],
        "refused": [asdict(entry) for entry in dealt.history if isinstance(entry, Refused)],
        "riding": [
            {"seat": wager.seat, "spot": wager.spot, "stage": wager.stage, "amount": wager.amount}
            for wager in dealt.table.wagers
        ],
        **({"owed": {str(seat): owed for seat, owed in shift.owed.items()}} if shift else {}),
    }


def for_people(scenario: Scenario, rounds: list[Dealt], name: object) -> str:
    """The report as text: each round, card by card, with the dealer's calls."""
    rules = stacked_table(scenario).rules
    lines = [f"{rules.title}: {name}" if name else rules.title]
    lines += dict.fromkeys(spot.note for spot in rules.spots.values() if spot.note)
    for number, dealt in enumerate(rounds, start=1):
        lines += ["", f"Round {number}", *(f"  {line}" for line in _describe_round(dealt))]
    report = for_programs(scenario, rounds)
    roads = report.get("roads", {})
    if shift := report.get("shift"):
        lines += ["", f"Shift: {', '.join(f'{name} {dollars(shift[name])}' for name in shift)}"]
    if marked := [f"{road.replace('_', ' ')} {marks}" for road, marks in roads.items() if marks]:
        lines += ["", f"Roads: {', '.join(marked)}"]
    return "\n".join([*lines, "", ""])


def _describe_round(dealt: Dealt) -> Iterator[str]:
    spots = dealt.table.rules.spots
    for entry, following in zip(dealt.history, [*dealt.history[1:], None], strict=True):
        match entry:
            case events.RoundEnded():
                break
            case events.DealerDid() | events.FloorAnswered() if entry.words:
                yield f'"{entry.words}."'
            case events.Tipped():
                yield f"Seat {entry.seat} tips {dollars(entry.amount)}."
            case events.WagerPlaced(for_dealer=True):
                yield f"Seat {entry.seat} bets {dollars(entry.amount)} for the dealer."
            case Refused():
                yield f"Command {entry.index} is refused: {entry.message}"
            case events.WagerPlaced():
                yield f"Seat {entry.seat} has {dollars(entry.amount)} on {spots[entry.spot].label}."
            case events.WagerReturned():
                yield f"Seat {entry.seat} takes back {spots[entry.spot].label}."
            case events.CardDealt():
                to = f"seat {entry.to}" if isinstance(entry.to, int) else entry.to.title()
                yield f"  {entry.card or 'The hole card'} to {to}"
            case events.CardRevealed():
                yield f"  The hole card is {entry.card}"
            case events.Decided():
                yield f"Seat {entry.seat} signals {entry.action.replace('_', ' ')}."
            case events.DealerCalled() if not _pays_or_moves(following):
                yield f'"{entry.words}." {entry.why}'
            case events.WagerSettled():
                label = spots[entry.spot].label
                who = f"Seat {entry.seat}{'’s bet for the dealer' if entry.for_dealer else ''}"
                yield f"{who} {_outcome(entry)} on {label}. {entry.why}"
    for wager in dealt.table.wagers:
        where = f"on tracking spot {wager.stage}" if wager.stage else "in the circle"
        label = spots[wager.spot].label
        yield f"Seat {wager.seat}'s {dollars(wager.amount)} {label} rides {where}."


def _outcome(settled: events.WagerSettled) -> str:
    if settled.net > 0:
        return f"wins {dollars(settled.net)}"
    if settled.net < 0:
        return f"loses {dollars(-settled.net)}"
    return f"keeps {dollars(settled.amount)}"


def _pays_or_moves(entry: object) -> bool:
    """Whether this is a payout or an advance. The call before one would only repeat it."""
    won = isinstance(entry, events.WagerSettled) and entry.net > 0
    return won or isinstance(entry, events.WagerMoved)
