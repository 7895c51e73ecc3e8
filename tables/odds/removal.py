"""Effects of removal: how far a bonus's house edge moves when one card leaves the shoe."""

from typing import Any, NamedTuple

import numpy as np

from tables.games.cards import DECK, RANKS, Cards, rank
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.odds.composition import FEWEST_CARDS, composition
from tables.odds.exact.pricing import Pricer


class Effects(NamedTuple):
    """One bonus's house edge, and the effect on it of removing one card of each rank."""

    spot: Spot[Any]
    house_edge: float
    #: The change in the house edge. None if the shoe has no such card, or would be left too small.
    by_rank: dict[str, float | None]


def bonus_pricer(rules: Rules) -> Pricer:
    """A pricer for the table's bonus spots only."""
    return Pricer(rules, [spot for spot in rules.spots.values() if spot.bonus])


def require_priced_bonus(rules: Rules) -> Pricer:
    """The bonuses' pricer. It is refused, with the reasons, if none of them can be priced."""
    pricer = bonus_pricer(rules)
    if pricer.unpriced and not pricer.spots:
        raise Refusal("cannot_price", " ".join(pricer.unpriced.values()))
    return pricer


def effects_of_removal(rules: Rules, removed: Cards = ()) -> list[Effects]:
    """Work out the effects of removal for each bonus that can be priced.

    Where suits matter, a rank's effect is the mean over its cards in the shoe.
    """
    shoe, pricer = composition(rules, removed), bonus_pricer(rules)
    before = pricer.edges(shoe)
    effects = [
        Effects(spot, edge, dict.fromkeys(RANKS))
        for spot, edge in zip(pricer.spots, before, strict=True)
    ]
    one_card = np.eye(len(DECK))
    for name in RANKS:
        places = [place for place, card in enumerate(DECK) if rank(card) == name and shoe[place]]
        if places and shoe.sum() > FEWEST_CARDS:
            after = [pricer.edges(shoe - one_card[place]) for place in places]
            means = np.average(after, axis=0, weights=shoe[places]).tolist()
            for bonus, mean in zip(effects, means, strict=True):
                bonus.by_rank[name] = mean - bonus.house_edge
    return effects
