import pytest
from django.core.cache import cache

from tables.live import inputs
from tables.live.write.writer import writer
from tests.support.operators import make_operator, sign_in
from tests.support.pit import Pit


@pytest.fixture
def pit(transactional_db):
    """A `Pit` set to the real time, because the pit's pages write through the real writer."""
    pit = Pit()
    pit.now = inputs.now()
    yield pit
    writer.stop()
    cache.clear()


@pytest.fixture
def olive(pit, client):
    """The operator whose browser `client` is."""
    operator = make_operator()
    sign_in(client, operator)
    return operator
