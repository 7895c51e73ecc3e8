"""What a real server does with a request that is too large, unreadable, or one too many."""

import encodings
import json
import pkgutil
import socket
import sys
from contextlib import ExitStack

import pytest

from casino import bodies
from tables.live.sockets import limits
from tests.support.clients import SCRAPER, Guest, close_sockets, eventually, fetch, metric
from tests.support.server import PATIENCE, Server, thirdcard_after

ROSTER = "/pit/classes/1/roster/"
_TOKEN = "t" * 32
CSRF = {"Cookie": f"thirdcard_csrf={_TOKEN}", "X-CSRFToken": _TOKEN}
MULTIPART = {"Content-Type": "multipart/form-data; boundary=x"} | CSRF


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    env = {"THIRDCARD_METRICS_TOKEN": "token", "THIRDCARD_HOSTS": "casino.example.org"}
    with Server(tmp_path_factory.mktemp("data"), env=env) as server:
        yield server
        assert "django.request" not in server.log
        assert "daphne" not in server.log
        assert "uvicorn.error: Exception" not in server.log


def part(name, value, filename=""):
    disposition = f'form-data; name="{name}"' + (f'; filename="{filename}"' if filename else "")
    return f"--x\r\nContent-Disposition: {disposition}\r\n\r\n{value}\r\n--x--\r\n".encode()


def test_a_large_upload_is_taken_only_where_files_are_and_costs_no_multiple_of_its_size(server):
    upload = part("file", "1\n" * 7_500_000, "ones.csv")
    status, page, _ = fetch(server, "/join/", upload, MULTIPART | {"Connection": "close"})
    assert (status, "the limit is 256 KB" in page) == (413, True)
    assert fetch(server, ROSTER, upload, MULTIPART)[0] == 403  # It is no operator's.
    if sys.platform == "linux":
        with open(f"/proc/{server.pid}/status") as lines:  # noqa: PTH123
            [peak] = [int(line.split()[1]) for line in lines if line.startswith("VmHWM")]
        assert peak < 250_000  # In KB. Parsed on the event loop, it took 730 MB.


@pytest.mark.parametrize("chunked", [False, True])
def test_the_api_refuses_a_large_body_in_json_and_takes_one_at_the_limit(server, chunked):
    def post(size):
        body = b'{"name": "Ada"}'.ljust(size)
        return fetch(server, "/api/v1/guests", iter([body]) if chunked else body)

    assert post(limits.LARGEST_FORM)[0] == 200
    for size in (limits.LARGEST_FORM + 1, 20 * 2**20):
        status, text, _ = post(size)
        assert (status, json.loads(text)["code"]) == (413, "too_large")


@pytest.mark.parametrize(
    ("headers", "size", "limit"),
    [(MULTIPART, limits.LARGEST_BODY, "16 MB"), (CSRF, limits.LARGEST_PASTE, "2.5 MB")],
)
def test_a_body_that_is_too_large_is_refused_before_it_is_sent(server, headers, size, limit):
    status, page, _ = fetch(server, ROSTER, "", headers | {"Content-Length": str(size + 1)})
    assert (status, f"the limit is {limit}" in page) == (413, True)


def test_headers_without_end_are_refused(server):
    with socket.create_connection(("127.0.0.1", server.port), PATIENCE) as bare:
        bare.sendall(b"GET / HTTP/1.1\r\n" + b"A: %s\r\n" % (b"a" * 1000) * 20)
        assert bare.recv(12) == b"HTTP/1.1 400"


@pytest.mark.parametrize(
    ("content_type", "cause"),
    [
        ("multipart/form-data; boundary=x; charset=utf-7", "Send it as UTF-8"),
        ("multipart/form-data; boundary=x; charset=hex", "Send it as UTF-8"),
        ("multipart/form-data; boundary=x; charset=latin-1", "This field is required"),
        ("multipart/form-data; boundary=x; charset*=nonsense''a", "cannot be read"),
        pytest.param('a/b; c="' + ";" * 600, "at most 512 characters", id="too long"),
        ("multipart/form-data", "That form is damaged"),
        ("application/x-www-form-urlencoded; charset=latin-1", "is not in UTF-8"),
    ],
)
def test_a_form_that_cannot_be_read_is_told_why(server, content_type, cause):
    headers = CSRF | {"Content-Type": content_type}
    status, page, _ = fetch(server, "/sign-in/", part("username", "+2AA-"), headers)
    assert (status, cause in page) == (400, True)


def test_every_charset_that_is_accepted_gives_text_that_can_be_stored():
    awkward = [bytes(range(256)), b"+2AA-", b"\\ud800", b"\x00\xd8\x00\x00", b"\xed\xa0\x80"]
    accepted = []
    for module in pkgutil.iter_modules(encodings.__path__):
        headers = {b"content-type": f"multipart/form-data; charset={module.name}".encode()}
        if module.name not in ("aliases", "mbcs", "oem") and not bodies.refusal("/", headers, 0):
            accepted.append(module.name)
            for sent in awkward:
                sent.decode(module.name, "replace").encode()
    assert {"utf_8", "latin_1", "cp1252", "shift_jis"} < set(accepted)


def test_a_monitor_may_call_the_server_by_its_address_but_a_visitor_may_not(server):
    headers = SCRAPER | {"Host": "10.1.2.3:8000"}
    assert [fetch(server, path, None, headers)[0] for path in ("/healthz", "/metrics")] == [200] * 2
    status, page, _ = fetch(server, "/", None, headers)
    assert (status, "THIRDCARD_HOSTS" in page) == (400, True)


#: daphne as on Windows, where `select()` raises for more than 512 sockets.
_AS_ON_WINDOWS = """
import selectors, django, os
class Select(selectors.SelectSelector):
    def select(self, timeout=None):
        if len(self._readers) > 512:
            raise ValueError("too many file descriptors in select()")
        return super().select(timeout)
selectors.DefaultSelector = Select
os.environ["DJANGO_SETTINGS_MODULE"] = "casino.settings"
django.setup()
from casino.servers import daphne, process
daphne.MOST_CONNECTIONS = daphne.MOST_ON_WINDOWS
"""


@pytest.mark.skipif(sys.platform != "linux", reason="It opens more files than others allow.")
def test_on_windows_daphne_turns_connections_away_and_those_at_tables_play_on(tmp_path):
    command = thirdcard_after(_AS_ON_WINDOWS)
    env = {"THIRDCARD_SERVER": "daphne", "THIRDCARD_METRICS_TOKEN": "token"}
    with Server(tmp_path, command, env=env) as server:
        ada = Guest(server).sit("tie-max")
        with ExitStack() as crowd:
            for _ in range(600):
                crowd.enter_context(socket.create_connection(("127.0.0.1", server.port)))
            eventually(lambda: "is turning more away" in server.log)
            ada.bet(banker=500)

        def turned_away():
            try:
                return metric(server, 'thirdcard_sockets_dropped_total{reason="server_full"}')
            except ConnectionError:  # The crowd's places are not free yet.
                return 0

        assert eventually(turned_away)
        close_sockets()
