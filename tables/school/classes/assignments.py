"""A class's assignments: starting one, and how each trainee stands in it."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from random import Random
from typing import Any, Literal, NamedTuple

from django.db.models import F, QuerySet
from django.urls import reverse

from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.lobby import games
from tables.models import Assignment, Course, Mark, Player
from tables.school import table_rules
from tables.school.drills import catalog, labels, levels
from tables.school.lessons import opening, shifts, table_test
from tables.school.lessons.catalog import lessons
from tables.school.lessons.table_test import Setting

Kind = Assignment.Kind
_LESSON_PASS_MARKS = (Setting("accuracy", "Steps right, %", 90, 0, 100),)
PASS_MARKS: dict[str, Sequence[Setting]] = {
    Kind.LESSON: _LESSON_PASS_MARKS,
    Kind.STACKED: _LESSON_PASS_MARKS,
    Kind.DRILL: (
        Setting("accuracy", "Answers right, %", 90, 0, 100),
        Setting("answers", "Over so many answers", 20, 1, 200),
        Setting("level", "Bonus payouts: the lowest level that counts", 1, 1, 3),
    ),
    Kind.TEST: table_test.SETTINGS,
    Kind.SHIFT: shifts.SETTINGS,
}


class Standing(NamedTuple):
    """How one trainee has done in one assignment."""

    #: "Guided" is a lesson with no pass mark, dealt to the end with the coach showing the steps.
    result: Literal["Not begun", "Begun", "Not passed", "Guided", "Passed"] = "Not begun"
    #: The per cent right in the try that passed, or else in the best. Guided steps are left out.
    score: int | None = None
    #: How many tries were finished, or in a drill, how many answers were given.
    tries: int = 0
    #: The slug of that try's table, which is also its report's.
    report: str = ""

    @property
    def passed(self) -> bool:
        return self.result == "Passed"

    @property
    def done(self) -> bool:
        """Whether the trainee has done all that was asked, and may go on to other work."""
        return self.result in ("Passed", "Guided")


def game_title(assignment: Assignment) -> str:
    return table_rules.title(games.read(assignment.game, assignment.rules))


def terms(assignment: Assignment) -> str:
    """Say in words what it takes to pass."""
    marks = assignment.pass_marks
    if assignment.kind == Kind.DRILL:
        level = f", at level {marks['level']} or above" if "level" in marks else ""
        return f"{marks['accuracy']}% right over {marks['answers']} answers in a row{level}"
    if assignment.kind not in (Kind.TEST, Kind.SHIFT):
        accuracy = marks["accuracy"]
        return f"{accuracy}% of steps right" if accuracy else "Deal it to the end, unguided"
    rounds = "rounds" if marks["rounds"] > 1 else "round"
    words = (
        f"{marks['rounds']} {rounds}, {marks['accuracy']}% of steps and "
        f"{marks['payout_accuracy']}% of payouts right"
    )
    offered = table_test.settings_for(games.read(assignment.game, assignment.rules))
    timed = {setting.name for setting in offered}
    if "bonus_seconds" in timed:
        words += f", a bonus paid in {marks['bonus_seconds']} seconds"
    if "insurance_seconds" in timed:
        words += f", insurance in {marks['insurance_seconds']}"
        if "bonus_seconds" not in timed:
            words += " seconds"
    if assignment.kind == Kind.SHIFT:
        words += (
            f", {marks['call_accuracy']}% of calls and {marks['events_caught']}% of events caught"
        )
    return words


def start(player: Player, assignment: Assignment, luck: Random) -> str:
    """Return the address at which to do an assignment, opening a table for it if need be.

    A try that was left unfinished is continued.
    """
    rules = games.read(assignment.game, assignment.rules)
    if assignment.kind == Kind.DRILL:
        address, level = (
            catalog.address(rules, _drill(assignment)),
            assignment.pass_marks.get("level"),
        )
        return f"{address}{'&' if '?' in address else '?'}level={level}" if level else address
    unfinished = assignment.courses.filter(player=player, finished=None, table__closed=False)
    course = unfinished.first() or _open(player, assignment, rules, luck)
    level = "practice" if course.pass_marks else "guided"
    return f"{reverse('deal', args=[course.table.slug])}?level={level}"


def _open(player: Player, assignment: Assignment, rules: Rules, luck: Random) -> Course:
    if assignment.stacked:
        return opening.stacked_table(player, assignment.stacked, assignment)
    if assignment.kind == Kind.TEST:
        return opening.open_table_test(player, rules, assignment.pass_marks, luck, assignment)
    if assignment.kind == Kind.SHIFT:
        return opening.open_shift_test(player, rules, assignment.pass_marks, luck, assignment)
    if of_a_shift := shifts.lesson(assignment.slug):
        return opening.shift_lesson_table(player, rules, of_a_shift, luck, assignment)
    for lesson in lessons(rules):
        if lesson.slug == assignment.slug:
            return opening.lesson_table(player, rules, lesson, luck, assignment)
    raise Refusal("no_lesson", "That lesson is no longer taught. Ask your instructor.")


def standings(assignment: Assignment, players: Sequence[int]) -> dict[int, Standing]:
    """Return each of these trainees' standing, by player id. Once passed, it stays passed."""
    if assignment.kind == Kind.DRILL:
        found = _in_drill(assignment, players)
    else:
        found = _at_tables(assignment, players)
    return {player: found.get(player, Standing()) for player in players}


