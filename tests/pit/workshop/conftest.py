import pytest
from django.contrib.auth.models import User
from django.test import Client

from tables.models import Player
from tests.support.browsing import enrol


@pytest.fixture
def operator(db):
    """`operator("Olive")` is the browser of a new operator, made without the writer."""

    def sign_in(name):
        client, user = Client(), User.objects.create(username=name)
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        Player.objects.filter(pk=enrol(client, name).pk).update(user=user, operator=True)
        return client

    return sign_in


@pytest.fixture
def olive(operator):
    return operator("Olive")
