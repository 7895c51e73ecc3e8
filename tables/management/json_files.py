"""Reads JSON files as editors save them: in any Unicode encoding or Windows-1252, any line ends."""

import json
import re
from typing import Any

from tables.games.refusal import Refusal, quoted
from tables.web.decoding import decode

_NEXT_VALUE = re.compile(r"[^\s\x1a]")


def json_values(content: bytes) -> list[tuple[int, Any]]:
    """Return each top-level value, with the number of the line on which it starts.

    A top-level list gives each of its items, all with the list's line.
    """
    # All that decides a result is ASCII or a suit symbol, so a wrong guess spoils only a name.
    text, guessed = decode(content)
    advice = " The file is not in UTF-8: try saving it so." if guessed else ""
    decoder = json.JSONDecoder(parse_float=_number)
    values = []
    line, start, end = 1, 0, 0
    while found := _NEXT_VALUE.search(text, end):
        line += text.count("\n", start, found.start())
        start = found.start()
        try:
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            where = f"Line {error.lineno}, column {error.colno}"
            if rest := text[error.pos :].partition("\n")[0]:
                where += f", at {quoted(rest)},"
            fault = error.msg.removesuffix(" at").removesuffix(" starting")
            raise Refusal("bad_json", f"{where} is not valid JSON: {fault}.{advice}") from None
        except (ValueError, RecursionError):
            fault = "holds a number too long, or lists nested too deep, to read"
            raise Refusal("bad_json", f"The JSON on line {line} {fault}.") from None
        values += [(line, item) for item in (value if isinstance(value, list) else [value])]
    return values


def _number(digits: str) -> float:
    """Read a decimal, as an int if it is whole: data frames and spreadsheets write 500 as 500.0."""
    number = float(digits)
    return int(number) if number.is_integer() else number
