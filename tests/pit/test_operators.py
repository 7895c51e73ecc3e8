"""Becoming an operator, and ceasing to be one."""

import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from tables.models import Action, Invitation, Player
from tables.pit import invitations
from tests.support.browsing import join
from tests.support.operators import PASSWORD, make_operator, sign_in

pytestmark = pytest.mark.usefixtures("pit")


def accept(client, link, username):
    return client.post(link, {"username": username, "password1": PASSWORD, "password2": PASSWORD})


def in_the_pit(client):
    return "The floor" in client.get("/pit/").text


def test_the_first_run_link_works_once_and_no_other_is_printed_afterwards(client):
    first, second = invitations.first_link(), invitations.first_link()
    assert first.split("/")[-2] not in str(list(Invitation.objects.values()))
    assert accept(client, first, "olive").url == "/pit/"
    assert in_the_pit(client)
    for link in first, second, "/pit/welcome/guess/":
        assert accept(Client(), link, "mallory").status_code == 404
    assert invitations.first_link() is None


def test_a_weak_password_does_not_spend_the_link(client):
    link = invitations.first_link()
    weak = client.post(link, {"username": "olive", "password1": "12345", "password2": "12345"})
    assert "too short" in weak.text
    assert accept(client, link, "olive").status_code == 302


def test_a_guests_token_never_becomes_an_operators(client):
    guest = join(client, "Ada")
    accept(client, invitations.first_link(), "olive")
    assert Player.objects.get(operator=True) != guest


def test_an_operator_invites_another_for_a_week(olive, client):
    links = [
        re.search(r"/pit/welcome/[\w-]+/", client.post("/pit/operators/").text)[0] for _ in "ab"
    ]
    accept(other := Client(), links[0], "pat")
    assert in_the_pit(other)
    assert Action.objects.latest("pk").why == "Invited by Olive"
    Invitation.objects.update(created=timezone.now() - timedelta(days=8))
    assert accept(Client(), links[1], "quinn").status_code == 404


def test_a_dismissed_operator_is_out_and_so_are_their_invitations(olive, client):
    sign_in(other := Client(), pat := make_operator("Pat"))
    link = invitations.invite(pat)
    client.post(f"/pit/operators/{pat.pk}/dismiss/", {"why": "Left the school"})
    assert not in_the_pit(other)
    assert accept(Client(), link, "quinn").status_code == 404
    assert client.post(f"/pit/operators/{olive.pk}/dismiss/").status_code == 400
    assert in_the_pit(client)


def test_a_change_of_password_ends_an_operators_sessions(olive, client):
    olive.user.set_password("something else")
    olive.user.save()
    assert not in_the_pit(client)
