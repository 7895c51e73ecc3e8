"""Finding every wager and row at fault in a sheet, and the sheet that is left without them."""

from dataclasses import dataclass, field
from typing import Any

import tomlkit

from tables.games.refusal import Refusal
from tables.games.sheets import fields
from tables.games.sheets.conditions.english import listed
from tables.games.sheets.reading import MOST_ROWS, MOST_WAGERS, read_document, read_sheet
from tables.games.sheets.sheet import Sheet

#: A part of a sheet by its indexes: none for the sheet itself, a wager's, or a wager's and a row's.
Path = tuple[int, ...]
_UNTITLED = "Untitled"
_NEEDS = {"name": "a name", "pays": "a pay", "when": "a condition"}


@dataclass
class Salvage:
    """What can be read of a sheet, and what is wrong with the rest."""

    sheet: Sheet | None = None
    #: For each wager that is in `sheet`, by its index in the text: the indexes of its rows there.
    kept: dict[int, list[int]] = field(default_factory=dict)
    #: How many rows each wager has in the text.
    sizes: list[int] = field(default_factory=list)
    faults: dict[Path, str] = field(default_factory=dict)
    #: What has been left blank so far. That is no mistake, but it cannot be published either.
    blanks: dict[Path, str] = field(default_factory=dict)


def salvage(text: str) -> Salvage:
    found = Salvage()
    try:
        document = fields.read_toml(fields.plain_text(text))
        if not _has_rows(document):
            read_sheet(text)  # It refuses this, and says why.
        found.sizes = [len(wager["rows"]) for wager in document["wagers"]]
        _fill_blanks(document, found)
        wagers = [_sound_rows(document, index, found) for index in range(len(found.sizes))]
        if found.kept:
            sound = document | {"wagers": list(filter(None, wagers))}
            whole = not (found.faults or found.blanks)
            found.sheet = read_sheet(text if whole else tomlkit.dumps(sound))
    except Refusal as refusal:
        found.faults[()], found.kept = refusal.message, {}
    return found


def _has_rows(document: dict[str, Any]) -> bool:
    def tables(value: object, most: int) -> bool:
        sized = isinstance(value, list) and 0 < len(value) <= most
        return isinstance(value, list) and sized and all(isinstance(one, dict) for one in value)

    return tables(document.get("wagers"), MOST_WAGERS) and all(
        tables(wager.get("rows"), MOST_ROWS) for wager in document["wagers"]
    )


def _fill_blanks(document: dict[str, Any], found: Salvage) -> None:
    """Notes what is blank, and makes up any missing names, so that the odds need not wait."""
    if document.get("title") == "":
        found.blanks[()], document["title"] = "The sheet still needs a title.", _UNTITLED
    for index, wager in enumerate(document["wagers"]):
        if wager.get("label") == "":
            wager["label"] = _UNTITLED
            if () not in found.blanks:
                found.blanks[index,] = "This wager still needs a label."
        for number, row in enumerate(wager["rows"]):
            if needs := [words for key, words in _NEEDS.items() if row.get(key) == ""]:
                found.blanks[index, number] = f"This row still needs {listed(needs)}."
                row["name"] = row.get("name") or f"Row {number + 1}"


def _sound_rows(document: dict[str, Any], index: int, found: Salvage) -> dict[str, Any] | None:
    """Returns a wager without its rows at fault, or None if nothing of it can be read."""
    wager = document["wagers"][index]
    rows = {
        number: row
        for number, row in enumerate(wager["rows"])
        if "" not in (row.get("pays"), row.get("when"))
    }
    while rows:
        sound: dict[str, Any] = wager | {"rows": list(rows.values())}
        try:
            read_document(document | {"wagers": [sound]})
        except fields.Fault as fault:
            if len(fault.path) == 1:
                found.faults[index,] = fault.cause
                break
            number = list(rows)[fault.path[1]]
            found.faults[index, number] = fault.cause
            del rows[number]
        else:
            found.kept[index] = list(rows)
            return sound
    return None
