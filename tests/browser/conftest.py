import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium
from tests.browser.visitor import Visitor
from tests.support.server import FULL_PRIORITY, Server, thirdcard_after

# Only so that a hung test ends.
expect.set_options(timeout=30_000)

#: Seeds a server's drills, lessons and shuffles. Its tokens stay random, because `secrets` has
#: already taken the real generator.
_SEEDED = "import random, secrets; random.SystemRandom = lambda: random.Random(1)"
SEEDED_THIRDCARD = thirdcard_after(_SEEDED, FULL_PRIORITY)


def pytest_itemcollected(item):
    """Mark each browser test as slow, unless it is one of the few that are marked quick."""
    if not item.get_closest_marker("quick"):
        item.add_marker(pytest.mark.slow)


class Unhurried(Server):
    """A server at whose tables no clock runs out under a test, however slow the machine."""

    def open_tables(self, tables):
        clocks = {f"{clock}_seconds": 600 for clock in ("betting", "decision", "stall")}
        super().open_tables([clocks | table for table in tables])


@pytest.fixture(scope="session")
def browser():
    if not chromium.find():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(chromium.MISSING)
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    """One server for all. Each test opens a table of its own, and the books balance at the end."""
    with Unhurried(tmp_path_factory.mktemp("site"), SEEDED_THIRDCARD) as server:
        yield server
        audit = server.run("audit")
        assert audit.returncode == 0, audit.stdout + audit.stderr
        assert "Traceback" not in server.log, server.log


@pytest.fixture
def visit(browser, server):
    """`visit("Ann")` is a new browser with a bankroll, and `visit()` a stranger's."""
    visitors = []

    def arrive(name=None, screen="desktop", **options):
        visitors.append(Visitor(browser, server.url, screen, **options))
        return visitors[-1].join(name) if name else visitors[-1]

    yield arrive
    for visitor in visitors:
        visitor.context.close()
    assert [fault for visitor in visitors for fault in visitor.faults] == []
