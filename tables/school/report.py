"""The report on a lesson or a table test, from its stored marks."""

from collections.abc import Sequence
from statistics import mean
from typing import Any

from tables.games.marking import SKILLS
from tables.models import Course, Mark
from tables.school import audition


def report(course: Course) -> dict[str, Any]:
    marks = list(course.table.marks.filter(player=course.player, round__lte=course.rounds))
    marks.sort(key=lambda mark: mark.pk)
    dealt = sum(mark.step == "clear" for mark in marks)
    ended = course.finished or (marks[-1].created if marks else course.table.created)
    seconds = (ended - course.table.created).total_seconds()
    standards = list(audition.standards(course.pass_marks, marks)) if course.pass_marks else []
    return {
        "dealt": dealt,
        "time": f"{round(seconds) // 60}:{round(seconds) % 60:02}",
        "rounds_an_hour": round(dealt * 3600 / seconds) if seconds > 0 else 0,
        "skills": [
            _skill(title, among)
            for skill, title in SKILLS.items()
            if (among := [mark for mark in marks if mark.skill == skill])
        ],
        "house_lost": sum(mark.cost for mark in marks if mark.cost > 0),
        "players_lost": -sum(mark.cost for mark in marks if mark.cost < 0),
        "mistakes": [mark for mark in marks if mark.grade in ("wrong", "house")],
        "hints": sum(mark.grade == "hint" for mark in marks),
        "standards": standards,
        "passed": all(standard.met for standard in standards),
    }


def _skill(title: str, marks: Sequence[Mark]) -> dict[str, Any]:
    right = [mark for mark in marks if mark.grade == "right"]
    tries = len(right) + sum(mark.grade == "wrong" for mark in marks)
    seconds = [mark.milliseconds / 1000 for mark in right if mark.milliseconds is not None]
    return {
        "title": title,
        "right": len(right),
        "tries": tries,
        "accuracy": 100 * len(right) // tries if tries else None,
        "usual": mean(seconds) if seconds else None,
        "slowest": max(seconds, default=None),
    }
