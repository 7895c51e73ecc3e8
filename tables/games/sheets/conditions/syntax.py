"""The first step in reading a condition: from its text to Python's syntax tree.

Python's parser is used only as a parser. What it gives is translated by `parsing`, and never run.
"""

import ast
import re

from tables.games.refusal import quoted
from tables.games.sheets.conditions.mistakes import bad

LONGEST_CONDITION = 1000
DEEPEST_PARENTHESES = 10

#: What a word processor puts in place of the keys that were typed.
TYPOGRAPHY = str.maketrans("“”„‘’\u00a0", '"""\'\' ')
_SIGNS = str.maketrans({"–": "-", "−": "-", "≤": "<=", "≥": ">=", "≠": "!="})
_TEXT = re.compile(r"""("[^"]*"|'[^']*')""")
_STRAY = re.compile(r"[^a-z0-9_ .,()\[\]<>=!+-]")
_SLIPS = {
    r"&&?": " and ",
    r"\|\|?": " or ",
    r"<>": "!=",
    r"=>": ">=",
    r"=<": "<=",
    r"(?<![<>=!])=+": "==",
    r"!(?!=)": " not ",
    # Python warns of a number that runs into a word, as in `7and`.
    r"\b(\d+)(?=[a-z_])": r"\1 ",
}


def read_syntax(text: str) -> ast.expr:
    """Slips that can mean only one thing, such as `=` or `AND`, are understood."""
    if len(text) > LONGEST_CONDITION:
        raise bad(
            f"A condition has at most {LONGEST_CONDITION:,} characters, and this has {len(text):,}."
        )
    plain = " ".join(text.translate(TYPOGRAPHY).translate(_SIGNS).split())
    if "\\" in plain or not plain.isprintable():
        raise bad("A condition holds no backslash, and nothing that cannot be printed.")
    # The pieces at odd places are in quotes.
    pieces = _TEXT.split(plain)
    pieces[::2] = map(_mended, pieces[::2])
    _require_shallow("".join(pieces[::2]))
    # The spaces keep a letter from being taken for the prefix of a string, as in f"...".
    source = " ".join(pieces).strip()
    if not source:
        raise bad("The condition is empty. Type one, such as: banker.total == 7.")
    try:
        return ast.parse(source, mode="eval").body
    except SyntaxError as error:
        start = max(0, (error.offset or len(source)) - 12)
        raise bad(
            f"The condition cannot be read near {quoted(source[start:])}. "
            "Join tests with and, or and not, and close every parenthesis."
        ) from None
    except (RecursionError, MemoryError):
        raise bad("The condition is nested too deeply.") from None


def _mended(code: str) -> str:
    code = code.lower()
    for slip, meant in _SLIPS.items():
        code = re.sub(slip, meant, code)
    if stray := _STRAY.search(code):
        if stray[0] in "\"'":
            raise bad(f"A quotation mark is not closed. Type another {stray[0]}.")
        if stray[0] in "{}":
            raise bad("A condition has no braces. Type side for the hand that was backed.")
        raise bad(
            f"A condition cannot hold {quoted(stray[0])}. Its operators are and, or, not, in, "
            "==, !=, <, <=, >, >=, + and -."
        )
    return code


def _require_shallow(code: str) -> None:
    depth = 0
    for character in code:
        if character in "([":
            depth += 1
        elif character in ")]":
            depth -= 1
        if depth > DEEPEST_PARENTHESES:
            raise bad(f"Parentheses may be nested at most {DEEPEST_PARENTHESES} deep.")
