"""Checking what a person typed: a name, something said in chat, or a number."""

import unicodedata

from tables.games.refusal import Refusal

#: Unicode's direction controls, which could make the text around them read backward.
_DIRECTION_CONTROLS = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")
#: Hangul fillers and the empty Braille cell: letters and a symbol to Unicode, but blank to the eye.
_BLANKS = set("\u115f\u1160\u3164\uffa0\u2800")


def read_line(typed: str, noun: str, longest: int) -> str:
    """Check text in any script, and return it on one line with its spacing tidied.

    Text that is too long, is blank or holds control characters is refused with the code `bad_NOUN`.
    """
    line = " ".join(typed.split())
    code = f"bad_{noun}"
    if len(line) > longest:
        raise Refusal(code, f"A {noun} is at most {longest} characters.")
    categories = {unicodedata.category(character) for character in set(line) - _BLANKS}
    if categories & {"Cc", "Cs"} or _DIRECTION_CONTROLS & set(line):
        raise Refusal(code, f"A {noun} cannot hold control characters.")
    if categories <= {"Cf", "Zs", "Mn"}:
        raise Refusal(code, f"A {noun} cannot be empty.")
    return line


def whole_within(typed: str, least: int, most: int) -> int | None:
    """Read a whole number from `least` to `most`, or return None if the text is anything else.

    It gives no reason, because the caller says why in the words of its own form.
    """
    # `int` raises on thousands of digits.
    readable = typed.isdecimal() and len(typed) < 20
    return int(typed) if readable and least <= int(typed) <= most else None
