import pytest
from django.core.cache import cache

from tables.live import inputs
from tables.live.write.writer import writer
from tests.support.operators import make_operator, sign_in
from tests.support.pit import Pit


@pytest.fixture
def floor(transactional_db):
    """The write path, at the real time: the pit's pages write through the writer's own thread."""
    pit = Pit()
    pit.now = inputs.now()
    yield pit
    writer.stop()
    cache.clear()


@pytest.fixture
def olive(floor, client):
    """The operator whose browser `client` is."""
    operator = make_operator()
    sign_in(client, operator)
    return operator
