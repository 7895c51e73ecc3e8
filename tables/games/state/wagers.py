"""A wager on the felt, and the verdict that the cards give it."""

from typing import Literal

from msgspec import Struct

from tables.games.money import dollars
from tables.games.spots import Dealt, Spot

Result = Literal["win", "lose", "push", "advance"]


class Verdict(Struct, frozen=True, omit_defaults=True):
    """What the cards decided for a wager, with the reason. No chips move until it is settled."""

    result: Result
    why: str
    #: What the seat wins or loses in cents, after commission and without the stake.
    net: int = 0
    #: The name of the paytable line that settled it, if one did.
    outcome: str | None = None
    odds: str | None = None
    commission: int = 0


class Wager(Struct, frozen=True, omit_defaults=True):
    """One seat's chips on one spot."""

    #: Its id, which counts up through the life of the table.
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
    #: Its result, once the cards decide it. That is before the dealer acts, so it is never public.
    verdict: Verdict | None = None
    #: True from the dealer's `advance` to the end of that round.
    advanced: bool = False
    #: The rules that it was placed under, as JSON, if the table's have changed since.
    terms: str | None = None
    #: It is a bet for the dealer, beside the seat's own wager on that spot.
    for_dealer: bool = False


def judge(wager: Wager, spot: Spot[Dealt], dealt: Dealt) -> Verdict:
    """Work out a wager's verdict from its spot's paytable and the cards.

    >>> from tables.games.baccarat.hand import Coup
    >>> from tables.games.catalog import read_rules
    >>> banker = read_rules("lucky-8", {}).spots["banker"]
    >>> wager = Wager(number=1, seat=1, spot="banker", amount=1000, round=1)
    >>> verdict = judge(wager, banker, Coup(player=("KS", "7H"), banker=("4D", "5C")))
    >>> verdict.result, verdict.net, verdict.commission
    ('win', 950, 50)
    """
    line, facts = spot.best_line(dealt), spot.facts(dealt)
    if line is None:
        why = f"{facts} {spot.label} loses." + (f" {spot.help}" if spot.bonus else "")
        return Verdict("lose", why, -wager.amount)
    if not line.odds:
        stays = "stays where it is" if spot.rides else "is a push"
        return Verdict("push", f"{facts} {spot.label} {stays}.", outcome=line.outcome)
    if wager.stage + 1 < spot.streak:
        why = f"{facts} That is win {wager.stage + 1} of the {spot.streak} that {spot.label} needs."
        return Verdict("advance", why)
    odds, won = line.odds_in_words, int(wager.amount * line.odds)
    if won < 0:
        return Verdict("lose", f"{facts} That {odds}: {dollars(-won)}.", won, line.outcome)
    commission = line.commission(won) if line.commission else 0
    named = spot.bonus and facts != f"{line.outcome}."
    why = f"{facts} {line.outcome if named else 'That'} pays {odds}, "
    why += f"so {dollars(wager.amount)} wins {dollars(won)}"
    if commission:
        why += f", less {dollars(commission)} commission: {dollars(won - commission)}"
    return Verdict("win", why + ".", won - commission, line.outcome, odds, commission)
