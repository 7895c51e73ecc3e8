"""A sheet that is being worked on. The browser keeps it, and sends it whole as one JSON field.

Its text is as it was typed, right or wrong. A field that is a list of text has one box for each
paytable. See `tables.pit.workshop.boxes`.
"""

from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct, field

from tables.games.refusal import Refusal
from tables.games.sheets.reading import MOST_PAYTABLES, MOST_ROWS, MOST_WAGERS

Boxes = Annotated[list[str], Meta(max_length=MOST_PAYTABLES)]


class RowForm(Struct):
    name: str = ""
    pays: Boxes = []
    when: str = ""
    comment: str = ""


class WagerForm(Struct):
    #: A blank label is the sheet's title, and a blank spot is made from the label.
    label: str = ""
    spot: str = ""
    #: Whether it is offered on each side, as a spot with `{side}` is.
    sided: bool = False
    in_a_row: int = 1
    help: Boxes = []
    note: Boxes = []
    printed_edge: Boxes = []
    printed_note: Boxes = []
    terms: str = ""
    reason: str = ""
    comment: str = ""
    rows: Annotated[list[RowForm], Meta(max_length=MOST_ROWS)] = field(
        default_factory=lambda: [RowForm()]
    )


class SheetForm(Struct):
    game: Literal["baccarat", "blackjack"] = "baccarat"
    title: str = ""
    #: A blank id is made from the title.
    id: str = ""
    paytables: Boxes = []
    note: Boxes = []
    call_say: str = ""
    call_value: str = ""
    comment: str = ""
    wagers: Annotated[list[WagerForm], Meta(max_length=MOST_WAGERS)] = field(
        default_factory=lambda: [WagerForm()]
    )


class Draft(Struct):
    #: The form's fields, or else the TOML while that is being edited.
    sheet: SheetForm | str
    #: The id and the newest version of the published sheet that this is to follow, if any.
    follows: tuple[str, Annotated[int, Meta(ge=1, lt=2**31)]] | None = None
    #: The table rules that it is being checked under.
    rules: dict[str, str] = {}
    #: The two hands that are being tried, as they were typed.
    hands: tuple[str, str] = ("", "")


def read_draft(sent: str) -> Draft:
    try:
        return msgspec.json.decode(sent, type=Draft)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise Refusal("bad_draft", f"The draft cannot be read: {error}.") from None
