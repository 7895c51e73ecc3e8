"""Lucky 8 Baccarat: a wager that a hand ends on 8, whoever wins."""

from collections.abc import Iterator
from typing import Literal

from tables.games.baccarat.hand import SIDES, Coup
from tables.games.baccarat.rules import BaccaratRules
from tables.games.felt_plan import BANKER, MAIN_WAGERS, PLAYER, TIE, Paytable, Plan, circle
from tables.games.money import to_one
from tables.games.rules import Count, Limit
from tables.games.sheets import library
from tables.games.spots import Spot


class Lucky8(BaccaratRules, frozen=True, kw_only=True):
    """The table rules of Lucky 8 Baccarat, which choose its paytable and the sides that have it."""

    game = "lucky-8"
    title = "Lucky 8 Baccarat"
    seats = (1, 2, 3, 5, 6, 7, 8)
    cloth = "red"
    design = Plan(
        rows=(
            (PLAYER,),
            (
                circle("lucky_8_player", "q", "Lucky 8", "Player"),
                TIE,
                circle("lucky_8_banker", "w", "Lucky 8", "Banker"),
            ),
            (BANKER,),
        ),
        paytables=(
            Paytable("Lucky 8", ("lucky_8_player", "lucky_8_banker"), column=0),
            MAIN_WAGERS,
        ),
    )

    max_spots: Count | None = 4
    last_spot_limit: Limit | None = 500
    paytable: Literal["L8-1", "L8-2", "L8-3"] = "L8-1"
    lucky_8_sides: Literal["both", "player", "banker"] = "both"

    rule_labels = {"lucky_8_sides": "Lucky 8 is offered on"}
    value_labels = {
        "lucky_8_sides": {"both": "Both sides", "player": "Player only", "banker": "Banker only"}
    }

    def bonus_spots(self) -> Iterator[Spot[Coup]]:
        spots = library.sheet("lucky-8").spots(self.decks, self.paytable)
        for side, spot in zip(SIDES, spots, strict=True):
            if self.lucky_8_sides in ("both", side):
                yield spot

    def summary(self) -> str:
        top = to_one(max(spot.top_odds for spot in self.own_spots if spot.bonus))
        hand = "a hand" if self.lucky_8_sides == "both" else self.lucky_8_sides.title()
        return f"Bet that {hand} ends on 8, whoever wins, for up to {top}."
