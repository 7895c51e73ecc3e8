import pytest
from django.test import Client

from tables.models import Player
from tables.web import guests
from tests.support.browsing import join


def new_guest(client, body):
    return client.post("/api/v1/guests", body, "application/json")


def bearer(token):
    return Client(headers={"Authorization": f"Bearer {token}"}, enforce_csrf_checks=True)


def test_tables_are_listed_with_their_rules_and_free_seats(client, pit, table):
    pit.seated(table, seat=2)
    [listed] = client.get("/api/v1/tables").json()
    assert (listed["slug"], listed["name"], listed["game"]) == ("world", "World", "baccarat-world")
    assert (listed["free_seats"], listed["rules"]["min_bet"]) == ([1, 3, 5, 6, 7], 500)


def test_a_guest_gets_a_token_and_five_thousand_dollars_and_names_need_not_be_unique(client):
    tokens = {new_guest(client, {"name": " Ada  L "}).json()["token"] for _ in range(2)}
    first, second = (bearer(token).get("/api/v1/me").json() for token in tokens)
    assert first.pop("id") != second.pop("id")
    assert first == second == {"name": "Ada L", "bankroll": 500_000, "in_play": 0}
    assert not Player.objects.filter(token_hash__in=tokens).exists()


def test_a_guest_without_a_usable_name_is_refused_with_the_reason(client):
    bodies = ['{"name": " "}', f'{{"name": "{"x" * 41}"}}', '{"name": "a\\u0000"}', '{"name": 5}']
    bodies += ['{"name": "\\ud800"}', "{}", "", "[]", "{", b"\xff", "[" * 100_000]
    for body in bodies:
        answer = new_guest(client, body)
        assert answer.status_code in (400, 422), body
        assert set(answer.json()) == {"code", "message"}
    assert not Player.objects.exists()


def test_guests_from_one_address_are_limited_but_a_school_fits(client, monkeypatch):
    assert guests.MOST_GUESTS >= 500
    monkeypatch.setattr(guests, "MOST_GUESTS", 2)
    assert [new_guest(client, {"name": "Ada"}).status_code for _ in range(3)] == [200, 200, 429]
    assert new_guest(Client(REMOTE_ADDR="192.0.2.1"), {"name": "Ben"}).status_code == 200


@pytest.mark.parametrize("route", ["me", "me/wagers"])
def test_a_stranger_is_told_how_to_sign_in(client, route):
    for stranger in (client, bearer("wrong"), bearer("")):
        answer = stranger.get(f"/api/v1/{route}")
        assert (answer.status_code, answer.json()["code"]) == (401, "not_signed_in")


def test_nobody_can_sign_in_as_a_bot(pit, table):
    pit.do(table, pit.seated(table), "bots", count=1)
    assert bearer(Player.objects.get(bot=True).token_hash).get("/api/v1/me").status_code == 401


def test_a_players_own_wagers_are_listed_newest_first_with_no_net_while_open(pit, table):
    ada = pit.seated(table, "Ada", 3, tie=500)
    pit.do(table, ada, "remove", spot="tie")
    pit.play(table, ada, player=500, banker=1000, world_banker=100)
    pit.seated(table, "Ben", 5, tie=500)
    api = bearer("Ada")
    wagers = api.get("/api/v1/me/wagers").json()
    assert [(item["spot"], item["net"]) for item in wagers["items"]] == [
        ("world_banker", None),
        ("banker", 950),
        ("player", -500),
    ]
    banker = {"table": "world", "round": 1, "closed_round": 1, "seat": 3, "spot": "banker"}
    assert api.get("/api/v1/me/wagers?limit=1&offset=1").json() == {
        "count": 3,
        "items": [banker | {"amount": 1000, "net": 950}],
    }
    assert api.get(f"/api/v1/me/wagers?limit={10**30}").json() == wagers
    assert api.get("/api/v1/me").json()["in_play"] == 100


def test_a_page_of_wagers_that_makes_no_sense_is_refused(pit):
    pit.guest("Ada")
    for query in ("limit=-1", "limit=ten", "offset=-1", "offset=1.5", f"offset={10**30}"):
        answer = bearer("Ada").get(f"/api/v1/me/wagers?{query}")
        assert answer.status_code == 422
        assert answer.json()["message"].startswith(query.partition("=")[0])


def test_a_top_up_is_for_the_broke_only(pit, table):
    ada = pit.seated(table, "Ada")
    refused = bearer("Ada").post("/api/v1/me/top-up")
    assert (refused.status_code, refused.json()["code"]) == (409, "not_broke")
    pit.play(table, ada, player=500_000)
    assert bearer("Ada").post("/api/v1/me/top-up").json()["bankroll"] == 500_000


def test_a_browsers_post_needs_its_csrf_token(client):
    join(client, "Ada")
    browser = Client(enforce_csrf_checks=True)
    browser.cookies = client.cookies
    browser.cookies["thirdcard_csrf"] = token = "t" * 32
    assert browser.post("/api/v1/me/top-up").status_code == 403
    assert browser.post("/api/v1/me/top-up", headers={"X-CSRFToken": token}).status_code == 409


def test_the_chat_of_a_table_that_does_not_exist_is_not_found(client):
    answer = client.get("/api/v1/tables/nowhere/chat")
    assert (answer.status_code, answer.json()["code"]) == (404, "not_found")


def test_the_api_describes_itself_with_nothing_from_another_site(client):
    assert "/api/v1/me/wagers" in client.get("/api/v1/openapi.json").json()["paths"]
    page = client.get("/api/v1/docs")
    assert (page.status_code, 'src="http' in page.text) == (200, False)
