"""Verdicts at the very edge of each pass mark, and the figures that a report gives."""

from datetime import timedelta
from itertools import count

import pytest
from django.utils import timezone

from tables.games.catalog import read_rules
from tables.models import Class, Course, Mark, Table
from tables.pit.classes.results import Score
from tables.school import report
from tables.school.classes import assignments
from tables.school.drills import labels
from tables.school.lessons import table_test

_keys = count()


def marks(right=0, wrong=0, hint=0, house=0, **fields):
    grades = {"right": right, "wrong": wrong, "hint": hint, "house": house}
    fields = {"skill": "totals", "round": 1, "created": timezone.now()} | fields
    return [
        Mark(grade=grade, key=next(_keys), **fields)
        for grade, times in grades.items()
        for _ in range(times)
    ]


def judged(given, **settings):
    """What was achieved against the one mark that is set, and whether that met it."""
    _, standard = table_test.standards({"rounds": 0} | settings, given)
    return standard.achieved, standard.met


@pytest.mark.parametrize(
    ("tries", "verdict"),
    [
        ({"right": 9, "wrong": 1}, ("9 of 10 (90%)", True)),
        ({"right": 224, "wrong": 25}, ("224 of 249 (89.9%)", False)),
        ({"right": 8, "hint": 1}, ("8 of 9 (88.8%)", False)),
        ({"right": 9, "wrong": 1, "house": 1}, ("9 of 10 (90%)", True)),
    ],
)
def test_exactly_the_pass_mark_passes_and_nothing_below_it(tries, verdict):
    assert judged(marks(**tries), accuracy=90) == verdict
    payouts = marks(**tries, skill="payouts")
    assert judged(payouts + marks(wrong=5), payout_accuracy=90) == verdict


def test_any_step_that_paid_or_cost_chips_counts_as_a_payout():
    given = marks(right=1, step="pay") + marks(wrong=1, cost=-500)
    assert judged(given, payout_accuracy=50) == ("1 of 2 (50%)", True)


@pytest.mark.parametrize(
    ("skill", "setting"), [("bonus_payouts", "bonus_seconds"), ("insurance", "insurance_seconds")]
)
@pytest.mark.parametrize(("slowest", "met"), [(10_000, True), (10_001, False)])
def test_the_slowest_is_judged_and_not_the_mean(skill, setting, slowest, met):
    given = [marks(1, skill=skill, milliseconds=took)[0] for took in (1000, slowest, 2000)]
    assert judged(given + marks(1, milliseconds=60_000), **{setting: 10}) == ("10.0 s", met)


@pytest.mark.parametrize(("dealt", "met"), [(1, False), (2, True)])
def test_every_round_must_be_dealt(dealt, met):
    assert next(table_test.standards({"rounds": 2}, marks(dealt, step="clear"))).met == met


@pytest.mark.parametrize(
    ("right", "band"), [(79, "weak"), (80, "shaky"), (94, "shaky"), (95, "sound")]
)
def test_a_skills_band_begins_where_its_key_says(right, band):
    assert Score(right, 100).band == band


@pytest.fixture
def spring(db):
    return Class.objects.create(name="Spring", code="spring")


def store(given, **fields):
    for mark in given:
        for name, value in fields.items():
            setattr(mark, name, value)
    Mark.objects.bulk_create(given)


def tried(player, given, assignment=None):
    """A finished try of one round, with these marks."""
    table = Table.objects.create(slug=f"try-{next(_keys)}")
    store(given, player=player, table=table)
    return Course.objects.create(
        table=table,
        player=player,
        rounds=1,
        pass_marks={"rounds": 1, "accuracy": 90},
        assignment=assignment,
        finished=timezone.now(),
    )


def test_a_report_gives_each_skills_mean_and_slowest_and_each_sides_loss(ada):
    given = [marks(1, skill="payouts", milliseconds=took)[0] for took in (1000, 9000, 2000)]
    given += [marks(wrong=1, skill="payouts", cost=cost)[0] for cost in (500, 200, -100)]
    figures = report.on_course(tried(ada, given))
    [skill] = figures["skills"]
    assert (skill["usual"], skill["slowest"], skill["accuracy"]) == (4, 9, 50)
    assert (figures["house_lost"], figures["players_lost"]) == (700, 100)


def test_a_pass_stands_over_any_failure_and_later_rounds_do_not_count(ada, spring):
    work = spring.assignments.create(kind="test", game="tie-max")
    tried(ada, marks(right=10), work)  # Flawless, but not dealt to the end.
    passed = tried(ada, marks(8, 1) + marks(1, step="clear") + marks(wrong=5, round=2), work)
    tried(ada, marks(wrong=3), work)
    assert assignments.standings(work, [ada.pk])[ada.pk] == ("Passed", 90, 3, passed.table.slug)
    assert report.on_course(passed)["passed"]


@pytest.mark.parametrize(
    ("answers", "standing"),
    [
        ("+++", ("Begun", None)),
        ("++-+", ("Passed", 75)),
        ("+--+", ("Not passed", 50)),
        ("--+-++---", ("Passed", 75)),
    ],
)
def test_a_drill_is_judged_by_its_best_run_since_it_was_set(ada, spring, answers, standing):
    topic = labels.label("max", read_rules("tie-max", {}))
    store(marks(4, skill="max", topic=topic, created=spring.created - timedelta(1)), player=ada)
    work = spring.assignments.create(
        kind="drill", game="tie-max", slug="max", pass_marks={"accuracy": 75, "answers": 4}
    )
    for sign in answers:
        store(marks(sign == "+", sign == "-", skill="max", topic=topic), player=ada)
    assert assignments.standings(work, [ada.pk])[ada.pk][:2] == standing
