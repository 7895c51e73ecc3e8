"""Runs the tests that use the test database, on a throwaway PostgreSQL. Arguments go to pytest."""

import os
import subprocess
import sys

from tests.support import services


def pytest_collection_modifyitems(config, items):
    """This module is also the pytest plugin that chooses them."""

    def uses_database(item):
        fixtures = {"db", "transactional_db"}.intersection(item.fixturenames)
        return fixtures or item.get_closest_marker("django_db")

    config.hook.pytest_deselected(items=[item for item in items if not uses_database(item)])
    items[:] = filter(uses_database, items)


def main():
    if why := services.missing("postgres"):
        print(f"SKIPPED: the database tests on PostgreSQL. {why}")
        return 1 if os.environ.get("CI") else 0
    with services.Postgres("-c", "fsync=off") as postgres:
        pytest = [sys.executable, "-m", "pytest", "-p", "tests.on_postgres", *sys.argv[1:]]
        return subprocess.call(pytest, env=os.environ | {"TEST_DATABASE_URL": postgres.url()})


if __name__ == "__main__":
    sys.exit(main())
