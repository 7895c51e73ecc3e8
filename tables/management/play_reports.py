"""What `play` prints about a scenario."""

from collections.abc import Iterator
from typing import Any

from msgspec.structs import asdict

from tables.games import events
from tables.games.baccarat.roads import derived_marks
from tables.games.baccarat.rules import BaccaratRules
from tables.games.money import dollars
from tables.games.scenario import Dealt, Refused, Scenario, stacked_table


def for_programs(scenario: Scenario, rounds: list[Dealt]) -> dict[str, Any]:
    report: dict[str, Any] = {"rounds": [_results(dealt) for dealt in rounds]}
    table = rounds[-1].table if rounds else stacked_table(scenario)
    if isinstance(table.rules, BaccaratRules):
        report["roads"] = derived_marks(table.score)
    return report


def _results(dealt: Dealt) -> dict[str, Any]:
    return {
        "settled": [
            {"seat": told.seat, "spot": told.spot, "amount": told.amount, "net": told.net}
            for told in dealt.story
            if isinstance(told, events.WagerSettled)
        ],
        "refused": [asdict(told) for told in dealt.story if isinstance(told, Refused)],
        "riding": [
            {"seat": wager.seat, "spot": wager.spot, "stage": wager.stage, "amount": wager.amount}
            for wager in dealt.table.wagers
        ],
    }


def for_people(scenario: Scenario, rounds: list[Dealt], name: object) -> str:
    rules = stacked_table(scenario).rules
    lines = [f"{rules.title}: {name}" if name else rules.title]
    lines += [spot.note for spot in rules.spots.values() if spot.note]
    for number, dealt in enumerate(rounds, start=1):
        lines += ["", f"Round {number}", *(f"  {line}" for line in _story(dealt))]
    roads = for_programs(scenario, rounds).get("roads", {})
    if marked := [f"{road.replace('_', ' ')} {marks}" for road, marks in roads.items() if marks]:
        lines += ["", f"Roads: {', '.join(marked)}"]
    return "\n".join([*lines, "", ""])


def _story(dealt: Dealt) -> Iterator[str]:
    spots = dealt.table.rules.spots
    for told, following in zip(dealt.story, [*dealt.story[1:], None], strict=True):
        match told:
            case events.RoundEnded():
                break
            case Refused():
                yield f"Command {told.index} is refused: {told.message}"
            case events.WagerPlaced():
                yield f"Seat {told.seat} has {dollars(told.amount)} on {spots[told.spot].label}."
            case events.WagerReturned():
                yield f"Seat {told.seat} takes back {spots[told.spot].label}."
            case events.CardDealt():
                to = f"seat {told.to}" if isinstance(told.to, int) else told.to.title()
                yield f"  {told.card or 'The hole card'} to {to}"
            case events.CardRevealed():
                yield f"  The hole card is {told.card}"
            case events.Decided():
                yield f"Seat {told.seat} signals {told.action.replace('_', ' ')}."
            case events.DealerCalled() if not _settles(following):
                yield f'"{told.words}." {told.why}'
            case events.WagerSettled():
                result = "wins" if told.net > 0 else "loses" if told.net < 0 else "keeps"
                amount = dollars(abs(told.net) or told.amount)
                yield f"Seat {told.seat} {result} {amount} on {spots[told.spot].label}. {told.why}"
    for wager in dealt.table.wagers:
        where = f"on tracking spot {wager.stage}" if wager.stage else "in the circle"
        label = spots[wager.spot].label
        yield f"Seat {wager.seat}'s {dollars(wager.amount)} {label} rides {where}."


def _settles(told: object) -> bool:
    """The call that goes with a payout or an advance says nothing that its own line doesn't."""
    won = isinstance(told, events.WagerSettled) and told.net > 0
    return won or isinstance(told, events.WagerMoved)
