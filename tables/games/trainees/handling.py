"""Marking the choice of chips in a payout whose sum is right."""

from tables.games.actions.steps import CutChips, Pay, Step
from tables.games.money import dollars
from tables.games.shift import tray
from tables.games.state import stacks
from tables.games.state.stacks import FULL_STACK, Chips
from tables.games.table import AnyTable
from tables.games.wagering import verdicts

#: How many chips more than the fewest pass without a remark.
_SPARE = 2


def judge(table: AnyTable, step: Step) -> tuple[str, str]:
    """What makes a step's chips a mistake, or else any remark on them.

    Chips that the tray does not hold are refused, and not marked.
    """
    if not (isinstance(step, Pay | CutChips) and step.chips):
        return "", ""
    supply = table.shift.tray if table.shift else None
    if supply is not None:
        tray.require(supply, step.chips)
    if isinstance(step, CutChips):
        return "", ""
    stake = next(iter(verdicts.pointed_at(table, step))).amount
    return judge_payout(step.chips, stake, supply)


def judge_payout(chips: Chips, stake: int, supply: Chips | None = None) -> tuple[str, str]:
    """The mistake in paying a stake with these chips, or else any remark on them.

    >>> judge_payout({50: 24}, 1200)[0]
    '24 chips is too many for $12. Use larger ones: 2 red, 2 white.'
    >>> judge_payout({500: 7}, 3500)[1]
    'Right, but 1 green, 2 red is quicker to read than 7 red.'
    """
    amount, count = stacks.total(chips), stacks.size(chips)
    best = stacks.make(amount, supply) or chips
    if count > max(FULL_STACK, stacks.size(best)):
        larger = stacks.in_words(best)
        return f"{count} chips is too many for {dollars(amount)}. Use larger ones: {larger}.", ""
    least = stacks.fewest(amount) if best == stacks.usual(amount) else stacks.size(best)
    if count <= least + _SPARE or chips == best or _colour_for_colour(chips, stake):
        return "", ""
    return (
        "",
        f"Right, but {stacks.in_words(best)} is quicker to read than {stacks.in_words(chips)}.",
    )


def _colour_for_colour(chips: Chips, stake: int) -> bool:
    """Whether the chips match the stake's a whole number of times, with few more for the rest."""
    times, rest = divmod(stacks.total(chips), stake)
    staked = stacks.usual(stake)
    matched = {value: count * times for value, count in staked.items()}
    if not times or stacks.less(matched, chips):
        return False
    more = stacks.size(chips) - stacks.size(matched)
    return more <= max(stacks.fewest(rest) + _SPARE, stacks.size(staked))
