"""House games and published sheets: from the table's form to the school, odds and reports."""

import re

import pytest
from django.test import Client

from tables.games.catalog import read_rules
from tables.live import state
from tables.lobby import games
from tables.models import Action, Assignment, Class, HouseGame, PublishedSheet, StackedLesson, Table
from tables.pit import house_games
from tables.school.classes import assignments
from tables.school.drills import labels
from tests.pit.test_tables import rules_of, submit
from tests.support.browsing import join
from tests.support.hands import BANKER_WINS
from tests.support.sheets import sheet
from tests.support.tables import open_stacked

OPEN, EDIT = "/pit/open/?game=baccarat&bonus=mine", "/pit/tables/ours/edit/"
NAME, SLUG = "Big <6>", "house-big-6"
BANKER_6 = "banker.wins and banker.total == 6 and banker.count == 3"


@pytest.fixture
def publish(olive):
    def published(pays):
        version = PublishedSheet.objects.count() + 1
        text = sheet(BANKER_6, pays=f'"{pays} to 1"')
        PublishedSheet.objects.create(sheet_id="mine", version=version, text=text, author=olive)

    published(50)
    return published


@pytest.fixture
def ours(client, publish):
    assert submit(client, OPEN, name="Ours", house_game=NAME, min_bet="10", base="ez").url
    return Table.objects.get(slug="ours")


def pay_of(rules):
    return rules.spots["mine"].top_odds


def test_the_form_offers_a_published_sheet_with_its_edge_and_suggests_a_house_game(client, publish):
    page = client.get(OPEN)
    assert 'name="mine.offered" checked' in page.text
    assert page.context["sheets"][0]["edges"] == [("Mine", "15.25%")]
    assert page.context["form"].new_house_game == "Mine Baccarat"
    assert "mine.offered" not in client.get("/pit/open/?game=blackjack").text


def test_a_table_keeps_its_version_until_it_is_edited(client, publish):
    submit(client, OPEN, name="Ours", house_game="")
    publish(55)
    assert (pay_of(rules_of("ours")), HouseGame.objects.count()) == (50, 0)
    assert "This moves <bdi>Mine from version 1 to 2" in client.get(EDIT).text
    submit(client, EDIT, min_bet="10", **{"mine.version": "1"})
    assert (pay_of(rules_of("ours")), rules_of("ours").min_bet) == (50, 1000)
    submit(client, EDIT)
    assert pay_of(rules_of("ours")) == 55
    opened, _, moved = Action.objects.order_by("pk")
    assert opened.new["mine.version"] == 1
    assert moved.what == "Edited a table, moving Mine from version 1 to 2"


def test_a_house_game_is_listed_wherever_the_approved_games_are(client, ours):
    klass = Class.objects.create(name="Spring", code="A")
    for path, link in {
        "/": "/tables/ours/",
        "/school/": f"/school/{SLUG}/",
        "/odds/": f"/odds/{SLUG}/",
        "/pit/": f"?game={SLUG}",
        "/pit/open/": f"?game={SLUG}",
        "/pit/lessons/": f"/pit/lessons/new/{SLUG}/",
        f"/pit/classes/{klass.pk}/": f"/assign/{SLUG}/",
        "/pit/reports/": f'value="{SLUG}"',
        "/pit/tables/ours/": f'href="/odds/{SLUG}/"',
    }.items():
        page = client.get(path).text
        assert (link in page, "Big &lt;6&gt;" in page, NAME in page) == (True, True, False), path
    assert "Saved the house game Big <6>" in Action.objects.values_list("what", flat=True)


def test_its_odds_are_those_of_its_own_rules_and_follow_a_change(ours):
    def edges(query):
        page = Client().get(f"/odds/{SLUG}/?{query}")
        assert page.context["protection_page"].startswith(f"/odds/{SLUG}/protection/")
        return {wager["spot"].name: wager["house_edge"] for wager in page.context["wagers"]}

    assert edges("").items() >= {"mine": "15.2533%", "banker": "1.0183%"}.items()
    changed = edges("form=rules&base=commission&bonuses=pairs")
    assert changed.items() >= {"mine": "15.2533%", "banker": "1.0579%"}.items()
    assert "player_pair" in changed
    assert f"{SLUG},mine,,8,0.152533" in Client().get("/odds/paytables.csv").text


def test_its_course_deals_its_sheet_under_its_name_and_limits(client, ours):
    page = client.get(f"/school/{SLUG}/")
    assert [lesson.title for lesson in page.context["lessons"]][-1] == "Mine"
    assert page.context["query"] == ""
    assert client.post(f"/school/{SLUG}/start/", {"lesson": "bonus"}).status_code == 302
    row = Table.objects.get(course__isnull=False)
    assert (row.game_title, rules_of(row.slug)) == (NAME, rules_of("ours"))


