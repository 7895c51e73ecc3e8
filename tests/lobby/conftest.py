import pytest
from django.core.cache import cache

from tables.live.write.writer import writer
from tests.support.browsing import join
from tests.support.hands import BANKER_WINS
from tests.support.pit import Pit
from tests.support.tables import open_stacked


@pytest.fixture(autouse=True)
def pit(transactional_db):
    """Views write through the writer's thread, which must see what a test has committed."""
    cache.clear()  # It counts guests, whichever test admitted them.
    yield Pit()
    writer.stop()


@pytest.fixture
def table():
    return open_stacked("world", "baccarat-world", {"max_bet": 500_000}, BANKER_WINS * 30)


@pytest.fixture
def ada(client):
    """The player whose browser `client` is."""
    return join(client, "Ada")
