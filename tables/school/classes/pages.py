"""A trainee's side of a class: joining it, signing in by a link, and starting what was set."""

from random import SystemRandom
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from tables.games.catalog import GAMES
from tables.games.refusal import Refusal
from tables.models import Assignment, Class, Player
from tables.school.classes import assignments, joining
from tables.web import guests, identity


def classes_of(player: Player) -> list[dict[str, Any]]:
    """For the school's front page."""
    return [
        {
            "name": klass.name,
            "tables": [
                (table, GAMES[table.game].rules.title)
                for table in klass.tables.filter(host=player, course=None, closed=False)
            ],
            "assignments": [
                {
                    "assignment": row,
                    "game": assignments.game_title(row),
                    "terms": assignments.terms(row),
                    "standing": assignments.standings(row, [player.pk])[player.pk],
                }
                for row in klass.assignments.filter(withdrawn=False).order_by("pk")
            ],
        }
        for klass in Class.objects.filter(enrolments__player=player).order_by("-pk")
    ]


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def join(request: HttpRequest, code: str = "") -> HttpResponse:
    """The join link has the code in it. Either way, only a post enrols."""
    code = request.POST.get("code", code)
    context: dict[str, Any] = {"code": code, "typed": request.POST.get("name", "")}
    try:
        if code or request.method == "POST":
            klass = context["klass"] = joining.class_by_code(code)
        if request.method == "POST":
            me = identity.by_session(request.session) or guests.sign_in(request)
            joining.join(klass, me)
            return redirect("school")
    except Refusal as refusal:
        return render(request, "school/join.html", context | {"error": refusal.message}, status=400)
    return render(request, "school/join.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def sign_in(request: HttpRequest, token: str) -> HttpResponse:
    """Only a post signs in, since mail and chat programs open the links that they are sent."""
    enrolment = joining.enrolment_by_link(token)
    if enrolment is None or request.method != "POST":
        status = 200 if enrolment else 404
        return render(request, "school/sign_in_link.html", {"enrolment": enrolment}, status=status)
    if identity.by_session(request.session) != enrolment.player:
        identity.sign_in(request, enrolment.player_id, link=enrolment.link_salt)
    return redirect("school")


@require_POST
def start(request: HttpRequest, number: int) -> HttpResponse:
    if not (player := identity.by_session(request.session)):
        return redirect("school")
    theirs = Assignment.objects.filter(klass__enrolments__player=player, withdrawn=False)
    assignment = get_object_or_404(theirs, pk=number)
    try:
        return redirect(assignments.start(player, assignment, SystemRandom()))
    except Refusal as refusal:
        return render(request, "refused.html", {"error": refusal.message}, status=400)
