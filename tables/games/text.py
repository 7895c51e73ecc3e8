"""What a person typed: a name, something said in chat, or a number."""

import unicodedata

from tables.games.refusal import Refusal

#: Overrides that would turn the text around it backward.
_DIRECTION_CONTROLS = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")
#: Hangul fillers and the empty Braille cell: letters and a symbol to Unicode, but blank to the eye.
_BLANKS = set("\u115f\u1160\u3164\uffa0\u2800")


def read_line(typed: str, noun: str, longest: int) -> str:
    """The text as typed, in any script, on one line. It is refused with the code `bad_NOUN`."""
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
    """None for anything else. The caller says why, in the words of its own form."""
    # `int` raises on thousands of digits.
    readable = typed.isdecimal() and len(typed) < 20
    return int(typed) if readable and least <= int(typed) <= most else None
