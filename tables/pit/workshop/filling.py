"""Filling the form from a sheet's TOML. Text that the form would change is left as text."""

import re
from bisect import bisect
from contextlib import suppress
from typing import Any

import msgspec

from tables.games.refusal import Refusal
from tables.games.sheets import fields, library
from tables.games.sheets.reading import read_sheet
from tables.pit.workshop import boxes, writing
from tables.pit.workshop.boxes import one_line
from tables.pit.workshop.draft import RowForm, SheetForm, WagerForm

#: A string, which is passed over, a comment, or a key that marks a wager or a row.
_TOKEN = re.compile(
    r'"""(?:\\.|[^\\])*?"{3,5}'
    r"|'''.*?'{3,5}"
    r"""|"(?:\\.|[^"\\\n])*"|'[^'\n]*'"""
    r"|#(?P<comment>[^\n]*)|\b(?P<key>wagers|(?:spot|name)(?= *=))",
    re.DOTALL,
)


def form_of(text: str) -> SheetForm:
    """Returns the form that writes this sheet again. Any other text is refused, with the reason.

    A sheet with mistakes has a form too, if the form can hold those very mistakes.
    """
    text = fields.plain_text(text)
    document = fields.read_toml(text)
    # The first four are raised by a value of the wrong shape, which the reader names below.
    with suppress(AttributeError, KeyError, TypeError, msgspec.ValidationError, Refusal):
        form = msgspec.convert(_sheet(document), SheetForm)
        _add_comments(form, text)
        written = writing.write(form, form.id)
        alike = fields.read_toml(fields.plain_text(written)) == document
        if alike or _meaning(written) == _meaning(text):
            return form
    read_sheet(text)
    raise Refusal("text_only", "The form cannot hold this sheet just as it is. Edit it as text.")


def as_new(form: SheetForm) -> SheetForm:
    """Blanks a library sheet's id, and any label or spot that the form would make anyway."""
    if form.id in library.texts():
        form.id = ""
        for wager in form.wagers:
            if wager.spot == writing.spot_for(wager.label, wager.sided):
                wager.spot = ""
            if wager.label == form.title:
                wager.label = ""
    return form


def _meaning(text: str) -> tuple[object, ...]:
    sheet = read_sheet(text)
    return sheet.id, sheet.title, sheet.game, sheet.paytables, sheet.call, sheet.wagers


def _sheet(document: dict[str, Any]) -> dict[str, Any]:
    call = document.get("call", {})
    return {
        "game": document["game"],
        "title": one_line(document["title"]),
        "id": document["id"],
        "paytables": [one_line(name) for name in document.get("paytables", [])],
        "note": boxes.typed_varying(document.get("note", [])),
        "call_say": one_line(call.get("say", "")),
        "call_value": one_line(call.get("value", "")),
        "wagers": [_wager(wager, document["game"]) for wager in document["wagers"]],
    }


def _wager(wager: dict[str, Any], game: str) -> dict[str, Any]:
    baccarat = game == "baccarat"  # Only its form has the boxes for sides and riding.
    return {key: boxes.typed_varying(wager.get(key, [])) for key in writing.VARYING} | {
        "label": one_line(wager["label"]),
        "spot": wager["spot"],
        "sided": baccarat and "{side}" in wager["spot"],
        "in_a_row": wager.get("in_a_row", 1) if baccarat else 1,
        "terms": boxes.typed_terms(wager.get("terms", {})),
        "reason": boxes.typed_reason(wager.get("reason", [])),
        "rows": [
            {
                "name": one_line(row["name"]),
                "pays": boxes.typed_varying(row["pays"]),
                "when": one_line(row["when"]),
            }
            for row in wager["rows"]
        ],
    }


def _add_comments(form: SheetForm, text: str) -> None:
    """Gives each comment to the wager or row on its line or below it, or else to the sheet."""
    parts: list[WagerForm | RowForm] = []
    for wager in form.wagers:
        parts += [wager, *wager.rows]
    tokens = list(_TOKEN.finditer(text))
    first_wager = next((token.start() for token in tokens if token["key"]), len(text))
    starts = [token.start() for token in tokens if token["key"] in ("spot", "name")]
    for token in tokens:
        if not (comment := (token["comment"] or "").strip()):
            continue
        ends_a_line = bool(text[text.rfind("\n", 0, token.start()) + 1 : token.start()].strip())
        index = min(max(bisect(starts, token.start()) - ends_a_line, 0), len(parts) - 1)
        owner = parts[index] if parts and token.start() > first_wager else form
        owner.comment = f"{owner.comment}\n{comment}".strip()
