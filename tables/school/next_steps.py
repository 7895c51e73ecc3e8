"""Where a trainee goes after a lesson: to the next lesson or assignment, and to which drills."""

from typing import Any

from tables.games.rules import Rules
from tables.models import Assignment, Course
from tables.school.classes import assignments
from tables.school.drills import catalog
from tables.school.lessons.catalog import course_lessons


def after(finished: Course, rules: Rules) -> dict[str, Any]:
    """Return the context for `school/next_steps.html`. It is empty outside a course or a class."""
    if finished.assignment:
        return {"assignment": _next_assignment(finished.assignment, finished.player_id)}
    lessons = course_lessons(rules)
    for lesson, following in zip(lessons, [*lessons[1:], None], strict=True):
        if lesson.slug == finished.lesson:
            drills = [drill for drill in catalog.drills(rules) if drill.skill in lesson.skills]
            return {
                "lesson": lesson,
                "following": following,
                "drills": [(drill.title, catalog.address(rules, drill)) for drill in drills],
            }
    return {}


def _next_assignment(done: Assignment, player: int) -> Assignment | None:
    """Return the first of the class's assignments that is not done, looking from this one on."""
    work = done.klass.assignments.filter(withdrawn=False, klass__enrolments__player=player)
    in_order = sorted(work, key=lambda row: (row.pk < done.pk, row.pk))
    return next((r for r in in_order if not assignments.standings(r, [player])[player].done), None)
