from xml.etree import ElementTree

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tables.pit.reports import pages, urls
from tests.pit.reports.test_takings import A_DAY, DAY
from tests.support.hands import BANKER_WINS, PLAYER_WINS
from tests.support.operators import make_operator, sign_in
from tests.support.pit import Pit
from tests.support.tables import open_stacked

pytestmark = pytest.mark.django_db
ROUTES = [reverse(route.name) for route in urls.urlpatterns]


@pytest.fixture
def operator(client):
    sign_in(client, make_operator())
    return client


@pytest.fixture
def table():
    pit, table = Pit(), open_stacked("t", "tie-max", cards=BANKER_WINS + PLAYER_WINS)
    ada = pit.seated(table)
    pit.play(table, ada, banker=1000)
    pit.now += A_DAY
    pit.play(table, ada, banker=3000)
    return table


def test_a_stranger_or_a_player_is_sent_to_sign_in_from_every_route(client):
    assert all(client.get(route).url.startswith("/pit/?next=") for route in ROUTES)
    dismissed = make_operator()
    sign_in(client, dismissed)
    dismissed.operator = False
    dismissed.save()
    assert all(client.get(route).url.startswith("/pit/?next=") for route in ROUTES)


def test_the_page_gives_the_hold_beside_the_expected_and_reads_no_wager(operator, table):
    table.name = "<b>x</b>"
    table.save(update_fields=["name"])
    with CaptureQueriesContext(connection) as queries:
        text = operator.get("/pit/reports/", {"from": DAY}).text
    assert "house held 51.25% and could expect 1.06%" in text
    assert "$20.50" in text
    assert "<bdi>&lt;b&gt;x&lt;/b&gt;</bdi>" in text
    assert table.name not in text
    assert not [query for query in queries if "tables_wager" in query["sql"]]


def test_many_rows_come_a_page_at_a_time(operator, table, monkeypatch):
    monkeypatch.setattr(pages, "ROWS_A_PAGE", 1)
    shown = [
        operator.get("/pit/reports/", {"from": DAY, "by": "day", "page": page}).context["rows"]
        for page in (1, 2)
    ]
    assert [row["name"] for [row] in shown] == ["2023-11-15", "2023-11-14"]


def test_the_chart_runs_from_the_first_days_hold_to_the_total(operator, table):
    chart = ElementTree.fromstring(operator.get("/pit/reports/running.svg", {"from": DAY}).content)
    assert [value.text for value in chart.findall(".//{*}desc[@class='value']")] == [
        "-95%",
        "51.25%",
    ]


@pytest.mark.parametrize("days", [{}, {"to": "0001-01-01"}, {"to": "9999-12-31"}])
def test_days_without_play_are_no_error(operator, table, days):
    assert {operator.get(route, days).status_code for route in ROUTES} == {200}
    assert "No wager of this choice" in operator.get("/pit/reports/", days).text


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"from": "31/12/2026"}, "Write a day like 2026-03-31"),
        ({"to": "2026-02-30"}, "2026-02-30"),
        ({"from": "2026-02-02", "to": "2026-02-01"}, "is after the last"),
        ({"table": "gone\0"}, "There is no table"),
        ({"game": "craps"}, "Choose tie-max"),
        ({"who": "cats"}, "Choose both, people or bots"),
        ({"table": "t", "game": "lucky-8"}, "T deals"),
    ],
)
def test_a_bad_choice_is_refused_with_its_cause(operator, query, cause):
    open_stacked("t", "tie-max")
    for route in ROUTES:
        response = operator.get(route, query)
        assert (response.status_code, cause in response.text) == (400, True), route


def test_a_hold_of_everything_is_drawn_at_the_top_of_a_band_that_stops_there(operator, table):
    [row] = operator.get("/pit/reports/", {"from": "2023-11-15"}).context["rows"]
    assert (row["actual"], row["high"]) == ("100.00%", "100.00%")
    assert row["marks"].actual == row["marks"].band_to
