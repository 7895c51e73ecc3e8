"""JSON files as editors save them: any Unicode encoding or Windows-1252, and any line ends."""

import json
import re
from typing import Any

from tables.games.refusal import Refusal

_NEXT_VALUE = re.compile(r"[^\s\ufeff\x1a]")


def json_values(content: bytes) -> list[tuple[int, Any]]:
    """Each top-level value in the file, with the number of the line on which it starts."""
    text = re.sub(r"\r\n?", "\n", _decoded(content))
    decoder = json.JSONDecoder()
    values = []
    line, start, end = 1, 0, 0
    while found := _NEXT_VALUE.search(text, end):
        line += text.count("\n", start, found.start())
        start = found.start()
        try:
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            where = f"Line {error.lineno}, column {error.colno}"
            raise Refusal("bad_json", f"{where} is not valid JSON: {error.msg}.") from None
        except (ValueError, RecursionError):
            fault = "holds a number too long, or lists nested too deep, to read"
            raise Refusal("bad_json", f"The JSON on line {line} {fault}.") from None
        values.append((line, value))
    return values


def _decoded(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        # Everything that decides a result is ASCII, which all legacy code pages share.
        return content.decode("cp1252", errors="replace")
