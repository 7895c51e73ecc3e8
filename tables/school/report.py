"""The report on a lesson, a table test or some practice, from its stored marks."""

from collections.abc import Mapping, Sequence
from statistics import mean
from typing import Any

from tables.games.rules import Rules
from tables.games.trainees.marking import SKILLS, skill_titles
from tables.live import state
from tables.lobby import games
from tables.models import Course, Mark, Player, Table
from tables.school import table_rules
from tables.school.lessons import shifts, table_test
from tables.web import wording

#: How far back the report on a practice table looks.
PRACTICE_ROUNDS = 20


def page(row: Table, trainee: Player, course: Course | None) -> dict[str, Any]:
    """Return the context for `school/report.html`. A course, if given, must have finished."""
    table = state.decode(row.game, row.state)
    titles = skill_titles(table.rules)
    return (
        on_course(course, titles) if course else on_practice(row, trainee, table.round, titles)
    ) | {
        "trainee": trainee.name,
        "shift": row.shifts.order_by("number").first() if course else None,
        "table": row,
        "rules": table.rules,
        "game": _game(table.rules),
        "query": table_rules.query(table.rules),
    }


def _game(rules: Rules) -> str:
    """Name the game with its sheets, and each other rule that is not its usual one."""
    settings = rules.settings()
    changed = (rule for rule in games.changes(rules) if rule != "bonuses")
    words = (f"{wording.label(rule)}: {wording.value(rule, settings[rule])}" for rule in changed)
    return " · ".join([table_rules.title(rules), *words])


def on_course(course: Course, titles: Mapping[str, str] = SKILLS) -> dict[str, Any]:
    """Sum up a lesson or test, timed from its table's opening to the clearing of its last round."""
    assert course.finished
    own = course.table.marks.filter(player=course.player, round__lte=course.rounds)
    marks = list(own.order_by("pk"))
    standards = list(shifts.standards(course.pass_marks, marks)) if course.pass_marks else []
    return _summary(marks, (course.finished - course.table.created).total_seconds(), titles) | {
        "name": course.name,
        "when": course.finished,
        "rounds": course.rounds,
        "standards": standards,
        "passed": all(standard.met for standard in standards),
    }


def on_practice(
    table: Table, player: Player, before_round: int, titles: Mapping[str, str] = SKILLS
) -> dict[str, Any]:
    """Sum up the last rounds of practice.

    Only the steps are timed, since a trainee comes and goes between rounds.
    """
    own = table.marks.filter(player=player, round__lt=before_round)
    rounds = list(
        own.order_by("-round").values_list("round", flat=True).distinct()[:PRACTICE_ROUNDS]
    )
    marks = list(own.filter(round__in=rounds).order_by("pk"))
    seconds = sum(mark.milliseconds or 0 for mark in marks if mark.grade == "right") / 1000
    when = marks[-1].created if marks else None
    return _summary(marks, seconds, titles) | {
        "name": "The last rounds",
        "when": when,
        "rounds": len(rounds),
    }


def _summary(marks: Sequence[Mark], seconds: float, titles: Mapping[str, str]) -> dict[str, Any]:
    dealt = sum(mark.step == "clear" for mark in marks)
    return {
        "dealt": dealt,
        "time": f"{round(seconds) // 60}:{round(seconds) % 60:02}",
        "rounds_an_hour": round(dealt * 3600 / seconds) if seconds > 0 else 0,
        "skills": [
            _skill(title, among)
            for skill, title in titles.items()
            if (among := [mark for mark in marks if mark.skill == skill])
        ],
        "house_lost": sum(mark.cost for mark in marks if mark.cost > 0),
        "players_lost": -sum(mark.cost for mark in marks if mark.cost < 0),
        "mistakes": [mark for mark in marks if mark.grade in ("wrong", "house")],
        "notes": [mark for mark in marks if mark.grade == "right" and mark.why],
        "hints": sum(mark.grade == "hint" for mark in marks),
        "guided": table_test.guided_steps(marks),
    }


def _skill(title: str, marks: Sequence[Mark]) -> dict[str, Any]:
    guided = table_test.guided_steps(marks)
    marks = [mark for mark in marks if not mark.guided]
    right = [mark for mark in marks if mark.grade == "right"]
    tries = len(right) + sum(mark.grade in ("wrong", "hint") for mark in marks)
    seconds = [mark.milliseconds / 1000 for mark in right if mark.milliseconds is not None]
    return {
        "title": title,
        "right": len(right),
        "guided": guided,
        "tries": tries,
        "accuracy": 100 * len(right) // tries if tries else None,
        "usual": mean(seconds) if seconds else None,
        "slowest": max(seconds, default=None),
    }
