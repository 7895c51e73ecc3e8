"""The lobby, the tables' pages and private tables."""

from django.test import Client

from tables.live import state
from tables.live.opening import DEFAULT_TABLES, open_default_tables
from tables.lobby import private
from tables.models import Table
from tests.support.browsing import join
from tests.support.tables import open_stacked

MARKUP = "</script><img src=x>\"'Ада"


def slugs(client):
    return [table["slug"] for table in client.get("/").context["tables"]]


def test_anyone_may_see_the_lobby_and_watch_each_table(client):
    open_default_tables()
    lobby = client.get("/").text
    for slug, name, _, _ in DEFAULT_TABLES:
        assert f"/tables/{slug}/" in lobby
        assert name in client.get(f"/tables/{slug}/").text


def test_a_table_that_does_not_exist_is_not_found(client):
    for page in ("", "shoes/", "shoes/1.txt", "rounds/1/"):
        assert client.get(f"/tables/nowhere/{page}").status_code == 404


def test_the_lobby_is_sent_again_only_when_it_has_changed(client, pit, table):
    seen = {"seen": client.get("/").context["stamp"]}
    assert client.get("/", seen).status_code == 204
    pit.play(table, pit.seated(table), banker=500)
    [listed] = client.get("/", seen).context["tables"]
    assert (listed["free_seats"], listed["roads"]["big_road"]) == ([2, 3, 5, 6, 7], ["B"])


def test_a_bots_seat_counts_as_free(client, pit, table):
    pit.do(table, pit.seated(table), "bots", count=5)
    assert client.get("/").context["tables"][0]["free_seats"] == [2, 3, 5, 6, 7]


def test_a_tables_rules_are_written_from_its_own_settings(client):
    open_stacked("single", "high-tie", {"decks": 1, "paytable": "v1-additional", "max_hands": 2})
    page = client.get("/tables/single/").text
    for words in ("The shoe holds 1 deck.", "up to 2 hands", "Reconstructed paytable"):
        assert words in page


def test_a_name_is_text_on_every_page(client, pit, table):
    player = join(client, MARKUP)
    own = Table.objects.get(slug=client.post("/private/", {"like": "world"}).url.split("/")[2])
    pit.do(own, player, "sit", seat=1)
    pit.do(own, player, "chat", text=MARKUP)
    pit.play(own, player, banker=500)
    pages = [f"/tables/{own.slug}/{page}" for page in ("", "rounds/1/", "shoes/")]
    for path in ("/", "/me/", "/sign-up/", *pages):
        page = client.get(path).text
        assert ("Ада" in page, "<img src=x>" in page) == (True, False), path
    assert "<img src=x>" not in Client().post("/join/", {"name": MARKUP * 2}).text


def test_pages_may_load_nothing_from_another_site(client):
    assert "default-src 'self'" in client.get("/").headers["Content-Security-Policy"]


def test_a_private_table_copies_its_model_and_is_listed_only_for_its_host(client, table):
    address = client.post("/private/", {"like": "world", "name": "Ada"}).url
    own, friend = Table.objects.get(host__name="Ada"), Client()
    assert (address, own.name) == (f"/tables/{own.slug}/", "Ada’s table")
    assert state.load(own).rules == state.load(table).rules
    assert state.load(own).shoe.cards != state.load(table).shoe.cards
    join(friend, "Ben")
    assert (slugs(client), slugs(friend), slugs(Client())) == (
        ["world", own.slug],
        ["world"],
        ["world"],
    )
    assert own.slug not in client.get("/api/v1/tables").text
    assert friend.get(address).status_code == 200


def test_a_host_has_only_so_many_private_tables(client, table, ada, monkeypatch):
    monkeypatch.setattr(private, "MOST_TABLES", 1)
    answers = [client.post("/private/", {"like": "world"}) for _ in range(2)]
    assert [answer.status_code for answer in answers] == [302, 400]
    assert "Use one from the lobby." in answers[1].text


def test_a_private_table_needs_a_model_and_a_host(client, table):
    assert client.post("/private/", {"like": "no\0where", "name": "Ada"}).status_code == 404
    assert client.post("/private/", {"like": "world"}).status_code == 400
    assert Table.objects.count() == 1
