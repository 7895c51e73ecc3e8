"""Every route and every socket command, as a stranger, a player, a trainee and an operator.

Both lists are read from the code, so that a new route or command fails here until it is placed.
"""

import html
import re
from typing import get_args

import pytest
from django.apps import apps
from django.db import connection
from django.test import Client
from django.urls import URLResolver, get_resolver
from websockets.exceptions import ConnectionClosedError

from tables import models
from tables.games.actions.player_commands import Command
from tables.games.catalog import read_rules
from tables.pit import house_games, invitations
from tables.pit.classes import enrolling
from tables.pit.files.roster import Trainee
from tables.school.classes import joining
from tests.support.browsing import join
from tests.support.clients import Guest, Socket, close_sockets
from tests.support.reference_dealer import pips
from tests.support.server import Server
from tests.support.sheets import sheet
from tests.support.tables import open_stacked

EVERYONE = {"stranger", "player", "trainee", "operator"}
NAMED = EVERYONE - {"stranger"}
#: The first pattern that a route matches says who reaches it. Its table is the trainee's lesson.
REACH = [
    (r"pit/(welcome/.*)?$", EVERYONE),  # A form to sign in, or a link that is its own key.
    (r"pit/", {"operator"}),
    (r"(api/v1/)?tables/<", {"trainee", "operator"}),
    (r"school/(tables|reports)/", {"trainee", "operator"}),
    (r"school/assignments/", {"trainee"}),
    (r"school/progress/chart", EVERYONE),  # It draws only the signed figures in its address.
    (r"school/(progress|.*drills)/|me/|api/v1/me|sign-up/", NAMED),
    (r"school/|odds/|api/v1/(tables|guests|docs|openapi.json)$", EVERYONE),
    (r"(join/|private/|sign-in/|sign-out/|healthz)?$", EVERYONE),
    (r"metrics$|api/v1/$", set()),
]


def routes(patterns=None, stem=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry.url_patterns, stem + str(entry.pattern))
        else:
            yield stem + str(entry.pattern)


@pytest.fixture
def site(pit, olive, client):
    """A browser for each role, and a value for each part of an address."""
    klass = enrolling.name_class(olive, "Spring")
    enrolling.enrol(olive, klass, [Trainee(2, "Dee", "")])
    dee = klass.enrolments.get()
    hand = {"cards": ["KS", "9H", "2D", "KC"], "bets": [[1, "banker", 2000]]}
    lesson = models.StackedLesson.objects.create(
        name="9", author=olive, game="tie-max", rounds=[hand]
    )
    work = klass.assignments.create(
        kind="stacked", name="9", game="tie-max", stacked=lesson, pass_marks={"accuracy": 0}
    )
    house_game = house_games.save(olive, "Ours", read_rules("baccarat", {}))
    models.PublishedSheet.objects.create(
        sheet_id="mine", version=1, text=sheet("banker.pair"), author=olive
    )
    browsers = {"player": Client(), "trainee": Client(), "operator": client}
    join(browsers["player"], "Ann")
    browsers["trainee"].post(joining.link(dee))
    browsers["trainee"].post(f"/school/assignments/{work.pk}/start/")
    table = models.Table.objects.get()
    open_stacked("public", "tie-max")
    pit.do(table, dee.player, "take_dealer_place")
    pit.do(
        table, dee.player, "dealer", step="burn", count=pips(pit.view(table)["shoe"]["turned_up"])
    )
    pit.do(table, dee.player, "dealer", step="close_betting")
    pit.do(table, dee.player, "dealer", step="deal", to="player")
    pit.do(table, dee.player, "hand_over")
    pit.wait(60)
    progress = browsers["trainee"].get("/school/progress/").text
    chart = re.search(r'"/(school/progress/chart[^"]+)', progress)
    return browsers, {
        r"tables/<slug:slug>/(rounds|shoes)/<int:number>": rf"tables/{table.slug}/\1/1",
        r"games/<slug:slug>": f"games/{house_game.slug}",
        r"classes/<int:number>": f"classes/{klass.pk}",
        r"lessons/<int:number>": f"lessons/{lesson.pk}",
        r"assignments/<int:\w+>": f"assignments/{work.pk}",
        r"trainees/<int:which>": f"trainees/{dee.pk}",
        r"players/<int:number>": f"players/{dee.player_id}",
        r"operators/<int:number>": f"operators/{olive.pk}",
        r"welcome/<slug:token>": invitations.invite(olive).strip("/").removeprefix("pit/"),
        r"in/<slug:token>": joining.link(dee).strip("/").removeprefix("school/"),
        r"<slug:sheet_id>/<int:version>": "mine/1",
        r"<slug:sheet_id>": "dragon-7",
        r"<int:lesson>": str(lesson.pk),
        r"<slug:code>": klass.code,
        r"<slug:slug>": table.slug,
        r"<slug:game>": "tie-max",
        r"<slug:drill>": "totals",
        r"school/progress/chart.svg": html.unescape(chart[1]),
    }


def address(route, parts):
    for part, value in parts.items():
        route = re.sub(part, value, route)
    assert "<" not in route, f"Give a value for {route}"
    return f"/{route}"


def turned_away(response):
    door = response.get("Location", "").startswith(("/join/", "/pit/?"))
    door |= response.get("Location") == "/school/"
    return door or response.status_code in (401, 403, 404)


