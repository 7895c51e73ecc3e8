"""Lucky 8 Baccarat: a wager that a hand ends on 8, whoever wins."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal

from tables.games.baccarat.hand import SIDES, Coup, Side, other
from tables.games.baccarat.rules import BaccaratRules
from tables.games.cards import suited
from tables.games.money import to_one
from tables.games.rules import Count, Limit
from tables.games.spots import Spot, pays


def _eight(side: Side, coup: Coup) -> bool:
    return coup.total(side) == 8


def _suited_eight(side: Side, coup: Coup) -> bool:
    return _eight(side, coup) and len(coup.cards(side)) == 3 and suited(coup.cards(side))


def _facts(coup: Coup) -> str:
    def ending(side: Side) -> str:
        one_suit = " in three cards of one suit" if _suited_eight(side, coup) else ""
        return f"{side.title()} ends on {coup.total(side)}{one_suit}"

    return f"{ending('player')}, and {ending('banker')}."


OUTCOMES: dict[str, Callable[[Side, Coup], bool]] = {
    "Double Suited 8": lambda _, coup: all(_suited_eight(side, coup) for side in SIDES),
    "Suited 8": _suited_eight,
    "Double 8": lambda _, coup: all(_eight(side, coup) for side in SIDES),
    "Unlucky 8": lambda side, coup: _eight(side, coup) and coup.total(other(side)) == 9,
    "Lucky 8": _eight,
}
#: Each approved paytable's odds "to 1", in the order of `OUTCOMES`.
PAYTABLES = {
    "L8-1": (200, 50, 25, 8, 3),
    "L8-2": (200, 40, 25, 8, 3),
    "L8-3": (200, 25, 15, 8, 4),
}


class Lucky8(BaccaratRules, frozen=True, kw_only=True):
    """The table rules of Lucky 8 Baccarat, which choose its paytable and the sides that have it."""

    game = "lucky-8"
    title = "Lucky 8 Baccarat"
    seats = (1, 2, 3, 5, 6, 7, 8)

    max_spots: Count | None = 4
    last_spot_limit: Limit | None = 500
    paytable: Literal["L8-1", "L8-2", "L8-3"] = "L8-1"
    lucky_8_sides: Literal["both", "player", "banker"] = "both"

    def summary(self) -> str:
        top = to_one(max(spot.top_odds for spot in self.spots.values() if spot.bonus))
        return f"Bet that a hand ends on 8, whoever wins, for up to {top}."

    def bonus_spots(self) -> Iterator[Spot[Coup]]:
        rows = list(zip(OUTCOMES.items(), PAYTABLES[self.paytable], strict=True))
        for side in SIDES:
            if self.lucky_8_sides in ("both", side):
                yield Spot(
                    f"lucky_8_{side}",
                    f"Lucky 8 {side.title()}",
                    f"It needs {side.title()} to end on 8, whoever wins. Suited is three cards "
                    "of one suit, Double is both hands, and Unlucky is beaten by a 9.",
                    tuple(pays(name, odds, partial(holds, side)) for (name, holds), odds in rows),
                    _facts,
                    bonus=True,
                )
