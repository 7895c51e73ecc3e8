"""The games that Third Card deals."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from tables.games.baccarat.procedure import BaccaratProcedure
from tables.games.blackjack.procedure import BlackjackProcedure
from tables.games.presets.high_tie import HighTie
from tables.games.presets.lucky_8 import Lucky8
from tables.games.presets.plain import Baccarat, Blackjack
from tables.games.presets.tie_max import TieMax
from tables.games.presets.world import World
from tables.games.procedure import Procedure
from tables.games.refusal import Refusal, either, quoted
from tables.games.rules import Rules
from tables.games.table import AnyTable


class Game(NamedTuple):
    """A game in the catalog: its class of table rules, and the procedure that deals it."""

    rules: type[Rules]
    procedure: Procedure[Any, Any]


GAMES = {
    game.rules.game: game
    for game in (
        Game(TieMax, BaccaratProcedure()),
        Game(World, BaccaratProcedure()),
        Game(Lucky8, BaccaratProcedure()),
        Game(HighTie, BlackjackProcedure()),
        Game(Baccarat, BaccaratProcedure()),
        Game(Blackjack, BlackjackProcedure()),
    )
}


def read_rules(game: object, given: Mapping[str, object]) -> Rules:
    """Check a game's name and its table rules, and fill in the defaults. Bad input is refused.

    >>> rules = read_rules("lucky-8", {"decks": "6"})
    >>> rules.decks, list(rules.spots)
    (6, ['player', 'banker', 'tie', 'lucky_8_player', 'lucky_8_banker'])
    """
    if not isinstance(game, str) or game not in GAMES:
        raise Refusal("unknown_game", f"There is no game {quoted(game)}. Choose {either(GAMES)}.")
    return GAMES[game].rules.read(given)


def procedure_of(table: AnyTable) -> Procedure[Any, Any]:
    return GAMES[table.rules.game].procedure
