"""Names are found and compared in any letter case, whatever the alphabet and the database."""

import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client

from tables.pit.classes import enrolling, results
from tables.pit.files.roster import Trainee
from tests.lobby.test_accounts import sign_up
from tests.support.browsing import join


def test_a_search_finds_names_and_usernames_in_any_case(pit, client, olive):
    for name in "Élise", "Ада", "Strauß", "İpek", "100%":
        player = pit.guest(name)
    player.user = User.objects.create(username="Øystein")
    player.save()
    wanted = {
        "élise": ["Élise"],
        "e\N{COMBINING ACUTE ACCENT}LI": ["Élise"],
        "аДА": ["Ада"],
        "STRAUSS": ["Strauß"],
        "ipek": ["İpek"],
        "øy": ["100%"],
        "%": ["100%"],
        "li": ["Élise", "Olive"],
        "nobody": [],
    }
    pages = {one: client.get("/pit/players/", {"name": one}).context["page"] for one in wanted}
    assert {one: [row.name for row in page] for one, page in pages.items()} == wanted


def test_a_username_or_a_classs_name_is_taken_in_every_case(client, olive):
    User.objects.create(username="Élise")
    browser = Client()
    join(browser, "Élise")
    assert "already exists" in sign_up(browser, "élise").text
    enrolling.name_class(olive, "Été")
    typed = "e\N{COMBINING ACUTE ACCENT}TÉ"
    assert "already a class" in client.post("/pit/classes/", {"name": typed}).text


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL sorts by its own locale.")
def test_a_class_is_listed_alphabetically(olive):
    klass, names = enrolling.name_class(olive, "Spring"), ["dee", "Élise", "émile", "Eva", "Zoe"]
    enrolling.enrol(olive, klass, [Trainee(2, name, "") for name in reversed(names)])
    assert [row.name for row in results.in_order(klass)] == names
