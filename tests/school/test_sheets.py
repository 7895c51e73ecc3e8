"""The school's pages and lessons for a game with no bonus, and for one with sheets added."""

import re
from html import unescape
from random import Random

import pytest
from django.utils import timezone

from tables.games.catalog import read_rules
from tables.games.state.events import WagerSettled
from tables.games.trainees.marking import skill_titles
from tables.live import state
from tables.models import Course, Mark
from tables.school.lessons import opening, table_test
from tables.school.lessons.catalog import lessons
from tests.school.drills.test_drills import send
from tests.school.drills.test_sheets import COUNT, RUN, TABLES
from tests.school.lessons.test_lessons import take
from tests.support.classroom import Classroom
from tests.support.sheets import rules_with

ADDRESS = "/school/baccarat/?bonuses=dragon-7,lucky-6&lucky-6.paytable=12-23"
RULES = read_rules("baccarat", {"bonuses": "dragon-7,lucky-6", "lucky-6.paytable": "12-23"})


def links(page, containing):
    found = re.findall(r'(?:href|action)="([^"]*)"', page.text)
    return [unescape(link) for link in found if containing in link]


@pytest.mark.parametrize("table", ["calls and riders", "three moments", "from files"])
def test_the_bonus_lesson_pays_every_row_of_every_sheet(table):
    rules = read_rules(*TABLES[table])
    [lesson] = [lesson for lesson in lessons(rules) if lesson.slug == "bonus"]
    room, _ = take(*TABLES[table], lesson)
    paid = {(event.spot, event.outcome) for event in room.events_of(WagerSettled)}
    for spot in (spot for spot in rules.spots.values() if spot.bonus):
        rows = {(spot.name, line.outcome) for line in spot.lines if line.odds or not spot.rides}
        assert rows | {(spot.name, None)} <= paid


@pytest.mark.parametrize("game", ["baccarat", "blackjack"])
def test_a_game_with_no_bonus_offers_nothing_about_one_and_has_a_test(ada, client, game):
    assert "bonus" not in client.get(f"/school/{game}/").text.lower().partition("lessons</h2>")[2]
    assert client.get(f"/school/{game}/drills/bonus-payouts/").status_code == 404
    assert client.post(f"/school/{game}/start/", {"lesson": "bonus"}).status_code == 400
    assert client.post(f"/school/{game}/start/", {"test": "", "rounds": 2}).status_code == 302
    specs = table_test.hand_specs(read_rules(game, {}), 10, Random(0))
    assert sum(spec != table_test.HandSpec() for spec in specs) == 5


def test_sheets_go_from_the_games_page_to_its_form_and_its_tables(ada, client):
    page = client.get(ADDRESS)
    assert "<h1>Baccarat with Dragon 7 and Lucky 6</h1>" in page.text
    assert '<input type="hidden" name="bonuses" value="dragon-7,lucky-6">' in page.text
    assert '<option value="12-23" selected>' in page.text
    client.post(links(page, "/start/")[0], {"lesson": "bonus"})
    table = Course.objects.get().table
    assert state.decode(table.game, table.state).rules == RULES


def test_sheets_go_through_a_drill_and_its_marks_to_the_advice(ada, client):
    [drill] = links(client.get(ADDRESS), "/bonus-payouts/")
    send(client, send(client, client.get(drill)), "1")
    advice = client.get("/school/progress/").context["advice"]
    assert [client.get(one.link.address).context["rules"] for one in advice] == [RULES] * 3


@pytest.mark.parametrize(
    ("query", "says"),
    [
        ("bonuses=nothing", "There is no sheet"),
        ("bonuses=buster", "is a blackjack sheet"),
        ("bonuses=pairs&bonuses=big-small,dragon-bonus,max", "has room for 6 bonus spots"),
        ("bonuses=pairs&pairs.max_bonus=500", "keep the usual limits"),
    ],
)
def test_sheets_that_no_school_table_can_have_are_refused(db, client, query, says):
    page = client.get(f"/school/baccarat/?{query}")
    assert (page.status_code, says in page.text) == (400, True)


def test_a_table_with_a_sheet_from_a_file_has_its_buttons_and_leads_to_pages_that_open(ada, client):
    given = {"bonuses": ["max", {"sheet": COUNT.replace('"Count"', '"<b>"')}]}
    table = opening.practice_table(ada, read_rules("baccarat", given))
    buttons = re.findall(
        r'data-say="(.*?)" data-most="(\d+)" data-key="(.)"',
        client.get(f"/school/tables/{table.slug}/").text,
    )
    assert buttons == [("Max", "9", "m"), ("&lt;b&gt;", "6", "l")]
    Mark.objects.create(
        player=ada, table=table, round=0, skill="max", grade="wrong", created=timezone.now()
    )
    onward = links(client.get("/school/progress/"), "/school/baccarat/")
    onward += links(client.get(f"/school/reports/{table.slug}/"), "/school/baccarat/")
    assert len(onward) > 2
    assert {client.get(link).context["title"] for link in onward} == {
        "Baccarat with Player Max · Banker Max"
    }


def test_a_report_names_the_tables_own_call_and_rider():
    titles = skill_titles(rules_with(COUNT, RUN))
    assert (titles["max"], titles["world"]) == ("Finding the Count", "Mine wagers")


def test_a_wrong_call_is_corrected_with_the_one_that_is_due():
    room = Classroom("baccarat", "KS 9H 2D KC", {"bonuses": ["max", {"sheet": COUNT}]})
    room.do(1, "sit", seat=1)
    for spot in "tie", "player_max", "six":
        room.do(1, "bet", spot=spot, amount=500)
    room.deal_until("call_winner")
    room.step("call_winner", winner="banker")
    room.step("take", seat=1, spot="tie")
    assert room.mark("call_max", max=4).why.startswith("Call Max 9. Max is the highest card")
    room.step("call_max", max=9)
    room.step("take", seat=1, spot="player_max")
    wrong = room.mark("call_max", max=9)
    assert (wrong.skill, wrong.why.partition(".")[0]) == ("max", "Call Count 4")
    assert room.mark("call_max", max=4).right
