import pytest

from tables.live import inputs
from tables.live.write.writer import writer
from tests.support.browsing import enrol, join
from tests.support.pit import Pit


@pytest.fixture
def ada(db, client):
    return enrol(client, "Ada")


@pytest.fixture
def pit(transactional_db):
    pit = Pit()
    pit.now = inputs.now()
    yield pit
    writer.stop()


@pytest.fixture
def dee(pit, client):
    return join(client, "Dee")
