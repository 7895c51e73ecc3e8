"""A real server closes the sockets of a session or a token that has ended."""

import re
from http.cookies import SimpleCookie
from urllib.parse import urlencode

import pytest
from websockets.exceptions import ConnectionClosedError

from tests.support.clients import Guest, Socket, fetch

PASSWORD = "three card seven"
CHANGE_PASSWORD = """
import getpass
from django.core.management import call_command
getpass.getpass = lambda prompt: "another one entirely"
call_command("changepassword", "ada")
"""


class Browser:
    def __init__(self, server, name):
        self.server, self.cookies = server, SimpleCookie()
        self.post("/join/", name=name)

    @property
    def headers(self):
        sent = "; ".join(f"{name}={one.value}" for name, one in self.cookies.items())
        return {"Cookie": sent, "Origin": self.server.url}

    def request(self, path, body=None):
        form = {"Content-Type": "application/x-www-form-urlencoded"}
        status, text, headers = fetch(self.server, path, body, self.headers | form)
        for cookie in headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        return status, text

    def post(self, path, **form):
        token = re.search(r'csrfmiddlewaretoken" value="(\w+)', self.request("/sign-in/")[1])[1]
        assert self.request(path, urlencode(form | {"csrfmiddlewaretoken": token}))[0] == 302

    def connect(self, slug, query=""):
        return Socket(self.server, slug, self.headers, query)


def signed_out(socket):
    with pytest.raises(ConnectionClosedError, match="4401"):
        socket.until(lambda _: False)


def test_sockets_close_with_what_opened_them_and_no_others_do(server, world):
    ada, ben, program = Browser(server, "Ada"), Browser(server, "Ben"), Guest(server)
    adas, bens, programs = (one.connect(world) for one in (ada, ben, program))
    bystander, watcher = Guest(server).connect(world), Socket(server, world)
    ada.post("/sign-up/", username="ada", password1=PASSWORD, password2=PASSWORD)
    ben.post("/sign-out/")
    signed_out(bens)
    assert fetch(server, "/api/v1/me/token/revoke", "", program.headers)[0] == 204
    signed_out(programs)
    adas.do("chat", text="Signing up did not cut me off")
    assert server.run("shell", "-c", CHANGE_PASSWORD).returncode == 0
    signed_out(adas)
    assert ada.connect(world).ask("sit", seat=1) == "not_signed_in"
    bystander.do("chat", text="Still here")
    assert watcher.ask("sit", seat=1) == "not_signed_in"


def test_a_page_reconnects_only_as_its_own_player(server, world):
    shared = Browser(server, "Cy")
    own = "?player=" + re.search(r'data-player="(\d+)', shared.request(f"/tables/{world}/")[1])[1]
    shared.connect(world, own).do("chat", text="Mine")
    shared.post("/sign-out/")
    with pytest.raises(ConnectionClosedError, match="4401"):
        shared.connect(world, own)
    shared.post("/join/", name="Di")
    with pytest.raises(ConnectionClosedError, match="4401"):
        shared.connect(world, own)
