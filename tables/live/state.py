"""A table's state as the database keeps it."""

from datetime import datetime
from functools import cache
from typing import Any

import msgspec
from msgspec.structs import replace

from tables import models
from tables.games.cards import Card
from tables.games.catalog import GAMES
from tables.games.shoe import Shoe
from tables.games.table import AnyTable, Table

FORMAT = 1


class _Stored(msgspec.Struct):
    format: int
    table: msgspec.Raw


def encode(table: AnyTable) -> str:
    """The shoe's cards are left out: they are stored once, in their own row."""
    bare = replace(table, shoe=replace(table.shoe, cards=()))
    return msgspec.json.encode({"format": FORMAT, "table": bare}).decode()


def decode(game: str, text: str) -> AnyTable:
    """The state without the shoe's cards, which is enough for anything but dealing."""
    stored = msgspec.json.decode(text, type=_Stored)
    if stored.format != FORMAT:
        raise ValueError(f"This table was stored in format {stored.format}, by a later release.")
    return _decoder(game).decode(stored.table)


def load(row: models.Table) -> AnyTable:
    table = decode(row.game, row.state)
    if table.shoe.cut is None:
        return table  # Between one shoe and the next.
    cards = row.shoes.values_list("cards", flat=True).get(number=table.shoe.number)
    return replace(table, shoe=replace(table.shoe, cards=tuple(map(Card, cards.split()))))


def shoe_row(table: int, shoe: Shoe, shuffled: datetime) -> models.Shoe:
    cards = " ".join(shoe.cards)
    return models.Shoe(table_id=table, number=shoe.number, cards=cards, shuffled=shuffled)


@cache
def _decoder(game: str) -> msgspec.json.Decoder[AnyTable]:
    rules, procedure = GAMES[game]
    generic: Any = Table
    return msgspec.json.Decoder(generic[rules, procedure.play])
