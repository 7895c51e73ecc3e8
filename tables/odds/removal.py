"""Effects of removal: how far a bonus's house edge moves when one card leaves the shoe."""

from typing import Any, NamedTuple

import numpy as np

from tables.games.cards import DECK, RANKS, Cards, rank
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.spots import Spot
from tables.odds.composition import FEWEST_CARDS, composition
from tables.odds.exact.pricing import Pricer, unpriced

_TOO_ROUGH = "Its estimate is too rough for effects of removal or card counting."


class Effects(NamedTuple):
    """One bonus's house edge, and the effect on it of removing one card of each rank."""

    spot: Spot[Any]
    house_edge: float
    #: The change in the house edge. None if the shoe has no such card, or would be left too small.
    by_rank: dict[str, float | None]


def bonus_pricer(rules: Rules) -> Pricer:
    """A pricer for the table's bonus spots only. One that it could only estimate is `unpriced`.

    One card moves an edge by far less than an estimate's error.
    """
    bonuses = [spot for spot in rules.spots.values() if spot.bonus]
    pricer = Pricer(rules, bonuses)
    if estimated := pricer.estimated:
        pricer = Pricer(rules, [spot for spot in bonuses if spot.name not in estimated])
        pricer.unpriced |= {name: f"{why} {_TOO_ROUGH}" for name, why in estimated.items()}
    return pricer


def left_out(rules: Rules) -> dict[str, str]:
    """For each wager that has no effects of removal or counter's study, by name: the reason."""
    return unpriced(rules) | bonus_pricer(rules).unpriced


def require_bonus(rules: Rules) -> None:
    """Refuse a table that has no bonus to study."""
    if not any(spot.bonus for spot in rules.spots.values()):
        raise Refusal(
            "no_bonus",
            f"{rules.title} has no bonus wager, and effects of removal and card counting are "
            "worked out only for bonuses. Add a sheet.",
        )


def require_priced_bonus(rules: Rules) -> Pricer:
    """The bonuses' pricer. It is refused, with the reasons, if none of them can be priced."""
    require_bonus(rules)
    pricer = bonus_pricer(rules)
    if pricer.unpriced and not pricer.spots:
        raise Refusal("cannot_price", " ".join(pricer.unpriced.values()))
    return pricer


def effects_of_removal(rules: Rules, removed: Cards = ()) -> list[Effects]:
    """Work out the effects of removal for each bonus that can be counted exactly.

    Where suits matter, a rank's effect is the mean over its cards in the shoe.
    """
    require_bonus(rules)
    shoe, pricer = composition(rules, removed), bonus_pricer(rules)
    before = pricer.edges(shoe)
    effects = [
        Effects(spot, edge, dict.fromkeys(RANKS))
        for spot, edge in zip(pricer.spots, before, strict=True)
    ]
    one_card = np.eye(len(DECK))
    for name in RANKS:
        places = [place for place, card in enumerate(DECK) if rank(card) == name and shoe[place]]
        shoes = shoe - one_card[places]
        if places and shoe.sum() > FEWEST_CARDS and not any(map(pricer.runs_out, shoes)):
            after = list(map(pricer.edges, shoes))
            means = np.average(after, axis=0, weights=shoe[places]).tolist()
            for bonus, mean in zip(effects, means, strict=True):
                bonus.by_rank[name] = mean - bonus.house_edge
    return effects
