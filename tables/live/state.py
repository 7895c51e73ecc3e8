"""Converts a table's state to and from the JSON that the database keeps in `Table.state`."""

from datetime import datetime
from functools import cache
from typing import Any

import msgspec
from msgspec.structs import replace

from tables import models
from tables.games.cards import Card
from tables.games.catalog import GAMES
from tables.games.state.shoe import Shoe, Shuffled
from tables.games.table import AnyTable, Table

#: The newest version of the stored JSON's layout. Format 2 adds the shift and bets for the dealer,
#: each with a default, so format 1 is read as it is. A table that has neither is still written as
#: format 1. One that has is refused by an older release, which would drop its tray.
FORMAT = 2


class _Stored(msgspec.Struct):
    format: int
    table: msgspec.Raw


def encode(table: AnyTable) -> str:
    """The state as JSON. The shoe's cards and salt are left out: they have a row of their own."""
    bare = replace(table, shoe=replace(table.shoe, cards=(), salt=""))
    rules = table.rules, (table.pending or table).rules
    newer = table.last_shift or any(one.tray or one.dealer_bets for one in rules)
    return msgspec.json.encode({"format": FORMAT if newer else 1, "table": bare}).decode()


def decode(game: str, text: str) -> AnyTable:
    """Read a state back, without the shoe's cards. That is enough for anything but dealing."""
    stored = msgspec.json.decode(text, type=_Stored)
    if not 1 <= stored.format <= FORMAT:
        raise ValueError(f"This table was stored in format {stored.format}, by a later release.")
    return _decoder(game).decode(stored.table)


def load(row: models.Table) -> AnyTable:
    """Read a table's whole state, with the shoe's cards."""
    return with_cards(row, decode(row.game, row.state))


def with_cards(row: models.Table, table: AnyTable) -> AnyTable:
    """Put the stored cards and salt back into a decoded state's shoe."""
    if table.shoe.cut is None:
        return table  # Between one shoe and the next.
    return replace(table, shoe=replace(table.shoe, **shuffled(row, table.shoe.number)._asdict()))


def shuffled(row: models.Table, number: int) -> Shuffled:
    """Read the cards and salt of the table's shoe that has this number."""
    cards, salt = row.shoes.values_list("cards", "salt").get(number=number)
    return Shuffled(tuple(map(Card, cards.split())), salt)


def shoe_row(table: int, shoe: Shoe, now: datetime) -> models.Shoe:
    """Build the row for a newly shuffled shoe, without saving it."""
    return models.Shoe(
        table_id=table,
        number=shoe.number,
        cards=" ".join(shoe.cards),
        salt=shoe.salt,
        fingerprint=shoe.fingerprint or "",
        shuffled=now,
    )


@cache
def _decoder(game: str) -> msgspec.json.Decoder[AnyTable]:
    rules, procedure = GAMES[game]
    generic: Any = Table
    return msgspec.json.Decoder(generic[rules, procedure.play])
