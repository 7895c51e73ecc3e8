"""What holds for every test: chance repeats itself from run to run, and set-up is cheap."""

import gc
import os
from random import Random, SystemRandom

import pytest
from django.contrib.contenttypes.management import create_contenttypes
from django.db.models.signals import post_migrate
from hypothesis.internal.conjecture import providers


@pytest.fixture(autouse=True)
def seeded_system_random(request, monkeypatch):
    """Seed this process's shuffles, drills, lessons, codes and tokens from the test's own id.

    Set TEST_SEED to try other draws. A server in a process of its own is not affected.
    """
    source = Random(request.node.nodeid + os.environ.get("TEST_SEED", ""))
    for method in "random", "getrandbits", "randbytes":
        monkeypatch.setattr(SystemRandom, method, getattr(source, method))


@pytest.fixture(autouse=True, scope="session")
def repeatable_hypothesis():
    """Stop Hypothesis from taking examples from the constants in the site's imported modules.

    Which modules those are depends on which tests ran earlier in the same worker, so even a test
    with a fixed seed would get different examples from run to run.
    """
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(providers, "is_local_module_file", lambda path: False)
        yield


def pytest_sessionstart():
    """Spare each emptying of the database the making of permissions, which the site never uses."""
    post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")
    post_migrate.disconnect(create_contenttypes)


def pytest_collection_finish():
    """Keep the garbage collector from walking all that has been imported, again and again."""
    gc.freeze()
