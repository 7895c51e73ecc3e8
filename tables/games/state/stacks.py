"""Sets of chips, as counts by value in cents: reading, adding, choosing and cutting them.

A set is never changed in place, and has no zero counts.
"""

from collections import Counter
from collections.abc import Mapping

from tables.games.money import dollars
from tables.games.refusal import Refusal, either, quoted

Chips = dict[int, int]

ORANGE, PURPLE, BLACK, GREEN, RED, PINK, WHITE = 100_000, 50_000, 10_000, 2500, 500, 250, 100
#: Each value's name, dearest first. The last two are paid only at a table with no tray.
NAMES = {
    ORANGE: "orange",
    PURPLE: "purple",
    BLACK: "black",
    GREEN: "green",
    RED: "red",
    PINK: "pink",
    WHITE: "white",
    50: "half",
    25: "quarter",
    5: "nickel",
    1: "cent",
}
TRAY_VALUES = tuple(value for value in NAMES if value >= 25)
FULL_STACK = 20
#: The most chips of one value that a command may name.
MOST = 1_000_000
_CUT_IN_FOURS = (25, 50, PINK, GREEN, PURPLE)


def read(given: object) -> Chips:
    """Read chips from a JSON object such as `{"2500": 1, "500": 2}`, or refuse them."""
    if not isinstance(given, Mapping):
        raise Refusal("bad_chips", 'Give chips as counts by value in cents: {"2500": 1, "500": 2}.')
    values, chips = {str(value): value for value in NAMES}, {}
    for value, count in given.items():
        if str(value) not in values:
            raise Refusal(
                "bad_chips", f"No chip is worth {quoted(value)}. Choose {either(values)}."
            )
        if type(count) is not int or not 0 <= count <= MOST:
            raise Refusal(
                "bad_chips",
                f"A count of chips is a whole number from 0 to {MOST:,}, and not {quoted(count)}.",
            )
        chips[values[str(value)]] = count
    if not any(chips.values()):
        raise Refusal("bad_chips", "That is no chips at all.")
    return added(chips)


def total(chips: Chips) -> int:
    return sum(value * count for value, count in chips.items())


def size(chips: Chips) -> int:
    """How many chips there are."""
    return sum(chips.values())


def added(*sets: Chips) -> Chips:
    counts = {value: sum(chips.get(value, 0) for chips in sets) for value in NAMES}
    return {value: count for value, count in counts.items() if count}


def less(chips: Chips, taken: Chips) -> Chips:
    """What `chips` has that `taken` has not. It is empty if `taken` holds them all."""
    return added(dict(Counter(chips) - Counter(taken)))


def make(amount: int, supply: Chips | None = None) -> Chips | None:
    """The chips that a dealer would choose for an amount, or None if the supply cannot make it.

    A pink is used for an odd half dollar, and otherwise only if it must be.

    >>> make(3750), make(300, {RED: 9, PINK: 1, 25: 2}), make(300, {RED: 9})
    ({2500: 1, 500: 2, 250: 1}, {250: 1, 25: 2}, None)
    """
    have = dict.fromkeys(NAMES, amount) if supply is None else supply
    odd_half = amount % WHITE >= 50 and amount % RED >= PINK
    for pinks in (1, 0) if odd_half else (0, 1):
        left, chosen = amount - pinks * PINK, {}
        if left < 0 or pinks > have.get(PINK, 0):
            continue
        # With any further pinks taken in pairs, each value divides the one before.
        for value in NAMES:
            if value == PINK:
                count = 2 * min(left // RED, (have.get(PINK, 0) - pinks) // 2)
            else:
                count = min(left // value, have.get(value, 0))
            chosen[value], left = count, left - count * value
        if not left:
            return added(chosen, {PINK: pinks})
    return None


def usual(amount: int) -> Chips:
    """The chips for an amount, where there is no shortage of any."""
    return make(amount) or {}


def fewest(amount: int) -> int:
    """The least number of chips that make an amount."""
    with_a_pink = 1 + size(usual(amount - PINK)) if amount >= PINK else amount
    return min(size(usual(amount)), with_a_pink)


def in_words(chips: Chips) -> str:
    """Name chips by colour, as a dealer would.

    >>> in_words({GREEN: 1, RED: 2, 25: 3})
    '1 green, 2 red, 3 quarters'
    """

    def name(value: int, count: int) -> str:
        if value >= WHITE or count == 1:
            return NAMES[value]
        return "halves" if value == 50 else f"{NAMES[value]}s"

    return ", ".join(f"{count:,} {name(value, count)}" for value, count in added(chips).items())


def working(chips: Chips) -> str:
    """Show how chips add up: `1 green, 2 red is $25 + $10, or $35`."""
    parts = [dollars(value * count) for value, count in added(chips).items()]
    summed = f"{' + '.join(parts)}, or " if parts[1:] else ""
    return f"{in_words(chips)} is {summed}{dollars(total(chips))}"


def pile(value: int) -> int:
    """How many chips of a value make a pile."""
    return 4 if value in _CUT_IN_FOURS else 5


def cut(value: int, count: int) -> list[int]:
    """The full stacks and the piles into which a dealer cuts some chips of one value.

    >>> cut(RED, 37), cut(RED, 7), cut(GREEN, 5)
    ([20, 5, 5, 5, 2], [3, 3, 1], [2, 2, 1])
    """
    stacks, rest = divmod(count, FULL_STACK) if count > FULL_STACK else (0, count)
    full = pile(value)
    if not stacks and full < rest < 2 * full:
        full = rest // 2
    return [FULL_STACK] * stacks + [full] * (rest // full) + ([rest % full] if rest % full else [])
