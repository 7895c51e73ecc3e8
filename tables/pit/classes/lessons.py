"""The pages that list, show, try out and delete the lessons that operators have built."""

from django.db import transaction
from django.db.models import ProtectedError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from tables.games.refusal import Refusal
from tables.lobby import games
from tables.models import Class, Player, StackedLesson
from tables.pit import guard
from tables.pit.classes.builder import shown
from tables.school.lessons import opening, stacked
from tables.web import wording


@guard.operators_only
@require_safe
def lessons(request: HttpRequest, operator: Player) -> HttpResponse:
    """Lists the built lessons, and offers to begin a new one for each game."""
    titles = games.titles()
    built = StackedLesson.objects.select_related("author").order_by("-pk")
    context = {
        "games": [(rules, wording.selects(rules)) for rules in games.offered()],
        "lessons": [(row, titles[row.game]) for row in built],
    }
    return render(request, "pit/classes/lessons.html", context)


@guard.operators_only
@require_safe
def lesson(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Shows a built lesson. Its hands are undealt cards, so only its author sees them."""
    row = get_object_or_404(StackedLesson, pk=number)
    rules = games.read(row.game, row.rules)
    hands = shown(rules, stacked.stored(row)) if row.author == operator else []
    context = {
        "lesson": row,
        "rules": rules,
        "title": wording.title(rules),
        "hands": [
            hand | {"name": one.get("name", "")}
            for hand, one in zip(hands, row.rounds, strict=False)
        ],
        "classes": Class.objects.order_by("-pk"),
        "assigned": row.assignment_set.exists(),
    }
    return render(request, "pit/classes/lesson.html", context)


@guard.operators_only
@require_POST
def try_out(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Opens a table at which the operator deals the lesson, with guidance."""
    row = get_object_or_404(StackedLesson, pk=number)
    what = f"Opened a table to try the lesson {row.name}"
    table = opening.stacked_table(
        operator, row, log=lambda opened: guard.log(operator, what, table=opened)
    ).table
    return redirect(f"{reverse('deal', args=[table.slug])}?level=guided")


@guard.operators_only
@require_POST
@transaction.atomic
def delete(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Deletes a built lesson, unless it has ever been assigned."""
    row = get_object_or_404(StackedLesson, pk=number)
    try:
        row.delete()
    except ProtectedError:
        raise Refusal("assigned", "A lesson that has been assigned is kept.") from None
    old = {"game": row.game, "hands": len(row.rounds)}
    guard.log(operator, f"Deleted the lesson {row.name}", old=old)
    return redirect("lessons")