@pytest.mark.parametrize(
    "given",
    [{}, {"base": "commission"}, {"min_bet": "500", "decks": "6"}, {"bonuses": "lucky-6,pairs"}],
)
def test_changes_to_a_house_game_are_read_back_from_an_address_or_a_drills_mark(ours, given):
    rules = games.read(SLUG, given)
    assert games.changes(rules) == given
    assert pay_of(rules) == 50
    assert labels.rules_of(labels.label("A loser", rules)) == rules


def test_work_set_in_a_house_game_keeps_its_rules_when_the_game_is_saved_again(
    client, ours, publish
):
    klass = Class.objects.create(name="Spring", code="A")
    build = f"/pit/lessons/new/{SLUG}/"
    draft = client.post(build, {"pick": "Mine: Row 1"}).context["draft"]
    client.post(build, {"draft": draft, "name": "Sixes", "save": ""})
    ticked = {"stacked": StackedLesson.objects.get().pk, "lesson": "bonus", "drill": "outcomes"}
    client.post(f"/pit/classes/{klass.pk}/assign/{SLUG}/", ticked)
    publish(55)
    submit(client, EDIT, house_game=NAME.upper())
    assert [(game.slug, pay_of(game)) for game in games.house_games()] == [(f"{SLUG}-2", 55)]
    assert Table.objects.get(slug="ours").game_slug == rules_of("ours").slug == f"{SLUG}-2"
    dee = Client()
    klass.enrolments.create(player=join(dee, "Dee"), name="Dee")
    assert [assignments.game_title(row) for row in Assignment.objects.all()] == [NAME] * 3
    for row in Assignment.objects.all():
        page = dee.post(f"/school/assignments/{row.pk}/start/", follow=True)
        assert ("50 to 1" in page.text, "55 to 1" in page.text) == (True, False)


def test_reports_keep_a_house_games_play_apart_from_its_base_games(client, pit, olive, publish):
    rules = read_rules("baccarat", {})
    saved = {"house_game": house_games.save(olive, NAME, rules)}
    for slug, given, stake in ("plain", {}, 1000), ("ours", saved, 3000):
        table = open_stacked(slug, "baccarat", given, BANKER_WINS)
        pit.play(table, pit.seated(table, slug), player=stake)
        pit.wait(60)

    def wagered(query):
        rows = client.get(f"/pit/reports/?by=game&{query}").context["rows"]
        return [(row["name"], row["wagered"]) for row in rows]

    assert wagered("") == [(NAME, "$30"), ("Baccarat", "$10")]
    assert wagered(f"game={SLUG}") == [(NAME, "$30")]
    assert wagered("game=baccarat") == [("Baccarat", "$10")]
    assert (
        "deals Big &lt;6&gt;, not Baccarat"
        in client.get("/pit/reports/?table=ours&game=baccarat").text
    )


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ({"house_game": "lucky 8 baccarat"}, "is a game already"),
        ({"house_game": "x" * 41}, "at most 40 characters"),
        ({"house_game": "Six", "max_spots": "1"}, "allow 3 spots a seat"),
        ({"house_game": "Six", "min_bet": "300"}, "no minimum above $250"),
        ({"mine.offered": ""}, "always has Mine"),
    ],
)
def test_a_refused_house_game_stores_nothing_and_loses_nothing(client, ours, typed, why):
    page = submit(client, f"/pit/open/?game={SLUG}", name="Kept", **typed)
    assert (page.status_code, why in page.text, 'value="Kept"' in page.text) == (400, True, True)
    assert (Table.objects.count(), HouseGame.objects.count()) == (1, 1)


def test_saving_the_same_game_again_makes_no_other_and_a_withdrawn_one_still_deals(client, ours):
    submit(client, f"/pit/open/?game={SLUG}", name="Second", house_game=NAME)
    assert list(Table.objects.values_list("house_game", flat=True)) == [SLUG, SLUG]
    client.post(f"/pit/games/{SLUG}/withdraw/")
    assert SLUG not in client.get("/school/").text
    assert re.search(r"Big &lt;6&gt; \(withdrawn\)", client.get("/pit/reports/").text)
    assert state.load(ours).rules.name == NAME
    assert client.get(f"/school/{SLUG}/").status_code == 200
    assert client.get("/school/house-none/").status_code == 404


def test_no_address_can_claim_a_house_game(client, ours):
    assert client.get(f"/school/baccarat/?house_game={SLUG}").status_code == 400
