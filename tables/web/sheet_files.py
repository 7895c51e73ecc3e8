"""A sheet's file, as Notepad, Word or any editor saves it."""

from tables.games.refusal import Refusal
from tables.games.sheets.fields import LARGEST_SHEET
from tables.web.decoding import decode

#: In bytes: the longest sheet, in the widest encoding.
LARGEST_FILE = 4 * (LARGEST_SHEET + 1)
#: How a word processor's own formats begin.
_DOCUMENTS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF"


def sheet_text(content: bytes) -> str:
    """The text of a file. It is enough to have read one byte more than `LARGEST_FILE`."""
    if content.startswith(_DOCUMENTS):
        raise Refusal(
            "bad_sheet", "That is a formatted document. Use Save As, and choose plain text (.txt)."
        )
    if len(content) > LARGEST_FILE:
        raise Refusal("file_too_large", f"A sheet has at most {LARGEST_SHEET:,} characters.")
    return decode(content).text
