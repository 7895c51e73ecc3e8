"""Baccarat World: a wager that one side wins three hands in a row."""

from collections.abc import Iterator, Mapping
from typing import Literal

from tables.games.baccarat.hand import Coup, Side
from tables.games.baccarat.rules import BaccaratRules, result
from tables.games.rules import Offer
from tables.games.spots import PUSH, Line, Spot, pays

#: The approved odds for each version. Banker at 10, or at 7, would favour the player.
PAYTABLES: dict[object, dict[str, Offer]] = {
    1: {
        "world_banker_pays": Offer((8, 8.5, 9), 9, " in version 1"),
        "world_player_pays": Offer((8, 8.5, 9, 10), 9, " in version 1"),
    },
    2: {
        "world_banker_pays": Offer((5, 5.5, 6, 6.5), 6.5, " in version 2"),
        "world_player_pays": Offer((5, 5.5, 6, 6.5, 7), 6.5, " in version 2"),
    },
}


class World(BaccaratRules, frozen=True, kw_only=True):
    """The table rules of Baccarat World. A tie loses the bonus in version 1, and not in 2."""

    game = "baccarat-world"
    title = "Baccarat World"
    seats = (1, 2, 3, 5, 6, 7)

    bonus_needs_main: bool = False
    world_version: Literal[1, 2] = 1
    world_banker_pays: int | float = 9
    world_player_pays: int | float = 9

    @classmethod
    def offer(cls, rule: str, chosen: Mapping[str, object]) -> Offer | None:
        return PAYTABLES.get(chosen.get("world_version"), {}).get(rule)

    def bonus_spots(self) -> Iterator[Spot[Coup]]:
        yield self._spot("player", self.world_player_pays)
        yield self._spot("banker", self.world_banker_pays)

    def summary(self) -> str:
        tie = "loses" if self.world_version == 1 else "keeps"
        return f"Ride one side through three wins in a row. A tie {tie} the ride."

    def _spot(self, side: Side, odds: float) -> Spot[Coup]:
        lines: list[Line[Coup]] = [
            pays(f"{side.title()} three in a row", odds, lambda coup: coup.winner == side)
        ]
        if self.world_version == 2:
            lines.append(pays("Tie", PUSH, lambda coup: coup.winner == "tie"))
        tie = "A tie loses it." if self.world_version == 1 else "A tie leaves it where it is."
        return Spot(
            f"world_{side}",
            f"World {side.title()}",
            f"It needs {side.title()} to win three hands in a row. {tie}",
            tuple(lines),
            result,
            bonus=True,
            streak=3,
        )
