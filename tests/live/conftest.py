from itertools import count

import pytest

from tests.support.clients import close_sockets
from tests.support.hands import BANKER_WINS, blackjack
from tests.support.pit import Pit
from tests.support.server import Server

#: So long that no clock runs out under a test, however slow the machine.
UNHURRIED = {"betting_seconds": 3600, "decision_seconds": 3600, "hold_seconds": 3600}
_BACCARAT = {"game": "baccarat-world", "cards": BANKER_WINS * 8} | UNHURRIED
_TABLES = [
    *(_BACCARAT | {"slug": f"world-{number}"} for number in range(40)),
    _BACCARAT | {"slug": "short-clock", "betting_seconds": 1},
    _BACCARAT | {"slug": "short-hold", "hold_seconds": 1},
    _BACCARAT | {"slug": "fast", "pace": "fast"},
    _BACCARAT | {"slug": "bots", "bots": 5},
    _BACCARAT | {"slug": "high-limit", "rules": {"max_bet": 500_000}},
    _BACCARAT | {"slug": "high-limit-2", "rules": {"max_bet": 500_000}},
    _BACCARAT | {"slug": "all-in", "rules": {"max_bet": 500_000}},
    {"slug": "hit", "game": "high-tie", "cards": blackjack("2S 3D", dealer="KH 7C", draws="4S")}
    | UNHURRIED,
    {"slug": "double", "game": "high-tie", "cards": blackjack("6S 5D", dealer="KH 7C")}
    | {"rules": {"max_bet": 500_000}}
    | UNHURRIED,
]
_unused = count()


@pytest.fixture(scope="package")
def shared_server(tmp_path_factory):
    """One server for this folder. At the end it must have logged nothing, and pass its audit."""
    with Server(tmp_path_factory.mktemp("data")) as server:
        server.open_tables(_TABLES)
        yield server
        audit = server.run("audit")
        assert audit.returncode == 0, audit.stdout
        assert server.log == ""


@pytest.fixture
def server(shared_server):
    yield shared_server
    close_sockets()


@pytest.fixture
def own_server(tmp_path):
    """A server of the test's own, which it may stop."""
    with Server(tmp_path) as server:
        yield server
        close_sockets()
        assert server.log == ""


@pytest.fixture
def world():
    """The slug of an untouched Baccarat World table, at which Banker wins every hand."""
    return f"world-{next(_unused)}"


@pytest.fixture
def pit(db):
    return Pit()
