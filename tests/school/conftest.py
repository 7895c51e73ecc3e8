import pytest

from tests.support.browsing import enrol


@pytest.fixture
def ada(db, client):
    return enrol(client, "Ada")
