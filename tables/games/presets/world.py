"""Baccarat World: a wager that one side wins three hands in a row."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Literal

from tables.games.baccarat.hand import Coup
from tables.games.baccarat.rules import BaccaratRules
from tables.games.felt_plan import (
    BANKER,
    MAIN_WAGERS,
    PLAYER,
    TIE,
    Paytable,
    Plan,
    circle,
    tracking,
)
from tables.games.money import to_one
from tables.games.rules import Offer
from tables.games.sheets import library
from tables.games.spots import Spot, pays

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
    cloth = "blue"
    design = Plan(
        rows=(
            (TIE,),
            (BANKER, circle("world_banker", "w", "World"), *tracking("world_banker", 3)),
            (PLAYER, circle("world_player", "q", "World"), *tracking("world_player", 3)),
        ),
        paytables=(MAIN_WAGERS, Paytable("World", ("world_player", "world_banker"), column=1)),
        odds="for_1",
        odds_of=("tie", "world_player", "world_banker"),
        commission_boxes=True,
    )

    bonus_needs_main: bool = False
    world_version: Literal[1, 2] = 1
    world_banker_pays: int | float = 9
    world_player_pays: int | float = 9

    rule_labels = {
        "world_version": "World version",
        "world_banker_pays": "World Banker pays, to 1",
        "world_player_pays": "World Player pays, to 1",
    }
    value_labels = {"world_version": {1: "1: a tie loses", 2: "2: a tie leaves it"}}

    @classmethod
    def offer(cls, rule: str, chosen: Mapping[str, object]) -> Offer | None:
        return PAYTABLES.get(chosen.get("world_version"), {}).get(rule) or super().offer(
            rule, chosen
        )

    def mottos(self) -> list[str]:
        tie = "lose" if self.world_version == 1 else "stay where they are"
        return [*super().mottos(), f"On a tie, World wagers {tie}"]

    def bonus_spots(self) -> Iterator[Spot[Coup]]:
        spots = library.sheet("world").spots(self.decks, str(self.world_version))
        for spot, odds in zip(spots, (self.world_player_pays, self.world_banker_pays), strict=True):
            win, *others = spot.lines
            yield replace(spot, lines=(pays(win.outcome, odds, win.when), *others))

    def summary(self) -> str:
        top = to_one(max(spot.top_odds for spot in self.own_spots if spot.bonus))
        tie = "loses the bet" if self.world_version == 1 else "does not break the run"
        return f"Bet that one side wins three hands in a row, for up to {top}. A tie {tie}."
