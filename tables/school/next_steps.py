"""Where a trainee goes after a lesson: to the next lesson or assignment, and to which drills."""

from typing import Any

from django.db.models import QuerySet

from tables.games.rules import Rules
from tables.lobby import games
from tables.models import Assignment, Course, Player
from tables.school.classes import assignments
from tables.school.drills import catalog
from tables.school.lessons.catalog import course_lessons


def after(finished: Course, rules: Rules) -> dict[str, Any]:
    """Return the context for `school/next_steps.html`. It is empty outside a course or a class."""
    if finished.assignment:
        return {"assignment": _next_assignment(finished.assignment, finished.player_id)}
    lessons = course_lessons(rules)
    dealt = set(lessons_dealt(finished.player, rules.slug).values_list("lesson", flat=True))
    for place, lesson in enumerate(lessons):
        if lesson.slug == finished.lesson:
            left = (one for one in lessons[place:] + lessons[:place] if one.slug not in dealt)
            drills = [drill for drill in catalog.drills(rules) if drill.skill in lesson.skills]
            return {
                "lesson": lesson,
                "following": next(left, None),
                "drills": [(drill.title, catalog.address(rules, drill)) for drill in drills],
            }
    return {}


def lessons_dealt(player: Player | None, game: str) -> QuerySet[Course]:
    """Return the lessons and tests that a trainee has finished in a game, under any rules."""
    return Course.objects.filter(games.dealt_at(game, "table"), player=player).exclude(
        finished=None
    )


def _next_assignment(done: Assignment, player: int) -> Assignment | None:
    """Return the first of the class's assignments that is not done, looking from this one on."""
    work = done.klass.assignments.filter(withdrawn=False, klass__enrolments__player=player)
    in_order = sorted(work, key=lambda row: (row.pk < done.pk, row.pk))
    return next((r for r in in_order if not assignments.standings(r, [player])[player].done), None)
