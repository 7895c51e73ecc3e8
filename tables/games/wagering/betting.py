"""Placing and taking back wagers before the deal, with every limit and refusal.

A `Bet` comes in at `house.apply_command`, once the socket has checked its form and its sender. The
rules can then refuse it in three places:

1. `handlers.player_handler`, if the table is closed, closing or paused, the player is barred or has
   no seat, or the bet names another round.
2. `bet` below, if betting is closed or the bet breaks one of the table's rules.
3. `chips.stake`, if the bankroll does not cover it.

Each raises a `Refusal`, and the table and the bankroll stay as they were. At a live table,
`tables.live.write.batch` catches it, and the sender alone gets a `refused` message with its code.

A bet that is accepted becomes a `Wager` in `Table.wagers`, and a `WagerPlaced` event. The same
batch gives that event to `tables.live.write.ledger`, which takes the chips from the bankroll. The
ledger and the table are committed together before anyone is told. Once the cards decide the wager,
`settlement` takes it or pays it.
"""

from typing import Any

from msgspec.structs import replace

from tables.games.actions.player_commands import Bet, Remove
from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal, either, quoted
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.games.state.wagers import Wager
from tables.games.table import AnyTable, Change
from tables.games.wagering import chips


def require_betting(table: AnyTable) -> None:
    """Refuse unless betting is open."""
    if table.phase == "shuffling":
        raise Refusal("betting_closed", "The dealer is shuffling. Betting opens in a moment.")
    if table.phase != "betting":
        raise Refusal("betting_closed", "No more bets: wait for the next round.")


def bet(table: AnyTable, seat: int, command: Bet, bankroll: int) -> Change:
    """Set a seat's wager on one spot to the command's amount, or raise a `Refusal`."""
    rules: Rules = table.rules
    spot = _spot(rules, command.spot)
    require_betting(table)
    if command.stage:
        raise Refusal("tracking_spot", "Chips go in the circle, never on a tracking spot.")
    if command.for_dealer:
        return _bet_for_dealer(table, seat, spot, command.amount, bankroll)
    _check_amount(rules, spot, command.amount)
    covered = _covered(table, seat)
    wager = covered.pop(spot.name, None) or chips.new_wager(table, seat, spot.name)
    raised = command.amount > wager.amount
    if spot.bonus and raised and rules.bonus_needs_main and not _has_main(rules, covered):
        raise Refusal("needs_main", f"{spot.label} is a bonus: make a main wager first.")
    _check_spot_count(rules, [command.amount, *(other.amount for other in covered.values())])
    return chips.stake(table, wager, command.amount, bankroll)


def _bet_for_dealer(
    table: AnyTable, seat: int, spot: Spot[Any], amount: int, bankroll: int
) -> Change:
    """Set a seat's bet for the dealer. It is outside the seat's own limits."""
    most = table.rules.max_dealer_bet
    if not table.rules.dealer_bets:
        raise Refusal("no_dealer_bets", "This table takes no bets for the dealer.")
    if spot.bonus or spot.name not in _covered(table, seat):
        raise Refusal("needs_main", "A bet for the dealer goes beside a main wager of your own.")
    if amount > most:
        raise Refusal("above_maximum", f"A bet for the dealer is at most {dollars(most)}.")
    if amount <= 0 or amount % DOLLAR:
        raise Refusal(
            "bad_amount", f"A bet for the dealer is whole dollars, $1 to {dollars(most)}."
        )
    new = replace(chips.new_wager(table, seat, spot.name), for_dealer=True)
    return chips.stake(table, _wager(table, seat, spot.name, 0, True) or new, amount, bankroll)


def _wager(table: AnyTable, seat: int, *place: object) -> Wager | None:
    """The seat's wager with this spot, stage and `for_dealer`."""
    return next(
        (w for w in table.wagers_at(seat) if (w.spot, w.stage, w.for_dealer) == place), None
    )


def remove(table: AnyTable, seat: int, command: Remove) -> Change:
    """Give a wager back to its seat, or raise a `Refusal`.

    A seat's last main wager cannot be taken back while a bonus made in this round needs it.
    """
    rules: Rules = table.rules
    spot = _spot(rules, command.spot)
    require_betting(table)
    wager = _wager(table, seat, spot.name, command.stage, command.for_dealer)
    if wager is None:
        raise Refusal("no_wager", f"You have no {spot.label} wager there to take back.")
    if not wager.for_dealer and _wager(table, seat, spot.name, 0, True):
        raise Refusal("needs_main", "Take back your bet for the dealer first: it needs this wager.")
    left = _covered(table.without_wager(wager), seat)
    if not spot.bonus and rules.bonus_needs_main and not _has_main(rules, left):
        for bonus in left.values():
            if bonus.round == table.round:
                raise Refusal(
                    "needs_main",
                    f"Take back {rules.spots[bonus.spot].label} first: it needs a main wager.",
                )
    return chips.give_back(table, [wager])


def _spot(rules: Rules, name: str) -> Spot[Any]:
    offered = [spot.name for spot in rules.spots.values() if spot.opening]
    if name not in offered:
        raise Refusal(
            "unknown_spot", f"This table has no spot {quoted(name)}. Choose {either(offered)}."
        )
    return rules.spots[name]


def _covered(table: AnyTable, seat: int) -> dict[str, Wager]:
    """The seat's wagers by spot. Those on tracking spots or for the dealer don't cover one."""
    return {w.spot: w for w in table.wagers_at(seat) if not (w.stage or w.for_dealer)}


def _has_main(rules: Rules, covered: dict[str, Wager]) -> bool:
    return any(not rules.spots[name].bonus for name in covered)


def _check_amount(rules: Rules, spot: Spot[Any], amount: int) -> None:
    least, most = rules.limits(spot)
    if amount <= 0:
        raise Refusal("bad_amount", "A wager must be more than zero.")
    if amount > most:
        raise Refusal("above_maximum", f"The maximum on {spot.label} is {dollars(most)}.")
    if amount % DOLLAR:
        raise Refusal("bad_amount", f"A wager is whole dollars, and {dollars(amount)} is not.")
    if amount < least:
        raise Refusal("below_minimum", f"The minimum on {spot.label} is {dollars(least)}.")
    if amount % (unit := rules.wager_unit(spot)):
        raise Refusal(
            "bad_amount", f"This table takes {spot.label} in multiples of {dollars(unit)}."
        )


def _check_spot_count(rules: Rules, amounts: list[int]) -> None:
    most, limit = rules.max_spots, rules.last_spot_limit
    if most is not None and len(amounts) > most:
        raise Refusal("too_many_spots", f"A seat may cover at most {most} spots in one hand.")
    if limit is not None and len(amounts) == most and min(amounts) > limit:
        raise Refusal(
            "last_spot_limit",
            f"With {most} spots covered, one of them must be {dollars(limit)} or less.",
        )
