"""CSV that opens properly in a spreadsheet, sent as it is made."""

import csv
import logging
import re
from collections.abc import AsyncIterator, Iterable, Iterator, Sequence
from datetime import UTC, datetime
from decimal import Decimal
from io import StringIO
from itertools import islice

from asgiref.sync import sync_to_async
from django.http import StreamingHttpResponse

from tables.web.downloads import UTF_8_MARK, csv_headers

INCOMPLETE = "This export is incomplete: the server met an error here. Its log has the cause."
_ROWS_A_PART = 500
#: Where a formula could begin. Some countries' Excel splits a line at semicolons, quoted or not.
_FORMULA = re.compile(r"^(?=\s*[-=+@\uff0d\uff1d\uff0b\uff20]|[\t\r])|(?<=[;\t\r\n])(?=\"*[-=+@])")

logger = logging.getLogger(__name__)


def download(
    filename: str, headings: Sequence[str], rows: Iterable[Sequence[object]]
) -> StreamingHttpResponse:
    """Give numbers as numbers: any text that looks like a formula, `"-5"` too, is kept as text.

    `rows` is read after the view has returned, in the request's own thread and in no transaction.
    So check the request first, and fetch a long table in batches.
    """
    return _Stream(_parts(headings, rows), headers=csv_headers(filename))


def in_dollars(cents: int | None) -> Decimal | None:
    """An amount that a spreadsheet can add up."""
    return None if cents is None else Decimal(cents).scaleb(-2)


class _Stream(StreamingHttpResponse):
    """Under ASGI, Django would gather all of a plain iterator into a list before sending any.

    An asynchronous iterator is no cure: the GZip middleware makes a file of each of its parts.
    """

    async def __aiter__(self) -> AsyncIterator[bytes]:
        parts = iter(self)
        take = sync_to_async(lambda: next(parts, None))
        while (part := await take()) is not None:
            yield part


def _parts(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> Iterator[str]:
    yield UTF_8_MARK + _lines([headings])
    try:
        left = iter(rows)
        while part := _lines(islice(left, _ROWS_A_PART)):
            yield part
    except Exception:
        # The status has been sent, so only the file itself can still say that it is short.
        logger.exception("An export stopped early.")
        yield _lines([[INCOMPLETE]])


def _lines(rows: Iterable[Sequence[object]]) -> str:
    text = StringIO()
    csv.writer(text).writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, int | float | Decimal):
        return value
    if isinstance(value, datetime):
        # With a T or an offset, Excel would not take it for a time.
        return value.astimezone(UTC).replace(tzinfo=None).isoformat(" ", "seconds")
    return _FORMULA.sub("'", str(value))
