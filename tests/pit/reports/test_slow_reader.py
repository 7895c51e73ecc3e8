"""An export is made no faster than it is read."""

import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection, IncompleteRead

import pytest

from tests.pit.reports.long_download import PART, PARTS
from tests.support.clients import eventually, fetch
from tests.support.server import PATIENCE, Server


@contextmanager
def unread_download(folder, patience):
    """The connection, its response, and a way to ask how many parts have been made."""
    command = (sys.executable, "-m", "tests.pit.reports.long_download")
    with (
        Server(folder, command, env={"STALLED_READER_SECONDS": str(patience)}) as server,
        closing(HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE)) as connection,
    ):
        connection.request("GET", "/download")
        with connection.getresponse() as response:
            yield connection, response, lambda: int(fetch(server, "/made")[1])
        assert "Traceback" not in server.log


def test_a_download_waits_for_its_reader_and_then_arrives_whole(tmp_path):
    with unread_download(tmp_path, patience=3600) as (connection, response, made):
        assert made() < PARTS
        assert len(response.read()) == len(PART) * PARTS + len(str(PARTS))
        connection.request("GET", "/made")
        assert int(connection.getresponse().read()) == PARTS


def test_a_download_stops_waiting_for_a_reader_who_has_gone(tmp_path):
    with unread_download(tmp_path, patience=3600) as (connection, response, made):
        response.close()
        connection.close()
        eventually(lambda: made() == PARTS)


def test_a_reader_who_stalls_too_long_is_cut_off_and_can_tell(tmp_path):
    with unread_download(tmp_path, patience=1) as (_, response, made):
        eventually(lambda: made() == PARTS)
        with pytest.raises((IncompleteRead, ConnectionResetError)):
            response.read()
