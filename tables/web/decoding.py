"""Decoding text files as editors and spreadsheets save them.

Any Unicode encoding and Windows-1252 are read unaided, with any line ends.
"""

import codecs
import re
from typing import NamedTuple

from tables.games.refusal import Refusal, either, quoted

MEGABYTE = 2**20
LARGEST = 5 * MEGABYTE
#: The older encodings on offer. Nothing in a file tells them apart, so a person has to name one.
CODE_PAGES = {
    "cp1252": "Western European (Windows-1252)",
    "mac-roman": "Western European (old Mac)",
    "cp850": "Western European (DOS)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gb18030": "Simplified Chinese",
    "big5": "Traditional Chinese",
}
#: Byte-order marks. UTF-32's come first, since one of them begins as one of UTF-16's does.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_SAMPLE_BYTES = 4096
#: Maps each byte that was not UTF-8, as `surrogateescape` leaves it, to its Windows-1252 character.
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(0x80, 0x100)
}


class Decoded(NamedTuple):
    """A file's text, and whether its encoding had to be guessed."""

    #: Its lines end in `\n`.
    text: str
    #: Some bytes were not Unicode, and were taken for Windows-1252.
    guessed: bool = False


def require_small(content: bytes, largest: int = LARGEST) -> None:
    """Refuse a file that is too large. It is enough to have read one byte more than `largest`."""
    if len(content) > largest:
        raise Refusal("file_too_large", f"The file is over {largest // MEGABYTE} MB, the limit.")


def decode(content: bytes, code_page: str = "") -> Decoded:
    """Decode a file. `code_page` is used only for one that is not Unicode."""
    guessed = False
    if wide := _wide_encoding(content):
        text = content.decode(wide, errors="replace")
    else:
        text = content.decode(errors="surrogateescape")
        if re.search("[\udc80-\udcff]", text):
            # Only the stray bytes are mended, so that suit symbols in UTF-8 survive beside them.
            guessed = not code_page
            text = text.translate(_STRAY_BYTES) if guessed else _in_code_page(content, code_page)
    # Files that were joined have byte-order marks inside, and DOS ended a file with Control-Z.
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").rstrip("\x1a\0")
    return Decoded(text.replace("\r\n", "\n").replace("\r", "\n"), guessed)


def likely_code_page(content: bytes) -> str | None:
    """Guess a file's code page. It is only a suggestion: on a few dozen names it is often wrong."""
    from charset_normalizer import from_bytes

    others = {codecs.lookup(page).name: page for page in CODE_PAGES if page != "cp1252"}
    best = from_bytes(content[: 16 * _SAMPLE_BYTES], cp_isolation=list(others)).best()
    return others.get(codecs.lookup(best.encoding).name) if best else None


def _wide_encoding(content: bytes) -> str | None:
    """Detect UTF-16 or UTF-32, by its byte-order mark or by where its zero bytes fall."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE_BYTES].rstrip(b"\0")
    if sample.count(0) * 8 <= len(sample):
        return None
    if b"\0\0\0" in sample:
        return "utf-32-le" if sample[0] else "utf-32-be"
    return "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"


def _in_code_page(content: bytes, code_page: str) -> str:
    try:
        known = {codecs.lookup(page).name for page in CODE_PAGES}
        if codecs.lookup(code_page).name not in known:
            raise LookupError
        return content.decode(code_page)
    except UnicodeDecodeError as error:
        line = len(content[: error.start + 1].splitlines())
        raise Refusal("bad_encoding", f"Line {line} is not in {code_page}.") from None
    except (LookupError, ValueError):
        raise Refusal(
            "bad_encoding",
            f"There is no encoding {quoted(code_page)}. Choose {either(CODE_PAGES)}.",
        ) from None
