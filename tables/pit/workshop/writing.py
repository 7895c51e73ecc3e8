"""Writing a form as a sheet's TOML. A form with mistakes gives TOML with the same mistakes."""

import re
from collections.abc import Collection, Iterator, Mapping
from itertools import count
from typing import Any

import tomlkit
from django.utils.text import slugify
from tomlkit.items import Table

from tables.games.sheets.reading import BASE_SPOTS, FORMAT, LONGEST
from tables.pit.workshop import boxes
from tables.pit.workshop.boxes import one_line
from tables.pit.workshop.draft import SheetForm, WagerForm

#: The keys of a wager, besides a row's `pays`, that may vary by paytable and by decks.
VARYING = "help", "note", "printed_edge", "printed_note"
#: A spot's name is cut to this, which leaves room for a number and a side.
_LONGEST_STEM = 20


def write(form: SheetForm, sheet_id: str) -> str:
    paytables = len(form.paytables) or 1
    call = {"say": one_line(form.call_say), "value": one_line(form.call_value)}
    document = tomlkit.document()
    for line in _comment_lines(form.comment):
        document.add(tomlkit.comment(line))
    document.update(format=FORMAT, id=sheet_id, title=one_line(form.title), game=form.game)
    optional = {
        "paytables": [one_line(name) for name in form.paytables],
        "call": call if any(call.values()) else None,
        "note": boxes.varying(form.note, paytables),
    }
    document.update(_present(optional))
    wagers, spots = tomlkit.aot(), list[str]()
    for wager in form.wagers:
        label = one_line(wager.label) or one_line(form.title)
        spots.append(_spot(wager, label if _stem(label) else sheet_id, spots))
        wagers.append(_wager(wager, spots[-1], label, paytables))
    document["wagers"] = wagers
    return tomlkit.dumps(document)


def ids_for(title: str) -> Iterator[str]:
    """Yields ids for a sheet with this title, without end: `top-nine`, `top-nine-2`, and so on."""
    stem = _slug(title, LONGEST["id"] - 5) or "sheet"
    return (f"{stem}-{number}" if number > 1 else stem for number in count(1))


def spot_for(label: str, sided: bool, taken: Collection[str] = ()) -> str:
    """Returns a name for the spot of a wager with this label, which is not one of `taken`."""
    stem = _stem(label) or "bonus"
    names = (f"{stem}_{number}" if number > 1 else stem for number in count(1))
    spots = (f"{name}_{{side}}" if sided else name for name in names)
    return next(spot for spot in spots if spot not in (*taken, *BASE_SPOTS))


def _stem(label: str) -> str:
    """Returns a label as the start of a spot's name. One with no Latin letter or digit has none."""
    return _slug(re.sub(r"\{[Ss]ide\}", "", label), _LONGEST_STEM).replace("-", "_")


def _slug(words: str, longest: int) -> str:
    return slugify(re.sub(r"[\W_]+", " ", words))[:longest].strip("-")


def _spot(wager: WagerForm, label: str, taken: Collection[str]) -> str:
    """Returns the spot's name, which has `{side}` in it just if the wager is on each side."""
    spot = wager.spot.strip()
    if not spot:
        return spot_for(label, wager.sided, taken)
    if wager.sided:
        return spot if "{side}" in spot else f"{spot}_{{side}}"
    return re.sub(r"_\{side\}|\{side\}_?", "", spot)


def _wager(wager: WagerForm, spot: str, label: str, paytables: int) -> Table:
    table = tomlkit.table()
    for line in _comment_lines(wager.comment):
        table.add(tomlkit.comment(line))
    table.update(spot=spot, label=label)
    optional = {key: boxes.varying(getattr(wager, key), paytables) for key in VARYING} | {
        "in_a_row": wager.in_a_row if wager.in_a_row != 1 else None,
        "terms": boxes.terms(wager.terms),
        "reason": boxes.reason(wager.reason),
    }
    table.update(_present(optional))
    rows = tomlkit.array()
    for row in wager.rows:
        for line in _comment_lines(row.comment):
            rows.add_line(comment=line, indent="  ")
        pays = boxes.varying(row.pays, paytables)
        # Single quotes mean the same in a condition, and need no backslash in TOML.
        when = one_line(row.when) if "'" in row.when else one_line(row.when).replace('"', "'")
        rows.add_line(
            _inline({"name": one_line(row.name), "pays": pays, "when": when}), indent="  "
        )
    rows.add_line(indent="")
    table["rows"] = rows
    return table


def _present(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: _inline(value) for key, value in values.items() if value}


def _inline(value: Any) -> Any:
    """Returns a value that tomlkit writes in place, and not under a heading of its own."""
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: _inline(one) for key, one in value.items()})
        return table
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_inline, value))
        return array
    return value


def _comment_lines(comment: str) -> list[str]:
    """Returns a comment's lines, without the control characters that TOML forbids there."""
    lines = (re.sub(r"[\x00-\x1f\x7f]", " ", line).strip() for line in comment.splitlines())
    return list(filter(None, lines))
