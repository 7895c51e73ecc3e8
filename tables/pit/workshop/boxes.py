"""The parts of a sheet that are more than one line of text, as a form's boxes hold them.

Each pair of functions turns a TOML value into what is typed, and what is typed back into the value.
"""

import re
from collections.abc import Sequence
from typing import Any

_DECKS = re.compile(r"(?:^|;)\s*([1-8](?: [1-8])*) decks?: *")
_CONDITIONAL = re.compile(r"if ([^:]*): ?(.*)")


def typed_varying(value: Any) -> list[str]:
    """Returns one box for each paytable, or only one if they share the value.

    >>> typed_varying(["9 to 1", {"1": "25 to 1", "6 8": "50 to 1"}])
    ['9 to 1', '1 deck: 25 to 1; 6 8 decks: 50 to 1']
    """
    return [_typed_by_decks(one) for one in (value if isinstance(value, list) else [value])]


def _typed_by_decks(value: Any) -> str:
    if not isinstance(value, dict):
        return one_line(value)
    each = (f"{n} deck{'' if n == '1' else 's'}: {one_line(text)}" for n, text in value.items())
    return "; ".join(each) or "none"


def varying(boxes: Sequence[str], paytables: int) -> Any:
    """Returns the value for so many paytables. A blank box after the first repeats the first."""
    first, *others = (box.strip() for box in [*boxes, *[""] * paytables][:paytables])
    if not any(others):
        return _by_decks(first)
    return [_by_decks(box or first or "none") for box in (first, *others)]


def _by_decks(box: str) -> str | dict[str, str]:
    before, *pieces = _DECKS.split(box)
    by_decks = dict(zip(pieces[::2], map(str.strip, pieces[1::2]), strict=True))
    return by_decks if pieces and not before and 2 * len(by_decks) == len(pieces) else box


def typed_terms(value: Any) -> str:
    """Returns a line for each term: `margin = side.total - other.total`."""
    return "\n".join(f"{name} = {one_line(text)}" for name, text in value.items())


def terms(box: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for line in filter(str.strip, box.split("\n")):
        name, _, text = (part.strip() for part in line.partition("="))
        while name in found:  # TOML cannot hold a key twice. The reader refuses this name.
            name += " again"
        found[name] = text
    return found


def typed_reason(value: Any) -> str:
    """Returns a line for each piece. One with a condition is `if CONDITION: TEXT`."""
    pieces = value if isinstance(value, list) else [value]
    return "\n".join(
        piece if isinstance(piece, str) else f"if {one_line(piece['when'])}: {piece['text']}"
        for piece in pieces
    )


def reason(box: str) -> Any:
    pieces = [
        {"when": found[1], "text": found[2]} if (found := _CONDITIONAL.fullmatch(line)) else line
        for line in box.split("\n")
        if line
    ]
    return pieces[0] if len(pieces) == 1 and isinstance(pieces[0], str) else pieces


def one_line(text: str) -> str:
    """Returns text as a sheet's reader takes it, with each run of white space as one space."""
    return " ".join(text.split())
