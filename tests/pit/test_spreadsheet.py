import csv
import gzip
from datetime import date, datetime, timedelta, timezone
from io import StringIO

import pytest
from asgiref.sync import async_to_sync
from django.core.handlers.asgi import ASGIHandler
from django.middleware.gzip import GZipMiddleware

from tables.pit.spreadsheet import INCOMPLETE, download, in_dollars


def cells(body, **dialect):
    return list(csv.reader(StringIO(body.decode("utf-8-sig"), newline=""), **dialect))


def written(*row):
    return cells(download("x", ["heading"], [row]).getvalue())[1]


def test_the_file_is_marked_as_utf_8_and_keeps_any_name_whole():
    names = ["Zoë 李", 'Ann "Ace", Jr', "two\nlines", "Mary-Jo", "a@b.example"]
    response = download("class", ["Name"], ([name] for name in names))
    body = response.getvalue()
    assert body.startswith(b"\xef\xbb\xbfName\r\n")
    assert cells(body)[1:] == [[name] for name in names]
    assert response["Content-Type"] == "text/csv; charset=utf-8"


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\tx", "\uff1d1+1"])
def test_a_name_like_a_formula_stays_text(name):
    assert written(name) == [f"'{name}"]


def test_no_formula_appears_where_lines_are_split_at_semicolons():
    body = download("x", ["a", "b"], [[1, "Ann;=1+1;"]]).getvalue()
    assert cells(body, delimiter=";")[1] == ["1,Ann", "'=1+1", ""]


def test_numbers_stay_numbers_and_times_are_in_utc():
    noon = datetime(2026, 3, 1, 4, 0, 5, 999, timezone(timedelta(hours=-8)))
    numbers = written(-5, -0.25, in_dollars(-1205), in_dollars(0), in_dollars(None))
    assert numbers == ["-5", "-0.25", "-12.05", "0.00", ""]
    assert written(noon, date(2026, 3, 1), True) == ["2026-03-01 12:00:05", "2026-03-01", "yes"]


@pytest.mark.parametrize(
    ("given", "sent"),
    [
        ("wagers.csv", 'filename="wagers.csv"'),
        ('../a"\r\nSet-Cookie: b', 'filename="a-Set-Cookie- b.csv"'),
        ("Zoë", "filename*=utf-8''Zo%C3%AB.csv"),
        ("//", 'filename="export.csv"'),
    ],
)
def test_a_file_name_cannot_leave_its_header(given, sent):
    assert download(given, [], [])["Content-Disposition"] == f"attachment; {sent}"


@pytest.mark.parametrize("encoding", ["identity", "gzip"])
def test_under_asgi_the_first_rows_leave_before_the_last_are_read(rf, encoding):
    read, sent = [], []

    def rows():
        for number in range(50_000):
            read.append(number)
            yield [number]

    async def send(message):
        sent.append((len(read), message.get("body", b"")))

    middleware = GZipMiddleware(lambda request: download("x", ["n"], rows()))
    response = middleware(rf.get("/", headers={"Accept-Encoding": encoding}))
    async_to_sync(ASGIHandler().send_response)(response, send)
    assert any(0 < so_far < 25_000 and body for so_far, body in sent)
    body = b"".join(body for _, body in sent)
    assert cells(gzip.decompress(body) if encoding == "gzip" else body)[1:] == [
        [str(number)] for number in range(50_000)
    ]


def test_an_export_that_fails_midway_says_so_in_its_last_row(caplog):
    def rows():
        yield [1]
        raise OSError("the disk is gone")

    assert cells(download("x", ["n"], rows()).getvalue())[-1] == [INCOMPLETE]
    assert "the disk is gone" in caplog.text