def everything_stored():
    """Every row of the site's own tables. It is read hundreds of times, so not by the ORM."""
    rows = []
    with connection.cursor() as cursor:
        for model in apps.get_app_config("tables").get_models():
            cursor.execute(f"SELECT * FROM {model._meta.db_table}")
            rows.append(cursor.fetchall())
    return rows


def test_each_role_reaches_only_its_own_routes(site):
    browsers, parts = site
    reached, expected = {}, {}
    # Those that end a session, or a thing that other routes need, go last.
    last = "/link/", "/remove/", "sign-out/"
    for route in sorted(routes(), key=lambda route: [route.endswith(end) for end in last[::-1]]):
        expected[route] = next((who for pattern, who in REACH if re.match(pattern, route)), None)
        reached[route] = set()
        browsers["stranger"] = Client()  # Some routes give a stranger a name.
        for role, browser in browsers.items():
            path = address(route, parts)
            response = browser.get(path)
            assert expected[route] is not None, f"Say who reaches {route}"
            if response.status_code == 405 or role not in expected[route]:
                before = everything_stored()
                posted = browser.post(path, {"like": "public", "game": "tie-max"})
                response = posted if response.status_code == 405 else response
                assert role in expected[route] or everything_stored() == before, (role, route)
            assert response.status_code < 500, (role, route)
            if not turned_away(response):
                reached[route].add(role)
    assert reached == expected


COMMANDS = {
    "sit": {"seat": 1},
    "bet": {"spot": "player", "amount": 500},
    "remove": {"spot": "player"},
    "ready": {},
    "act": {"action": "hit"},
    "chat": {"text": "Hello"},
    "bots": {"count": 0},
    "buy_in": {"amount": 100},
    "tip": {"amount": 100},
    "pay_commission": {},
    "leave": {},
    "take_dealer_place": {},
    "hint": {},
    "dealer": {"step": "close_betting"},
    "end_shift": {},
    "hand_over": {},
    "leave_dealer_place": {},
}
SET_UP = """
from tables.models import *
klass = Class.objects.create(name="Spring", code="spring")
Enrolment.objects.create(klass=klass, player=Player.objects.get(name="trainee"))
Player.objects.filter(name="operator").update(operator=True)
Table.objects.filter(slug="class").update(klass=klass)
"""


def test_each_role_gets_only_its_own_from_each_socket_command(tmp_path):
    assert set(COMMANDS) == {kind.__struct_config__.tag for kind in get_args(Command)}
    # There is no hand to play in baccarat. All else is in an order that lets it succeed.
    accepted = dict.fromkeys(COMMANDS, "ack") | {"act": "not_your_turn"}
    accepted |= dict.fromkeys(["buy_in", "tip", "pay_commission", "end_shift"], "no_tray")
    needs_a_place = dict.fromkeys(COMMANDS, "not_seated")
    needs_a_place |= dict.fromkeys(list(COMMANDS)[-5:], "not_dealer")
    needs_a_place |= {"sit": "seat_taken", "take_dealer_place": "place_taken", "chat": "ack"}

    def answers(socket):
        return {name: socket.ask(name, **fields) for name, fields in COMMANDS.items()}

    with Server(tmp_path) as server:
        slugs = "open", "class", "busy"
        server.open_tables([{"slug": slug, "game": "tie-max", "training": True} for slug in slugs])
        guests = {role: Guest(server, role) for role in sorted(NAMED)}
        assert server.run("shell", "-c", SET_UP).returncode == 0
        Guest(server).sit("busy", 1, player=500)
        Guest(server).connect("busy").do("take_dealer_place")

        assert set(answers(Socket(server, "open")).values()) == {"not_signed_in"}
        for guest in guests.values():
            assert answers(guest.connect("open")) == accepted
            # Not even an operator's socket can touch another's seat, wager or deal.
            assert answers(guest.connect("busy")) == needs_a_place
        for role in "trainee", "operator":
            assert answers(guests[role].connect("class")) == accepted
        for headers in None, guests["player"].headers:
            with pytest.raises(ConnectionClosedError, match="4404"):
                Socket(server, "class", headers)
        close_sockets()


def test_outsiders_are_shown_out_of_a_table_that_is_given_to_a_class(tmp_path):
    def shown_out(socket):
        with pytest.raises(ConnectionClosedError, match="4404"):
            socket.until(lambda _: False)

    with Server(tmp_path) as server:
        server.open_tables([{"slug": slug, "game": "tie-max"} for slug in ("class", "open")])
        guests = {role: Guest(server, role) for role in sorted(NAMED)}
        sockets = {role: guest.connect("class") for role, guest in guests.items()}
        stranger, elsewhere = Socket(server, "class"), guests["player"].connect("open")
        sockets["player"].do("sit", seat=1)
        assert server.run("shell", "-c", SET_UP).returncode == 0
        shown_out(stranger)
        shown_out(sockets["player"])
        sockets["trainee"].until(lambda view: view["seats"] and view["seats"][0]["held_until"])
        drop = "from tables.models import Enrolment; Enrolment.objects.all().delete()"
        assert server.run("shell", "-c", drop).returncode == 0
        shown_out(sockets["trainee"])
        for socket in sockets["operator"], elsewhere:
            socket.do("chat", text="Still here")
        close_sockets()
        assert "Traceback" not in server.log
