"""An example deal for a line of a paytable, however rare the line is."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import count
from random import Random
from typing import Any

from tables.games.baccarat.hand import SIDES, Coup
from tables.games.blackjack.hand import Hand, Showdown
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import DECK, Card
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets.conditions.tree import And, Not, Or
from tables.games.sheets.sheet import SheetSpot
from tables.games.spots import Spot
from tables.odds.composition import composition, decks
from tables.odds.exact.trees.counting import TreeCounter
from tables.odds.exact.trees.reading import COUPS, Conditions

#: How many deals are tried, where an example cannot be read from an exact count.
_TRIES = 2000
Placed = Mapping[int, Card]


def example(
    rules: Rules, spot: Spot[Any], line_number: int, seed: int = 0
) -> Coup | Showdown | None:
    """A deal from the table's shoe on which this line, counted from 0, is the one paid.

    It is a finished coup, or a seat's first two cards and the dealer's finished hand. None means
    that the line is never paid. A wager that is only estimated, or whose lines are Python
    functions, may yield neither a deal nor a proof that there is none, and that is refused.

    >>> from tables.games.catalog import read_rules
    >>> rules = read_rules("blackjack", {"bonuses": ["buster"]})
    >>> len(example(rules, rules.spots["buster"], 0).dealer) >= 8
    True
    """
    line, random = spot.lines[line_number], Random(seed)
    for placed in _candidates(rules, spot, line_number, random):
        if placed is None:
            return None
        if spot.best_line(dealt := _dealt(rules, placed, random)) is line:
            return dealt
    raise Refusal(
        "no_example",
        f"No deal was found for {spot.label}, {line.outcome}. "
        "That cannot be counted exactly, so there may still be one.",
    )


def _candidates(
    rules: Rules, spot: Spot[Any], line: int, random: Random
) -> Iterator[Placed | None]:
    """Cards by place that may hit the line, likeliest first. None says that no cards do."""
    if not (isinstance(spot, SheetSpot) and (conditions := Conditions.of(rules, spot))):
        yield from ({} for _ in range(_TRIES))
        return
    shoe, wagers = composition(rules), len(spot.sheet.wagers)
    whole = TreeCounter(conditions, wagers)
    if whole.graph:
        yield whole.graph.example(shoe, line, random)
    elif sampled := whole.sample(shoe).examples.get(line):
        yield dict(enumerate(sampled))
    # A line may be small enough to count although its wager is not.
    *earlier, own = conditions.tests[: line + 1]
    for test in own, *([And((own, Not(Or(tuple(earlier)))))] if earlier else []):
        if graph := TreeCounter(Conditions.for_table(rules, (test,)), wagers).graph:
            yield from (graph.example(shoe, 0, random) for _ in range(_TRIES // 100))


def _dealt(rules: Rules, placed: Placed, random: Random) -> Coup | Showdown:
    """Deal by the rules, with these cards at their places in a `Layout` and any others between."""
    spare = list((Counter(DECK * decks(rules)) - Counter(placed.values())).elements())
    random.shuffle(spare)

    def card(place: int) -> Card:
        return placed.get(place) or spare.pop()

    first, second = (card(0), card(1)), (card(2), card(3))
    if isinstance(rules, BlackjackRules):
        dealer, draws = [*second], map(card, count(4))
        while rules.dealer_draws(tuple(dealer)):
            dealer.append(next(draws))
        return Showdown(Hand(rules.seats[0], cards=first), tuple(dealer))
    coup, longest = Coup(first, second), COUPS[-1]
    for side, hand in zip(SIDES, (longest.player, longest.banker), strict=True):
        if coup.ruling(side).draws:
            coup = coup.dealing(side, card(hand[-1]))
    return coup
