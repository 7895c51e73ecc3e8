import os

import pytest

from tests.support import services


def require(*programs):
    if why := services.missing(*programs):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(why)


@pytest.fixture(scope="package")
def postgres():
    require("postgres")
    with services.Postgres() as service:
        yield service


@pytest.fixture(scope="package")
def redis():
    require("redis-server")
    with services.Redis() as service:
        yield service
