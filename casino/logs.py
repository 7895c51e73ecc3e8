"""Keeping secrets out of the log, whichever library's error happens to quote one."""

import logging
import re

_CARD = r"\b[A2-9TJQK][SHDC]\b"
#: Matches tokens, session keys, salts, signed links and private tables' slugs. It leaves the names
#: in a traceback alone, as those have no digit or are shorter.
_TOKEN = r"(?=[\w:-]*\d)[\w:-]{20,}|(?=[\w:-]*[A-Z])[\w:-]{40,}"
_SECRET = re.compile(f"{_CARD}|(?<![\\w:-])(?:{_TOKEN})", re.ASCII)


class RedactingFormatter(logging.Formatter):
    """A log formatter that replaces anything like a card or a token with `[hidden]`."""

    def format(self, record: logging.LogRecord) -> str:
        return _SECRET.sub("[hidden]", super().format(record))
