"""The table that a sheet is checked at: its decks, its soft-17 rule and its paytable."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any
from zlib import crc32

import msgspec

from tables.games.catalog import read_rules
from tables.games.choices import choices
from tables.games.refusal import Refusal, spelled
from tables.games.rules import Rules
from tables.games.sheets.sheet import Sheet
from tables.games.table import Seat, Table
from tables.games.view import view
from tables.web import wording

_RULES = "decks", "dealer_hits_soft_17"


def at_table(sheet: Sheet, given: Mapping[str, str]) -> Rules:
    """Returns the base game with this sheet, or refuses it."""
    return read_rules(sheet.game, {**given, "bonuses": [{"sheet": sheet.text}]})


def chosen_rules(sheet: Sheet, chosen: Mapping[str, str]) -> dict[str, str]:
    """Returns those of a form's choices that the sheet offers, as `Rules.read` takes them.

    A sheet may have pays for only some decks or paytables. So if the form has not chosen, they are
    the first with which it can be dealt.
    """
    base = read_rules(sheet.game, {})

    def open_to(name: str, values: tuple[object, ...]) -> list[str]:
        offered = [spelled(value) for value in values]
        return [chosen[name]] if chosen.get(name) in offered else offered

    rules = {r: open_to(r, choices(base, r)) for r in _RULES if r in base.settings()}
    usual = {rule: values[0] for rule, values in rules.items()}
    paytables = [{f"{sheet.id}.paytable": name} for name in open_to("paytable", sheet.paytables)]
    tries = [usual | one | {"decks": n} for one in paytables or [{}] for n in rules["decks"]]
    for given in tries:
        with suppress(Refusal):
            at_table(sheet, given)
            return given
    return tries[0]


def selects(sheet: Sheet, given: Mapping[str, str]) -> Iterator[dict[str, Any]]:
    """Yields a drop-down list for each of `chosen_rules`."""
    for select in wording.selects(read_rules(sheet.game, {})):
        if select["name"] in given:
            yield select | {"value": given[select["name"]]}
    if len(sheet.paytables) > 1:
        options = [(name, name) for name in sheet.paytables]
        value = given[f"{sheet.id}.paytable"]
        yield {"name": "paytable", "label": "Paytable", "value": value, "options": options}


def felt(rules: Rules) -> Any:
    """Returns the view of an empty table, with player 1 in its middle seat. It needs room."""
    rules.require_room()
    seat = Seat(rules.seats[len(rules.seats) // 2], 1, "Guest")
    shown = view(Table(rules, phase="betting", seats=(seat,)))
    # A felt is printed again only when its rules change, and they name a sheet only by its id.
    shown["rules"] = shown["rules"] | {"text": crc32(rules.bonuses[0].text.encode())}
    return msgspec.to_builtins(shown)
