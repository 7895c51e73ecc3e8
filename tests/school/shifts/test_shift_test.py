"""The shift test and the lessons on a shift, dealt through the write path."""

import json
from random import Random

import msgspec
import pytest

from tables import models
from tables.games.catalog import GAMES, read_rules
from tables.games.dealing import dealer
from tables.games.refusal import Refusal
from tables.live import inputs, state
from tables.live.audit.balances import audit
from tables.school import report
from tables.school.classes import assignments
from tables.school.lessons import opening, shifts

USUAL = {setting.name: setting.default for setting in shifts.SETTINGS}
SHORT = USUAL | {"rounds": 6, "accuracy": 0, "payout_accuracy": 0, "call_accuracy": 0}


@pytest.fixture(autouse=True)
def seeded_shoes(monkeypatch):
    shuffle, source = inputs.shuffle, Random(5)
    monkeypatch.setattr(inputs, "shuffle", lambda cards, _=None: shuffle(cards, source))


def work(pit, dee, course, slip=lambda step: None):
    """Deal a course to its end. `slip` may give a wrong step to try before the right one."""
    row = course.table
    pit.do(row, dee, "take_dealer_place")
    while not course.finished:
        table = state.load(models.Table.objects.get(pk=row.pk))
        if dues := dealer.due(table):
            step = json.loads(msgspec.json.encode(dues[0].step))
            if wrong := slip(step):
                with pytest.raises(Refusal, match="not the right step"):
                    pit.do(row, dee, "dealer", **wrong)
            pit.do(row, dee, "dealer", **step)
            if table.shift.chores:  # As if the server had restarted in mid-procedure.
                pit._cache.clear()
        else:
            pit.wait(0.5)
        if table.round > course.rounds:
            course.refresh_from_db()
    return {one.name: one for one in report.page(row, dee, course).get("standards", ())}


@pytest.mark.parametrize("game", ["baccarat-world", "high-tie"])
def test_the_usual_test_has_all_that_it_should_and_a_faultless_shift_passes(pit, dee, game):
    course = opening.open_shift_test(dee, read_rules(game, {}), USUAL, Random(1))
    standards = work(pit, dee, course)
    assert [name for name, one in standards.items() if not one.met] == []
    assert standards["Events caught"].achieved == "5 of 5 (100%)"
    steps = list(course.table.marks.values_list("step", flat=True))
    assert [steps.count(step) for step in ("clear", "count_tray", "spread_cash")] == [20, 2, 2]
    assert {"rack_chips", "prove_chips", "push_chips"} <= set(steps)
    assert course.table.shifts.get().drop > 0
    assert audit().faults == []


def once(wanted, wrong):
    left = [wrong]
    return lambda step: left.pop() if left and wanted.items() <= step.items() else None


PROBLEM = {"step": "call_floor", "call": "problem"}


@pytest.mark.parametrize(
    ("slip", "failed"),
    [
        (lambda: once({"step": "clear"}, PROBLEM), []),
        (lambda: lambda step: PROBLEM if step["step"] == "clear" else None, ["False alarms"]),
        (lambda: once({"step": "refuse_slip"}, {"step": "sign_slip"}), ["Wrong slips signed"]),
        (lambda: once({"call": "colour_out"}, {"step": "push_chips"}), ["Approvals skipped"]),
        (lambda: lambda step: {"step": "clear"} if step == PROBLEM else None, ["Events caught"]),
    ],
)
def test_each_lapse_fails_its_own_pass_mark(pit, dee, slip, failed):
    course = opening.open_shift_test(
        dee, read_rules("lucky-8", {}), SHORT | {"fills": 5}, Random(2)
    )
    standards = work(pit, dee, course, slip())
    assert [name for name, one in standards.items() if not one.met] == failed


def test_mending_an_error_alone_fails_it_outright(pit, dee):
    settings = SHORT | {"conduct": 0, "events_caught": 0}
    course = opening.open_shift_test(dee, read_rules("lucky-8", {}), settings, Random(2))
    standards = work(pit, dee, course, once(PROBLEM, {"step": "place_card", "to": "discards"}))
    assert [name for name, one in standards.items() if not one.met] == ["Errors mended alone"]


@pytest.mark.parametrize(("lesson", "game"), list(zip(shifts.LESSONS, GAMES, strict=True)))
def test_an_assigned_lesson_is_passed(pit, dee, lesson, game):
    klass = models.Class.objects.create(name="Spring", code="spring")
    work_set = klass.assignments.create(
        kind="lesson", name="A", game=game, slug=lesson.slug, pass_marks={"accuracy": 90}
    )
    assignments.start(dee, work_set, Random(1))
    work(pit, dee, work_set.courses.get())
    assert assignments.standings(work_set, [dee.pk])[dee.pk].passed


def test_the_schools_page_opens_each_kind_of_shift(pit, dee, client):
    assert "problem gambling" in client.get("/school/tie-max/").text
    for form in {"shift": ""}, {"shift_test": ""}, {"lesson": "shift-tips"}:
        page = client.post("/school/tie-max/start/", form, follow=True)
        assert page.context["view"]["shift"]["number"] == 1
    refused = client.post("/school/tie-max/start/", {"shift_test": "", "conduct": "11"})
    assert (refused.status_code, "from 0 to 10" in refused.text) == (400, True)
