import pytest
from django.contrib.auth.models import User
from django.test import Client

from tables.models import Player
from tables.web import guests
from tests.support.browsing import join, me

PASSWORD = "three card seven"


def sign_up(client, username="ada", password=PASSWORD):
    form = {"username": username, "password1": password, "password2": password}
    return client.post("/sign-up/", form)


def sign_in(client, username="ada", password=PASSWORD):
    return client.post("/sign-in/", {"username": username, "password": password})


def test_a_visitor_gives_a_name_and_goes_on_to_the_page_they_wanted(client):
    assert client.get("/me/").url == "/join/?next=%2Fme%2F"
    assert client.get("/join/?next=/me/").status_code == 200
    assert client.post("/join/", {"name": "Ada", "next": "/me/"}).url == "/me/"
    assert client.get("/api/v1/me").json()["bankroll"] == 500_000


def test_joining_twice_keeps_the_first_bankroll(client, ada):
    assert join(client, "Ben") == ada


def test_a_name_that_cannot_be_used_is_explained(client):
    answer = client.post("/join/", {"name": "x" * 41})
    assert (answer.status_code, me(client)) == (400, None)
    assert "A name is at most 40 characters." in answer.text


def test_signing_in_never_leads_to_another_site(client, ada):
    for elsewhere in ("https://example.com/", "//example.com", "/\\example.com", "lobby", "/a\nb"):
        assert client.get("/join/", {"next": elsewhere}).url == "/"


def test_a_guest_who_takes_an_account_keeps_the_bankroll_and_history(client, pit, table, ada):
    pit.do(table, ada, "sit", seat=1)
    pit.play(table, ada, banker=1000)
    assert client.get("/sign-up/").status_code == 200
    assert (sign_up(client).status_code, me(client)) == (302, ada.pk)
    client.post("/sign-out/")
    assert me(client) is None
    elsewhere = Client()
    assert (sign_in(elsewhere).status_code, me(elsewhere)) == (302, ada.pk)
    assert elsewhere.get("/api/v1/me").json()["bankroll"] == 500_950
    assert len(elsewhere.get("/me/").context["rounds"]) == 1


@pytest.mark.parametrize(
    ("username", "password", "reason"),
    [
        ("ADA", PASSWORD, "already exists"),
        ("ben", "short", "too short"),
        ("b\0n", PASSWORD, "Null"),
    ],
)
def test_a_taken_username_or_a_weak_password_is_explained(client, ada, username, password, reason):
    sign_up(client)
    ben = Client()
    join(ben, "Ben")
    answer = sign_up(ben, username, password)
    assert (answer.status_code, reason in answer.text) == (400, True)
    assert User.objects.count() == 1


def test_a_player_has_one_account(client, ada):
    sign_up(client)
    sign_up(client, "ada2")
    assert [user.username for user in User.objects.all()] == ["ada"]


def test_signing_in_as_someone_else_changes_the_bankroll_too(client, ada):
    sign_up(client)
    shared = Client()
    join(shared, "Ben")
    sign_up(shared, "ben")
    sign_in(shared, "ada")
    assert me(shared) == ada.pk


def test_guessing_locks_one_username_and_not_the_classroom(client):
    for username in ("ada", "ben"):
        User.objects.create_user(username, password=PASSWORD)
    guesses = [sign_in(client, "ada", "wrong").status_code for _ in range(8)]
    assert guesses == [400] * 7 + [429]
    assert (sign_in(client, "ada").status_code, me(client)) == (429, None)
    assert sign_in(client, "ben").status_code == 302


def test_an_account_made_outside_the_site_gets_one_bankroll(client):
    User.objects.create_user("ada", password=PASSWORD)
    for browser in (client, Client()):
        sign_in(browser)
        assert me(browser) == Player.objects.get().pk


def test_such_an_account_is_told_when_no_more_guests_are_admitted(client, monkeypatch):
    User.objects.create_user("ada", password=PASSWORD)
    monkeypatch.setattr(guests, "MOST_GUESTS", 0)
    answer = sign_in(client)
    assert (answer.status_code, "Too many new guests" in answer.text) == (400, True)


def test_a_form_without_its_csrf_token_is_refused():
    assert Client(enforce_csrf_checks=True).post("/join/", {"name": "Ada"}).status_code == 403
