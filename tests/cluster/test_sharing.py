"""Two servers, one table."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from redis import Redis
from websockets.exceptions import ConnectionClosed

from tests.cluster.link import Link
from tests.cluster.site import running
from tests.support.clients import Guest, Socket, close_sockets, eventually, fetch, metric
from tests.support.hands import BANKER_WINS, blackjack
from tests.support.house import BANKROLL
from tests.support.server import Server
from tests.support.services import Postgres, sql

UNHURRIED = {"betting_seconds": 3600, "decision_seconds": 3600, "hold_seconds": 3600}
WORLD = {"game": "baccarat-world", "cards": BANKER_WINS * 8, "rules": {"max_bet": BANKROLL}}
HOLE = "QD"


@pytest.fixture(scope="module")
def site(tmp_path_factory, postgres, redis):
    # A busy machine can hold a server up between its commit and its publishing, for longer than
    # the other would usually wait for that frame.
    env = {"OVERTAKING_SECONDS": "20"}
    with running(tmp_path_factory.mktemp("two"), postgres, redis, env) as site:
        slugs = ("round", "race", "left", "right", "tabs", "join", "no-redis", "bankroll")
        tables = [WORLD | {"slug": slug} for slug in slugs]
        tables.append(WORLD | {"slug": "school", "training": True})
        cards = blackjack("2S 3D", dealer=f"7H {HOLE}")
        tables.append({"slug": "hole", "game": "high-tie", "cards": cards})
        site.servers[0].open_tables([table | UNHURRIED for table in tables])
        yield site
        close_sockets()
        assert site.servers[0].run("audit").returncode == 0
        assert not any("Traceback" in server.log for server in site.servers)


@pytest.fixture
def one(site):
    for server in site.servers:
        eventually(lambda server=server: metric(server, "thirdcard_relay_up"))
    return site.servers[0]


@pytest.fixture
def other(site):
    return site.servers[1]


def test_servers_that_start_together_open_the_first_tables_once(one, other):
    listed = [json.loads(fetch(server, "/api/v1/tables")[1]) for server in (one, other)]
    assert listed[0] == listed[1]
    assert [table["slug"] for table in listed[0]].count("tie-max") == 1


def test_players_on_two_servers_see_one_round(one, other):
    ada, ben = Guest(one), Guest(other)
    sockets = [ada.sit("round", 1, banker=1000), ben.sit("round", 2, player=500)]
    for socket in sockets:
        socket.do("ready")
    for socket in sockets:
        socket.until(lambda view: view["round"] == 2)
        assert [event["card"] for event in socket.events("card_dealt")] == BANKER_WINS.split()
        assert [event["net"] for event in socket.events("wager_settled")] == [-500, 950]
    assert (ada.chips, ben.chips) == ((BANKROLL + 950, 0), (BANKROLL - 500, 0))


def test_when_commits_on_two_servers_cross_each_event_still_comes_once_in_order(one, other):
    def raise_again_and_again(socket):
        for amount in range(500, 4500, 100):
            socket.bet(banker=amount)

    sockets = [Guest(one).sit("race", 1), Guest(other).sit("race", 2)]
    with ThreadPoolExecutor() as threads:
        list(threads.map(raise_again_and_again, sockets))
    for socket in sockets:
        socket.until(lambda view: [wager["amount"] for wager in view["wagers"]] == [4400] * 2)
    assert len(sockets[0].events("wager_placed")) == 80
    assert sockets[0].events("wager_placed") == sockets[1].events("wager_placed")


def test_one_bankroll_cannot_be_spent_on_both_servers(one, other):
    ada = Guest(one)
    sockets = [ada.connect("left"), ada.connect("right", through=other)]
    for socket in sockets:
        socket.do("sit", seat=1)
    for socket in sockets:
        socket.send("bet", spot="banker", amount=300_000)
    assert sorted(s.answer().get("code", "ack") for s in sockets) == ["ack", "not_enough_chips"]


def test_a_bankroll_that_moves_on_one_server_is_told_on_the_other(one, other):
    ada = Guest(one)
    tab = ada.connect("tie-max", "?bankroll=1", through=other)
    assert tab.next("bankroll")["bankroll"] == BANKROLL
    ada.sit("bankroll", banker=700)
    assert tab.next("bankroll") == {"type": "bankroll", "bankroll": BANKROLL - 700, "in_play": 700}


def test_a_player_with_a_tab_on_another_server_is_never_shown_as_away(site, one, other):
    ada, watcher = Guest(one), Socket(other, "tabs")
    kept = ada.connect("tabs", through=other)
    ada.sit("tabs").close()
    count = "SELECT count(*) FROM tables_presence WHERE player_id = %s"
    eventually(lambda: sql(site.database_url, count, ada.get("me")["id"]) == [(1,)])
    kept.bet(banker=500)
    watcher.until(lambda view: view["wagers"])
    assert not any(s["held_until"] for frame in watcher.frames for s in frame["view"]["seats"])
    kept.close()
    watcher.until(lambda view: view["seats"][0]["held_until"])


def test_a_server_that_joins_disturbs_nobody_and_one_that_dies_only_its_own(one, tmp_path):
    ada = Guest(one).sit("join", 1, banker=500)
    version = ada.frames[-1]["version"]
    with Server(tmp_path, env=one.env) as third:
        assert Socket(third, "join").frames[0]["version"] == version
        Guest(third).sit("join", 2)
    view = ada.until(lambda view: view["seats"][-1]["held_until"])
    assert [bool(seat["held_until"]) for seat in view["seats"]] == [False, True]


def test_coaching_crosses_servers_but_neither_it_nor_a_hidden_card_enters_redis(site, one, other):
    with Redis.from_url(site.redis.url).pubsub() as tap:
        tap.psubscribe("*")
        assert tap.get_message(timeout=30)["type"] == "psubscribe"
        dee = Guest(one)
        far, near = dee.connect("school", through=other), dee.connect("school")
        near.do("take_dealer_place", level="guided")
        assert far.next("coaching")["advice"]["next"] == {"step": "close_betting"}
        near.do("dealer", step="close_betting")
        advice = far.next("coaching")["advice"]
        assert advice["next"] == {"step": "deal", "to": "player"}
        Guest(one).sit("hole", main=500).do("ready")
        heard = b""
        while b'"7H"' not in heard:
            heard += tap.get_message(timeout=30)["data"]
    assert b'"dealer_changed"' in heard
    assert not [s for s in (f'"{HOLE}"', '"next"', advice["why"]) if s.encode() in heard]


def test_a_token_revoked_on_one_server_closes_its_socket_on_the_other(one, other):
    ada = Guest(one)
    socket = ada.connect("tie-max", through=other)
    assert fetch(one, "/api/v1/me/token/revoke", "", ada.headers)[0] == 204
    with pytest.raises(ConnectionClosed, match="4401"):
        socket.until(lambda _: False)


def test_guests_are_counted_across_servers(site, one, other):
    with Redis.from_url(site.redis.url) as redis:
        redis.flushall()
        Guest(one)
        [key] = redis.keys("*guests*")
        redis.set(key, 1999)
        statuses = [fetch(s, "/api/v1/guests", '{"name": "Ada"}')[0] for s in (one, other)]
        redis.delete(key)
    assert statuses == [200, 429]


@pytest.mark.slow
def test_another_site_on_the_same_redis_and_database_name_is_not_heard(site, one, tmp_path):
    with Postgres() as elsewhere:
        name = site.database_url.rpartition("/")[2]
        sql(elsewhere.url(), f"CREATE DATABASE {name}")
        env = one.env | {"DATABASE_URL": elsewhere.url(name), "THIRDCARD_DATA_DIR": str(tmp_path)}
        with Server(tmp_path, env=env) as stranger, Redis.from_url(site.redis.url) as redis:
            eventually(lambda: metric(stranger, "thirdcard_relay_up"))
            redis.flushall()
            watcher, talker = Socket(one, "lucky-8"), Guest(stranger).connect("lucky-8")
            with redis.pubsub() as tap:
                tap.psubscribe("*")
                assert tap.get_message(timeout=30)["type"] == "psubscribe"
                talker.do("chat", text="Theirs")
                while b"Theirs" not in tap.get_message(timeout=30)["data"]:
                    continue
            # From this site's other server, so that it comes through Redis, and after theirs.
            Guest(site.servers[1]).connect("lucky-8").do("chat", text="Ours")
            while not watcher.events("said"):
                watcher.next("table")
            assert [event["text"] for event in watcher.events("said")] == ["Ours"]
            assert [redis.get(key) for key in redis.keys("*guests*")] == [b"1", b"1"]


@pytest.mark.slow
def test_a_server_that_alone_has_lost_the_database_sends_its_players_away(site, one, tmp_path):
    with ExitStack() as network:
        link = network.enter_context(Link(site.postgres.port))
        url = site.database_url.replace(f":{site.postgres.port}/", f":{link.port}/")
        with Server(tmp_path, env=one.env | {"DATABASE_URL": url}) as third:
            watcher = Socket(third, "lucky-8")
            network.close()
            with pytest.raises(ConnectionClosed, match="4503"):
                watcher.next("pong")


def test_with_redis_down_guests_come_and_play_and_the_other_server_catches_up(site, one, other):
    watcher = Socket(other, "no-redis")
    site.redis.stop()
    try:
        Guest(one).sit("no-redis", banker=500).do("ready")
        assert watcher.until(lambda view: view["round"] == 2)["roads"]["bead_plate"] == ["B9"]
        assert fetch(one, "/healthz")[0] == 200
    finally:
        site.redis.start()


@pytest.mark.parametrize(
    ("setting", "reason"),
    [
        ({"REDIS_URL": ""}, "Set REDIS_URL for every one of them."),
        ({"THIRDCARD_SECRET_KEY": ""}, "Give them all the same THIRDCARD_SECRET_KEY."),
    ],
)
def test_a_server_that_could_not_work_with_the_others_is_refused(one, tmp_path, setting, reason):
    done = Server(tmp_path, env=one.env | setting | {"THIRDCARD_DATA_DIR": str(tmp_path)}).run(
        "serve", "--port", 0
    )
    [line] = done.stderr.splitlines()
    assert (done.returncode, line.endswith(reason)) == (1, True)


def test_a_nul_that_postgresql_cannot_look_for_is_no_server_error(one):
    cookie = {"Cookie": 'thirdcard_session="\\000aaaaaaaaaaaa"'}
    assert fetch(one, "/api/v1/me", headers=cookie)[0] == 400


@pytest.mark.slow
def test_health_fails_while_postgresql_is_down_and_pages_come_back_with_it(site, one):
    with ThreadPoolExecutor(8) as threads:  # So that the pool holds several connections.
        list(threads.map(lambda _: Guest(one), range(24)))
        site.postgres.stop()
        try:
            answers = threads.map(lambda path: fetch(one, path)[0], ["/healthz", "/api/v1/tables"])
            assert list(answers) == [503, 503]
        finally:
            site.postgres.start()
    back = time.monotonic()
    eventually(lambda: fetch(one, "/healthz")[0] == 200)
    assert time.monotonic() - back < 10
