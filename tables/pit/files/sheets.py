"""Reading rows of cells from a workbook, or from text with separators."""

import csv
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from io import BytesIO, StringIO
from itertools import islice
from typing import NamedTuple

from tables.games.refusal import Refusal
from tables.web.decoding import MEGABYTE

MOST_ROWS = 10_000
#: How many more rows are allowed at the top, for a title and the headings.
TOP_ROWS = 50
LARGEST_UNPACKED = 20 * MEGABYTE
MOST_SHEETS = 20
#: How many of a workbook's columns are read. Those further right are ignored.
COLUMNS = 256
#: Rows and cells that a workbook stores, blank ones too. It is these that take time to read.
MOST_CELLS = 500_000
_MOST_PARTS = 1000
_EXCELS_LAST_ROW = 2**20
_SAVE_AS = "Save it as an Excel workbook (.xlsx) or as CSV."
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel file (.xls), or one with a password",
    b"%PDF": "a PDF",
    b"{\\rtf": "a rich text document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "compressed",
}


class Row(NamedTuple):
    """One row of a file, with its cells as text."""

    #: The row's number as a spreadsheet shows it, counting from 1.
    number: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        """Returns the text in a column, which is empty if the row has no such column."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def too_many_rows() -> Refusal:
    return Refusal("too_many_rows", f"The file has over {MOST_ROWS:,} rows, the limit. Split it.")


def is_workbook(content: bytes) -> bool:
    """Whether a file is a workbook, going by its content and not its name.

    It raises a `Refusal` for a format that we recognise but cannot read.
    """
    for mark, kind in _OTHER_FORMATS.items():
        if content.startswith(mark):
            raise Refusal("bad_format", f"The file is {kind}. {_SAVE_AS}")
    return content.startswith(b"PK\x03\x04")


def separated(text: str, separator: str, strict: bool = True) -> Iterator[Row]:
    """Yields the rows of CSV-like text that are not blank.

    Malformed text is refused if `strict` is set. Otherwise it is read as far as it can be.
    """
    # A space after a closing quote is all that a strict reader would wrongly refuse.
    text = re.sub(f'" +(?=[{separator}\n]|$)', '"', text)
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, cells in enumerate(reader, start=1):
            if "".join(cells).strip():
                yield Row(number, cells)
    except csv.Error as error:
        if strict:
            long = "field limit" in str(error)
            fault = "a cell far too long" if long else "a quotation mark out of place or unclosed"
            raise Refusal("bad_row", f"Row {number + 1} has {fault}.") from None


def within_limit(rows: Iterable[Row]) -> Iterator[Row]:
    """Yields the rows, and raises a `Refusal` once there are too many."""
    for count, row in enumerate(rows):
        if count >= MOST_ROWS + TOP_ROWS:
            raise too_many_rows()
        yield row


def workbook(content: bytes) -> dict[str, list[Row]]:
    """Returns the rows that are not blank, by the title of each sheet that is not hidden."""
    from openpyxl import load_workbook  # It imports NumPy, which the server starts without.

    try:
        # openpyxl warns of every feature that it would not save again.
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(_unpacked(content), True, data_only=True, keep_links=False)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if len(sheets) > MOST_SHEETS:
                raise Refusal("too_many_sheets", f"A workbook has at most {MOST_SHEETS} sheets.")
            for sheet in sheets:
                # Some programs state a size of one cell, whatever the sheet holds.
                sheet.reset_dimensions()
            rows = {s.title: s.iter_rows(max_col=COLUMNS, values_only=True) for s in sheets}
            return {title: list(within_limit(_filled(rows[title]))) for title in rows}
    except Refusal:
        raise
    except Exception:  # A damaged part raises whatever its parser happens to meet.
        raise Refusal(
            "bad_format", f"The file is damaged, or is not an Excel workbook. {_SAVE_AS}"
        ) from None


def _filled(rows: Iterable[tuple[object, ...]]) -> Iterator[Row]:
    for number, values in enumerate(rows, start=1):
        if number > _EXCELS_LAST_ROW:
            raise too_many_rows()
        if values.count(None) < len(values):
            cells = ["" if value is None else str(value) for value in values]
            while cells and not cells[-1]:
                cells.pop()
            if any(cell.strip() for cell in cells):
                yield Row(number, cells)


def _unpacked(content: bytes) -> BytesIO:
    """Copies a workbook without compression, and refuses one that is too large.

    A part that lies about its size then cannot swell when openpyxl reads it.
    """
    copy, cells = BytesIO(), 0
    with zipfile.ZipFile(BytesIO(content)) as packed, zipfile.ZipFile(copy, "w") as plain:
        parts = packed.infolist()
        if len(parts) > _MOST_PARTS or sum(part.file_size for part in parts) > LARGEST_UNPACKED:
            raise Refusal(
                "file_too_large",
                f"The workbook unpacks to over {LARGEST_UNPACKED // MEGABYTE} MB or "
                f"{_MOST_PARTS:,} parts, the limit. Save the one sheet as CSV.",
            )
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with packed.open(part) as stream:
                xml = stream.read(part.file_size + 1)
            cells += sum(1 for _ in islice(re.finditer(rb"<(?:c|row)[ />]", xml), MOST_CELLS + 1))
            if cells > MOST_CELLS:
                raise Refusal(
                    "file_too_large",
                    f"The workbook has over {MOST_CELLS:,} cells, the limit. "
                    "Save the one sheet as CSV.",
                )
            plain.writestr(part.filename, xml)
    return copy
