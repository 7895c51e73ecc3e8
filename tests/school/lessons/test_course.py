"""A course as a trainee meets it: its introduction, its length, guided work, and what is next."""

from random import Random

import pytest

from tables import models
from tables.games.catalog import GAMES, read_rules
from tables.games.sheets import library
from tables.pit.classes import results
from tables.school import introduction
from tables.school.classes import assignments
from tables.school.lessons import opening
from tables.school.lessons.catalog import course_lessons
from tables.school.progress import skills
from tests.school.test_records import deal_round
from tests.support.reference_dealer import pips


def deal_first_hand(pit, trainee, level, assignment=None, hint=False):
    """Finish a first lesson that is cut down to its first hand, and return its table."""
    rules = read_rules("baccarat", {})
    first = course_lessons(rules)[0]
    short = first._replace(runs=first.runs[:1])
    table = opening.lesson_table(trainee, rules, short, Random(1), assignment).table
    pit.do(table, trainee, "take_dealer_place", level=level)
    if hint:
        pit.do(table, trainee, "hint")
    count = pips(pit.view(table)["shoe"]["turned_up"])
    pit.do(table, trainee, "dealer", step="burn", count=count)
    deal_round(pit, table, trainee)
    return table


def test_the_plain_games_are_the_first_two_courses(client, db):
    offered = client.get("/school/").context["games"]
    assert [rules.slug for rules in offered][:2] == ["baccarat", "blackjack"]


@pytest.mark.parametrize("game", GAMES)
def test_a_course_takes_about_an_hour_and_begins_by_saying_what_a_burn_is(client, db, game):
    page = client.get(f"/school/{game}/")
    assert 35 <= page.context["minutes"] <= 65
    assert page.text.index("To burn a card is") < page.text.index('id="lessons"')
    assert "Banker has 3</bdi>" not in page.text


def test_the_introduction_has_a_winning_hand_for_every_sheet():
    for sheet in library.sheets():
        *_, last = introduction.panels(read_rules(sheet.game, {"bonuses": sheet.id}))
        assert sheet.title in last.title
        assert " wins $" in last.example


def test_the_rules_form_has_words_for_its_values(client, db):
    assert '<option value="ez">In full, but a three-card 7' in client.get("/school/baccarat/").text
    assert '<option value="false">No</option>' in client.get("/school/blackjack/").text


def test_guided_steps_are_shown_as_such_and_count_toward_nothing(pit, client, dee):
    klass = models.Class.objects.create(name="Spring", code="A")
    enrolment = klass.enrolments.create(player=dee, name="Dee")
    work = klass.assignments.create(
        kind="lesson", name="First", game="baccarat", slug="first-hands", pass_marks={"accuracy": 0}
    )
    table = deal_first_hand(pit, dee, "guided", work)
    steps = dee.marks.count()
    report = client.get(f"/school/reports/{table.slug}/")
    assert (report.context["guided"], report.context["dealt"]) == (steps, 1)
    assert {skill["tries"] for skill in report.context["skills"]} == {0}
    assert "<dt>Hints" not in report.text
    assert skills.records(dee) == []
    assert f"{steps} guided steps" in client.get("/school/progress/").text
    [line] = results.lines([enrolment], [work])
    assert (line.scores, line.standings[0][:2]) == ({}, ("Guided", None))
    assert "dealt with help" in client.get("/school/baccarat/").text
    deal_first_hand(pit, dee, "practice", work)
    assert assignments.standings(work, [dee.pk])[dee.pk][:3] == ("Passed", 100, 2)
    assert "✓ done" in client.get("/school/baccarat/").text


def test_a_step_that_is_copied_from_a_hint_is_only_a_miss(pit, client, dee):
    table = deal_first_hand(pit, dee, "practice", hint=True)
    report = client.get(f"/school/reports/{table.slug}/").context
    assert (report["hints"], report["guided"]) == (1, 0)
    # Closing the betting, four cards and clearing were right, and the burn was not.
    assert (report["skills"][0]["right"], report["skills"][0]["tries"]) == (6, 7)
    assert skills.records(dee)[0].in_all[:2] == (7, 6)


def test_a_lesson_ends_with_the_way_to_the_next(pit, client, dee):
    report = client.get(f"/school/reports/{deal_first_hand(pit, dee, 'guided').slug}/")
    assert 'name="lesson" value="third-cards">Next lesson' in report.text
    assert 'href="/school/baccarat/drills/totals/"' in report.text
    models.Course.objects.update(lesson="third-cards")
    assert 'value="first-hands">Next lesson' in client.get(report.request["PATH_INFO"]).text
    deal_first_hand(pit, dee, "practice")
    assert "Next: the table test" in client.get(report.request["PATH_INFO"]).text


def test_an_assigned_lesson_ends_with_the_next_assignment(pit, client, dee):
    klass = models.Class.objects.create(name="Spring", code="A")
    klass.enrolments.create(player=dee, name="Dee")
    first, second = (
        klass.assignments.create(
            kind="lesson", name=slug, game="baccarat", slug=slug, pass_marks={"accuracy": 0}
        )
        for slug in ("first-hands", "banker-3")
    )
    report = client.get(f"/school/reports/{deal_first_hand(pit, dee, 'guided', first).slug}/")
    assert report.context["next"] == {"assignment": second}
    started = client.post(f"/school/assignments/{second.pk}/start/")
    assert started.url.startswith("/school/tables/")