def _at_tables(assignment: Assignment, players: Sequence[int]) -> dict[int, Standing]:
    courses = assignment.courses.filter(player__in=players)
    tries = defaultdict(list)
    for course, standing in verdicts(courses):
        tries[course.player_id].append(standing)
    return {
        player: max(
            own, key=lambda one: (one.passed, one.done, one.tries, one.score or 0)
        )._replace(tries=sum(one.tries for one in own))
        for player, own in tries.items()
    }


def verdicts(courses: QuerySet[Course]) -> list[tuple[Course, Standing]]:
    """Pair each course with its result, as its report gives it.

    A lesson with no pass mark is passed by dealing it unguided.
    """
    rows = list(courses.select_related("table").defer("table__state"))
    own = Mark.objects.filter(
        table__in=[course.pk for course in rows if course.finished],
        player=F("table__course__player"),
        round__lte=F("table__course__rounds"),
    )
    marks: dict[int | None, list[Any]] = defaultdict(list)
    # A class has tens of thousands of marks. Tuples are made several times faster than models.
    fields = "table_id", "skill", "grade", "step", "cost", "milliseconds", "guided", "round"
    for mark in own.order_by("pk").values_list(*fields, named=True):
        marks[mark.table_id].append(mark)
    return [(course, _verdict(course, marks[course.pk])) for course in rows]


def _verdict(course: Course, marks: Sequence[Mark]) -> Standing:
    if not course.finished:
        return Standing("Begun")
    standards = shifts.standards(course.pass_marks or {"rounds": course.rounds}, marks)
    steps = [mark.grade == "right" for mark in marks if mark.grade != "house" and not mark.guided]
    tried = Standing(
        "Not passed", 100 * sum(steps) // len(steps) if steps else None, 1, course.table.slug
    )
    if not all(standard.met for standard in standards):
        return tried
    if not course.pass_marks and table_test.guided_steps(marks):
        return tried._replace(result="Guided", score=None)
    return tried._replace(result="Passed")


def _drill(assignment: Assignment) -> catalog.Drill | None:
    drills = catalog.drills(games.read(assignment.game, assignment.rules))
    return next((drill for drill in drills if drill.slug == assignment.slug), None)


def _in_drill(assignment: Assignment, players: Sequence[int]) -> dict[int, Standing]:
    """Judge the answers given since the drill was set, to its game and under its rules."""
    drill, answers = _drill(assignment), defaultdict(list)
    if drill is None:
        return {}
    marks = Mark.objects.filter(
        player__in=players, table=None, skill=drill.skill, created__gte=assignment.created
    )
    rules = games.read(assignment.game, assignment.rules)
    to_pass = dict(assignment.pass_marks)
    lowest = to_pass.pop("level", 1)

    @cache
    def suits(topic: str) -> bool:
        as_set = topic == labels.label(labels.topic_of(topic), rules)
        return as_set and levels.level_of(topic) >= lowest

    for player, topic, grade in marks.order_by("pk").values_list("player", "topic", "grade"):
        if suits(topic):
            answers[player].append(grade == "right")
    return {player: _best_run(own, **to_pass) for player, own in answers.items()}


def _best_run(rights: Sequence[bool], accuracy: int, answers: int) -> Standing:
    """Judge the best stretch of `answers` answers in a row."""
    if len(rights) < answers:
        return Standing("Begun", tries=len(rights))
    so_far = [0, *accumulate(rights)]
    best = max(end - start for start, end in zip(so_far, so_far[answers:], strict=False))
    passed = 100 * best >= accuracy * answers
    return Standing("Passed" if passed else "Not passed", 100 * best // answers, len(rights))
