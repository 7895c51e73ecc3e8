"""A wager on the felt, and the verdict that the cards give it."""

from typing import Literal

from msgspec import Struct

from tables.games.money import dollars, to_one
from tables.games.spots import Dealt, Spot

Result = Literal["win", "lose", "push", "advance"]


class Verdict(Struct, frozen=True, omit_defaults=True):
    result: Result
    why: str
    #: What the seat wins or loses, without the stake.
    net: int = 0
    outcome: str | None = None
    odds: str | None = None
    commission: int = 0


class Wager(Struct, frozen=True, omit_defaults=True):
    #: Counts up through the life of the table.
    number: int
    seat: int
    spot: str
    amount: int
    #: The round in which it was placed or last raised.
    round: int
    #: Wins so far toward a streak: 0 in the circle, then 1 and 2 on the tracking spots.
    stage: int = 0
    #: Which of the seat's hands it backs, where hands can be split.
    hand: int = 0
    #: Known to the rules before the dealer acts on it, so never public.
    verdict: Verdict | None = None
    #: True from the dealer's `advance` to the end of that round.
    advanced: bool = False


def judge(wager: Wager, spot: Spot[Dealt], dealt: Dealt) -> Verdict:
    """What the spot's paytable makes of this wager."""
    line = spot.best_line(dealt)
    if line is None:
        return Verdict("lose", f"{spot.label} loses. {spot.help}", -wager.amount)
    if not line.odds:
        return Verdict("push", f"{line.outcome}: {spot.label} is a push.", outcome=line.outcome)
    if wager.stage + 1 < spot.streak:
        why = f"{spot.label} has won {wager.stage + 1} of the {spot.streak} hands that it needs."
        return Verdict("advance", why)
    odds = to_one(line.odds)
    won = int(wager.amount * line.odds)
    commission = line.commission(won) if line.commission else 0
    why = f"{line.outcome} pays {odds}, so {dollars(wager.amount)} wins {dollars(won)}"
    if commission:
        why += f", less {dollars(commission)} commission: {dollars(won - commission)}"
    return Verdict("win", why + ".", won - commission, line.outcome, odds, commission)
