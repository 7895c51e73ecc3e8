"""A table's state as the database keeps it."""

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

FORMAT = 1


class _Stored(msgspec.Struct):
    format: int
    table: msgspec.Raw


def encode(table: AnyTable) -> str:
    """The shoe's cards and salt are left out: they are stored once, in their own row."""
    bare = replace(table, shoe=replace(table.shoe, cards=(), salt=""))
    return msgspec.json.encode({"format": FORMAT, "table": bare}).decode()


def decode(game: str, text: str) -> AnyTable:
    """The state without the shoe's cards, which is enough for anything but dealing."""
    stored = msgspec.json.decode(text, type=_Stored)
    if stored.format != FORMAT:
        raise ValueError(f"This table was stored in format {stored.format}, by a later release.")
    return _decoder(game).decode(stored.table)


def load(row: models.Table) -> AnyTable:
    return with_cards(row, decode(row.game, row.state))


def with_cards(row: models.Table, table: AnyTable) -> AnyTable:
    if table.shoe.cut is None:
        return table  # Between one shoe and the next.
    return replace(table, shoe=replace(table.shoe, **shuffled(row, table.shoe.number)._asdict()))


def shuffled(row: models.Table, number: int) -> Shuffled:
    cards, salt = row.shoes.values_list("cards", "salt").get(number=number)
    return Shuffled(tuple(map(Card, cards.split())), salt)


def shoe_row(table: int, shoe: Shoe, now: datetime) -> models.Shoe:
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
