"""Why a step is due, as a trainee is told it: with its working, and what it leaves on the felt."""

from collections.abc import Iterable, Iterator

from tables.games.actions.steps import Burn, CallMax, Clear, CloseBetting, Due, WagerStep
from tables.games.catalog import procedure_of
from tables.games.dealing import dealer
from tables.games.refusal import quoted
from tables.games.rules import Rules
from tables.games.sheets.conditions.english import listed
from tables.games.state.wagers import Wager
from tables.games.table import AnyTable
from tables.games.wagering.settlement import call_of, name_of


def explained(table: AnyTable, due: Due) -> Due:
    """The same step, with the whole of its reason. The house has no need of so much."""
    if due.effect:
        return due
    why = [procedure_of(table).working(table, table.play, due) if table.play else due.why]
    riding = any(wager.stage for wager in table.wagers)
    match due.step:
        case Burn():
            why.append("A burned card is discarded unseen.")
            if table.wagers:
                why.append("Riding wagers stay where they are, and go on into this shoe.")
        case CloseBetting() if riding:
            why.append("Until then, a player may take back a riding wager.")
        case CallMax():
            spots = table.rules.spots
            calls = {w: call_of(spots[w.spot]) for w in table.wagers}
            why += _pushes(
                table, (w for w, call in calls.items() if call and call.say == name_of(due))
            )
        case Clear() if table.wagers:
            why = list(_left_on_the_felt(table))
        case Clear() if not table.settled:
            why = ["Nobody has bet, so there is nothing to settle."]
    return due._replace(why=" ".join(why))


def _left_on_the_felt(table: AnyTable) -> Iterator[str]:
    """Say what becomes of each wager that is still down as the cards are cleared."""
    riders = [wager for wager in table.wagers if table.rules.spots[wager.spot].rides]
    yield from _pushes(table, table.wagers)
    if len(riders) < len(table.wagers):
        yield "A push goes back to its player as you clear."
    if moved := [wager for wager in riders if wager.advanced]:
        yield f"What you moved at {seat_names(wager.seat for wager in moved)} rides on."
    if riders and dealer.ends_shoe(table):
        yield "A shuffle comes next, and riders go on into the new shoe."


def _pushes(table: AnyTable, wagers: Iterable[Wager]) -> Iterator[str]:
    """Yield a sentence for each outcome that makes some of these wagers push, or stay put."""
    spots = table.rules.spots
    groups: dict[tuple[str | None, bool], list[Wager]] = {}
    for wager in wagers:
        if wager.verdict and wager.verdict.result == "push":
            groups.setdefault((wager.verdict.outcome, spots[wager.spot].rides), []).append(wager)
    for (outcome, rides), group in groups.items():
        labels = [spot.label for name, spot in spots.items() if name in {w.spot for w in group}]
        one, several = ("stays put", "stay put") if rides else ("pushes", "push")
        seats = seat_names(wager.seat for wager in group)
        yield f"{outcome}: {listed(labels)} {several if labels[1:] else one} at {seats}."


def seat_names(seats: Iterable[int]) -> str:
    """Name some seats: `seat 3`, `seats 1, 2 and 5`."""
    numbers = sorted(set(seats))
    return f"seat{'s' if numbers[1:] else ''} {listed(map(str, numbers))}"


def hand_name(name: str | int) -> str:
    """Name the hand that a step points at, even one that is not there."""
    if isinstance(name, int):
        return f"seat {name}"
    return {"player": "Player", "banker": "Banker", "dealer": "the dealer"}.get(name, quoted(name))


def wager_name(rules: Rules, step: WagerStep, kind: str = "") -> str:
    """Name the wager that a step points at, even one that is not there."""
    spot = rules.spots.get(step.spot)
    label = f"{kind} {spot.label if spot else quoted(step.spot)}".lstrip()
    hand = f" (hand {step.hand + 1})" if step.hand else ""
    return (
        f"seat {step.seat}'s {label} {'bet for the dealer' if step.for_dealer else 'wager'}{hand}"
    )
