"""The progress page: each skill's record, its charts, and what to practise next."""

import re
from datetime import UTC, date, datetime, timedelta
from html import unescape
from itertools import count
from xml.etree import ElementTree

import pytest

from tables.games.catalog import read_rules
from tables.games.table import Table as Felt
from tables.live import state
from tables.models import Mark, Player, Table
from tables.school.drills.catalog import drills
from tables.school.progress import skills

PAGE = "/school/progress/"
MARCH = datetime(2026, 3, 1, 12, tzinfo=UTC)
keys = count()


@pytest.fixture
def ez_table(db):
    felt = Felt(read_rules("lucky-8", {"base": "ez"}))
    return Table.objects.create(slug="ez", name="EZ", game="lucky-8", state=state.encode(felt))


def mark(player, skill, grades, seconds=2, day=0, table=None, at="tie-max"):
    """`grades` has + for right, - for wrong, ? for a hint and h for the house."""
    Mark.objects.bulk_create(
        Mark(
            player=player,
            table=table,
            topic="" if table else f"Any @ {at}",
            skill=skill,
            grade={"+": "right", "-": "wrong", "?": "hint", "h": "house"}[grade],
            milliseconds=seconds and seconds * 1000,
            key=next(keys),
            created=MARCH + timedelta(days=day),
        )
        for grade in grades
    )


def advice(client):
    return [(one.why, one.link.address) for one in client.get(PAGE).context["advice"]]


def test_a_stranger_is_asked_for_a_name(db, client):
    assert client.get(PAGE).url == "/join/?next=%2Fschool%2Fprogress%2F"


def test_a_new_trainee_is_given_somewhere_to_start(ada, client):
    assert "Nothing is marked yet" in client.get(PAGE).text
    assert advice(client)[0] == ("You have not tried this yet.", "/school/baccarat/drills/totals/")


def test_drills_and_tables_count_together_in_runs_of_ten_back_from_the_latest(ada, ez_table):
    mark(ada, "payouts", "+--", seconds=9)
    mark(ada, "payouts", "++++++--?-hh", seconds=6, day=1, table=ez_table)
    mark(ada, "payouts", "+++++", seconds=2, day=2)
    mark(ada, "payouts", "++++-", seconds=None, day=3, table=ez_table)
    mark(Player.objects.create(name="Bo"), "payouts", "-----")
    [record] = skills.records(ada)
    assert [
        (r.ended_at, r.ended_on.day, r.tally.percent, r.tally.seconds) for r in record.runs
    ] == [
        (3, 1, 33, 9),
        (13, 2, 60, 6),
        (23, 4, 90, 2),
    ]
    assert (record.in_all.right, record.in_all.tries, record.began_on) == (16, 23, date(2026, 3, 1))


def test_a_trainee_who_walks_away_is_charged_two_minutes_at_most(ada):
    mark(ada, "totals", "+", seconds=86_400)
    mark(ada, "totals", "+", seconds=2)
    assert skills.records(ada)[0].lately.seconds == 61


def test_a_long_record_takes_no_more_queries_or_points(ada, client, django_assert_max_num_queries):
    mark(ada, "totals", "+-" * 1490)
    mark(ada, "totals", "+" * 27 + "---", day=9)
    with django_assert_max_num_queries(8):
        [skill] = client.get(PAGE).context["skills"]
    record = skill["record"]
    assert 20 <= len(record.runs) <= 24
    assert (record.runs[-1].ended_at, record.in_all.right) == (3010, 1517)
    assert (record.lately.tries, record.lately.percent) == (30, 90)


def test_misses_come_first_then_slowness_each_linked_to_the_rules_last_used(ada, client, ez_table):
    mark(ada, "max", "-" * 30 + "+" * 30)
    mark(ada, "totals", "+" * 10, seconds=9, at="high-tie?decks=2")
    mark(ada, "drawing", "++++++++--")
    mark(ada, "payouts", "+++++-----", table=ez_table)
    assert advice(client) == [
        ("You got 5 of your last 10 right.", "/school/lucky-8/drills/payouts/?base=ez"),
        ("You got 8 of your last 10 right.", "/school/tie-max/drills/third-card/"),
        (
            "You are accurate, but take 9 seconds. Aim for 4.",
            "/school/high-tie/drills/totals/?decks=2",
        ),
    ]
    assert [client.get(address).status_code for _, address in advice(client)] == [200] * 3


def test_procedure_is_practised_at_a_table(ada, client, ez_table):
    mark(ada, "procedure", "+-?", table=ez_table)
    assert advice(client)[0] == ("You got 1 of your last 3 right.", "/school/lucky-8/?base=ez")


def test_after_a_table_with_other_limits_every_link_leads_to_a_page(ada, client):
    felt = Felt(read_rules("lucky-8", {"base": "ez", "min_bet": 2500}))
    table = Table.objects.create(slug="t", game="lucky-8", state=state.encode(felt), training=True)
    mark(ada, "procedure", "--", table=table)
    mark(ada, "payouts", "+-", table=table)
    links = [address for _, address in advice(client)[:2]]
    assert links == [
        "/school/lucky-8/?base=ez",
        "/school/lucky-8/drills/payouts/?min_bet=2500&base=ez",
    ]
    assert [client.get(link).status_code for link in links] == [200, 200]
    assert 'href="/school/lucky-8/?base=ez"' in client.get("/school/reports/t/").text


def test_a_trainee_who_is_sound_in_every_skill_is_sent_to_the_table_test(ada, client):
    for drill in drills(read_rules("high-tie", {})):
        mark(ada, drill.skill, "+" * 10, at="high-tie")
    assert advice(client) == [("Put your skills together, against the clock.", "/school/high-tie/")]


def test_each_chart_has_a_point_a_run_and_says_the_same_in_words(ada, client):
    mark(ada, "totals", "+++++-----", seconds=7)
    mark(ada, "totals", "+++++++++-", seconds=3, day=4)
    mark(ada, "max", "-")
    page = client.get(PAGE).text
    charts = re.findall(r'<img src="(/school/.*?)".*? alt="(.*?)"', page)
    assert [alt for _, alt in charts] == [
        "Totals: accuracy went from 50% to 90%.",
        "Totals: time went from 7.0 to 3.0 seconds.",
        "Finding the Max: accuracy went from 0% to 0%.",
    ]
    assert "<td>5 Mar 2026</td><td>9 of 10</td><td>3.0 s</td>" in page
    drawn = [ElementTree.fromstring(client.get(unescape(src)).content) for src, _ in charts]
    assert [len(svg.findall(".//{*}circle")) for svg in drawn] == [2, 2, 1]
    assert {"1 Mar", "5 Mar", "100%"} <= {text.text for text in drawn[0].iterfind(".//{*}text")}


@pytest.mark.parametrize("points", ["", "[1]", "é:é"])
def test_only_the_sites_own_points_are_charted(client, points):
    assert client.get(f"{PAGE}chart.svg", {"points": points}).status_code == 404
