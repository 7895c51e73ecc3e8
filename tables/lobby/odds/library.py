"""The paytables of the library's common wagers, each priced at the game that has no other bonus."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from tables.games.catalog import read_rules
from tables.games.refusal import Refusal
from tables.games.sheets import library
from tables.odds.paytables import Paytable, Priced, price, shoes


@cache
def common_paytables(family: str) -> list[Paytable]:
    """Return every paytable of every common wager of `baccarat` or `blackjack`."""
    found = []
    for sheet in library.sheets("common"):
        for name in (sheet.paytables or [None]) if sheet.game == family else ():
            chosen = {"bonuses": sheet.id} | ({f"{sheet.id}.paytable": name} if name else {})
            for wager in sheet.wagers:
                by_decks = dict(_by_decks(family, chosen, wager.spot))
                spot = by_decks[max(by_decks)].odds.spot
                found.append(Paytable(spot, chosen, by_decks, game=family))
    return found


def _by_decks(game: str, chosen: dict[str, str], spot: str) -> Iterator[tuple[int, Priced]]:
    for decks in shoes(game):
        with suppress(Refusal):  # The sheet has no pays for this many decks.
            yield decks, price(read_rules(game, chosen | {"decks": decks}), spot)
