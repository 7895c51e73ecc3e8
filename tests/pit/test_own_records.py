"""A record is shown to its owner, and an operator reaches it only through the right class."""

import pytest
from django.test import Client
from django.utils import timezone

from tables.models import Course, Player
from tables.pit.classes import enrolling
from tables.pit.files.roster import Trainee
from tables.school.classes import assignments, joining
from tests.school.lessons.test_pass_marks import marks, store
from tests.support.tables import open_stacked


@pytest.fixture
def klass(olive):
    klass = enrolling.name_class(olive, "Spring")
    enrolling.enrol(olive, klass, [Trainee(2, "Dee", ""), Trainee(3, "Eli", "")])
    return klass


@pytest.fixture
def pair(klass):
    """Two classmates' enrolments, each with a `browser`."""
    enrolments = list(klass.enrolments.order_by("pk"))
    for one in enrolments:
        one.browser = Client()
        one.browser.post(joining.link(one))
    return enrolments


@pytest.fixture
def course(pair):
    """Dee's finished lesson, at a table that anyone may open."""
    table, dee = open_stacked("lesson", "tie-max", training=True), pair[0].player
    store(marks(wrong=1, skill="payouts", round=0), player=dee, table=table)
    return Course.objects.create(
        table=table, player=dee, name="Her try", lesson="bonus", rounds=1, finished=timezone.now()
    )


def test_a_report_is_read_by_its_trainee_alone(pair, course):
    hers, his = (one.browser.get("/school/reports/lesson/") for one in pair)
    assert (hers.context["name"], len(hers.context["mistakes"])) == ("Her try", 1)
    assert ("Her try" in his.text, his.context["mistakes"]) == (False, [])


def test_the_schools_pages_show_only_ones_own_work(pair, course):
    def seen(browser):
        return (
            len(browser.get("/school/").context["courses"]),
            browser.get("/school/tie-max/").context["done"],
            len(browser.get("/school/progress/").context["skills"]),
            browser.get("/school/tables/lesson/").url,
        )

    assert seen(pair[0].browser) == (1, {"bonus"}, 1, "/school/reports/lesson/")
    assert seen(pair[1].browser) == (0, set(), 0, "/tables/lesson/")


def test_anothers_marks_at_the_same_table_are_not_the_trainees(pair, course):
    dee, eli = pair
    store(marks(right=3) + marks(wrong=1), player=eli.player, table=course.table)
    assert len(dee.browser.get("/school/reports/lesson/").context["mistakes"]) == 1
    assert assignments.verdicts(Course.objects.all())[0][1].score == 0


def test_classmates_have_their_own_tries_and_tables(client, klass, pair):
    client.post(f"/pit/classes/{klass.pk}/tables/", {"game": "tie-max"})
    client.post(f"/pit/classes/{klass.pk}/assign/tie-max/", {"test": "test", "test-rounds": 1})
    start = f"/school/assignments/{klass.assignments.get().pk}/start/"
    assert len({one.browser.post(start).url for one in pair}) == 2
    [listed] = pair[0].browser.get("/school/").context["classes"]
    assert [table.host for table, _ in listed["tables"]] == [pair[0].player]


def test_an_operator_gets_a_report_only_under_its_trainees_name(client, klass, pair, course):
    pages = [f"/pit/classes/{klass.pk}/trainees/{one.pk}/reports/lesson/" for one in pair]
    assert ["Her try" in client.get(page).text for page in pages] == [True, False]


def test_another_classs_address_reaches_neither_trainees_nor_work(client, olive, klass, pair):
    other = f"/pit/classes/{enrolling.name_class(olive, 'Autumn').pk}/"
    work = klass.assignments.create(kind="lesson", game="tie-max", pass_marks={"accuracy": 0})
    assert client.get(f"{other}trainees/{pair[0].pk}/").status_code == 404
    assert client.post(f"{other}assignments/{work.pk}/withdraw/").status_code == 404
    assert [one["name"] for one in pair[0].browser.get("/school/").context["classes"]] == ["Spring"]


def test_the_pit_needs_a_password_even_of_an_operator(pair):
    Player.objects.filter(pk=pair[0].player_id).update(operator=True)
    assert pair[0].browser.get("/pit/log/").status_code == 302
