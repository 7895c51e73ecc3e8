"""What docker-compose.yml runs, as plain processes: its commands, environment and proxy."""

import json
import re
import ssl
import subprocess
from contextlib import ExitStack, closing
from http.client import HTTPSConnection

import pytest
import yaml
from redis import Redis
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from tests.cluster.conftest import require
from tests.cluster.site import running
from tests.support.clients import (
    SCRAPER,
    Guest,
    Socket,
    close_sockets,
    eventually,
    fetch,
    metric,
    open_socket,
)
from tests.support.server import CHECKOUT, PATIENCE, THIRDCARD, Server
from tests.support.services import Proxy, sql

pytestmark = pytest.mark.slow
COMPOSE = yaml.safe_load((CHECKOUT / "docker-compose.yml").read_text())["services"]
SECRETS = {
    "POSTGRES_PASSWORD": "password",
    "THIRDCARD_SECRET_KEY": "0123456789abcdef" * 4,
    "THIRDCARD_METRICS_TOKEN": "token",
}


def environment(service, postgres, redis, **given):
    """The service's, filled in as Compose would, with this machine's addresses."""

    def fill(found):
        values = SECRETS | given
        return values[found[1]] if found[2] == "?" else values.get(found[1], found[3])

    env = COMPOSE[service]["environment"]
    env = {name: re.sub(r"\$\{(\w+):([-?])(.*?)\}", fill, value) for name, value in env.items()}
    env["DATABASE_URL"] = env["DATABASE_URL"].replace("postgres:5432", f"127.0.0.1:{postgres.port}")
    env["REDIS_URL"] = env["REDIS_URL"].replace("redis:6379", f"127.0.0.1:{redis.port}")
    return env


@pytest.fixture(scope="module")
def deploy(tmp_path_factory, postgres, redis):
    require("haproxy")
    sql(postgres.url(), "CREATE DATABASE thirdcard")
    once = Server(tmp_path_factory.mktemp("once"), env=environment("migrate", postgres, redis))
    migrated = once.run(*COMPOSE["migrate"]["command"][1:])
    assert "Applying tables.0001_initial... OK" in migrated.stdout, migrated.stderr

    def start(stack, certificate=None):
        https = {"THIRDCARD_HTTPS": "1"} if certificate else {}
        env = environment("web-1", postgres, redis, **https)
        site = running(tmp_path_factory.mktemp("web"), postgres, redis, env, THIRDCARD)
        servers = stack.enter_context(site).servers
        stack.callback(close_sockets)
        return servers, stack.enter_context(Proxy(*servers, certificate))

    return start


def sockets(server):
    return metric(server, "thirdcard_sockets")


def test_the_proxy_keeps_a_tables_sockets_together_and_moves_them_when_a_server_dies(deploy, redis):
    with ExitStack() as stack:
        servers, proxy = deploy(stack)
        servers[0].open_table("slow", "tie-max", betting_seconds=3600)
        ada = Guest(proxy)
        ada.sit("slow", banker=500)
        for query in ("", "?a", "?b", "?bankroll=1"):
            Socket(proxy, "slow", query=query)
        idle, busy = sorted(servers, key=sockets)
        assert (sockets(idle), sockets(busy)) == (0, 5)
        for table in json.loads(fetch(proxy, "/api/v1/tables")[1]):
            Socket(proxy, table["slug"])
        assert sockets(idle) > 0

        assert [fetch(proxy, p, headers=SCRAPER)[0] for p in ("/metrics", "/%6detrics")] == [
            404
        ] * 2
        fetch(proxy, "/api/v1/guests", '{"name": "Eve"}', {"X-Forwarded-For": "192.0.2.1"})
        with Redis.from_url(redis.url) as counts:
            addresses = {key.rpartition(b":")[2] for key in counts.keys("*guests*")}
        assert addresses == {b"127.0.0.1"}

        health = re.search(r"HEALTHCHECK .* CMD (.*)", (CHECKOUT / "Dockerfile").read_text())[1]
        check = [THIRDCARD[0], *json.loads(health.replace("8000", str(busy.port)))[1:]]
        assert subprocess.run(check, env={}).returncode == 0
        busy.kill()
        assert subprocess.run(check, env={}, capture_output=True).returncode == 1
        eventually(lambda: fetch(proxy, "/healthz")[0] == 200)
        socket = ada.connect("slow")
        socket.bet(banker=600)
        assert [wager["amount"] for wager in socket.view["wagers"]] == [600]


def test_behind_the_proxy_sockets_outlast_an_outage_and_new_ones_are_told_of_it(deploy, postgres):
    with ExitStack() as stack:
        servers, proxy = deploy(stack)
        servers[0].open_table("outage", "tie-max", betting_seconds=3600)
        ada = Guest(proxy).sit("outage")
        postgres.stop()
        try:
            ada.send("bet", spot="banker", amount=500)
            eventually(lambda: "backend 'pages' has no server available" in proxy.log)
            late = open_socket(proxy, "/ws/v1/tables/outage/")
            with pytest.raises(ConnectionClosed, match="4503"):
                late.recv(PATIENCE)
        finally:
            postgres.start()
        assert ada.answer()["type"] == "ack"


def test_behind_https_cookies_are_secure_sockets_work_and_djangos_check_is_clean(deploy, tmp_path):
    pem = tmp_path / "site.pem"
    make = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext".split()  # noqa: SIM905
    make += ["subjectAltName=IP:127.0.0.1", "-keyout", pem, "-out", pem]
    subprocess.run(make, check=True, capture_output=True)
    trust = ssl.create_default_context(cafile=pem)
    with ExitStack() as stack:
        servers, proxy = deploy(stack, pem)
        checked = servers[0].run("check", "--deploy", "--fail-level", "DEBUG")
        assert checked.stdout == "System check identified no issues (0 silenced).\n", checked.stderr
        assert fetch(proxy, "/", headers={"X-Forwarded-Proto": "https"})[0] == 301
        assert fetch(proxy, "/healthz")[0] == 200

        place, token = f"127.0.0.1:{proxy.https_port}", "t" * 32
        form = {"Content-Type": "application/x-www-form-urlencoded", "X-CSRFToken": token}
        form |= {"Cookie": f"thirdcard_csrf={token}", "Origin": f"https://{place}"}
        https = stack.enter_context(closing(HTTPSConnection(place, context=trust)))
        https.request("POST", "/join/", "name=Ada", form)
        headers = https.getresponse().headers
        assert "; Secure" in headers["Set-Cookie"]
        assert "max-age=31536000" in headers["Strict-Transport-Security"]
        cookie = {"Cookie": headers["Set-Cookie"].partition(";")[0], "Origin": f"https://{place}"}
        url = f"wss://{place}/ws/v1/tables/lucky-8/?bankroll=1"
        with connect(url, ssl=trust, additional_headers=cookie, proxy=None) as socket:
            assert [json.loads(socket.recv(30))["type"] for _ in range(2)] == ["table", "bankroll"]
