"""CSV downloads that open properly in a spreadsheet, and are sent as they are made."""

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
    """Returns a response that streams the rows as a CSV file.

    Give numbers as numbers: any text that looks like a formula, `"-5"` too, is escaped as text.

    `rows` is read after the view has returned, in the request's own thread and in no transaction.
    So check the request first, and fetch a long table in batches.
    """
    return _StreamingResponse(_parts(headings, rows), headers=csv_headers(filename))


def in_dollars(cents: int | None) -> Decimal | None:
    """Converts cents to a number of dollars, which a spreadsheet can add up."""
    return None if cents is None else Decimal(cents).scaleb(-2)


class _StreamingResponse(StreamingHttpResponse):
    """A response that streams a plain iterator under ASGI too.

    Django would gather the whole iterator into a list before sending any of it. An asynchronous
    iterator will not do instead: the GZip middleware makes a separate file of each of its parts.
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
