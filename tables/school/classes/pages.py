"""A trainee's side of a class: joining it, signing in by a link, and starting what was set."""

from random import SystemRandom
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from tables.games.refusal import Refusal
from tables.lobby import games
from tables.models import Assignment, Class, Player
from tables.school.classes import assignments, joining
from tables.school.drills import catalog
from tables.web import guests, identity
from tables.web.forms import Form, Text, as_field_error


class _JoinForm(Form):
    """A class's code: the one that was posted, or else the one in the join link."""

    def __init__(self, data: QueryDict, in_link: str) -> None:
        super().__init__(data)
        self.fields["code"] = Text(missing=in_link)

    def clean_code(self) -> Class:
        with as_field_error():
            return joining.class_by_code(self.cleaned_data["code"])


def classes_of(player: Player) -> list[dict[str, Any]]:
    """Describe the trainee's classes, with their tables and assignments, for the front page."""
    return [
        {
            "name": klass.name,
            "tables": [
                (table, table.game_title)
                for table in klass.tables.filter(host=player, course=None, closed=False)
            ],
            "assignments": [
                {
                    "assignment": row,
                    "game": assignments.game_title(row),
                    "introduction": catalog.address(games.read(row.game, row.rules), None),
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
    """Join a class by a typed code or by the join link. Either way, only a post enrols."""
    form = _JoinForm(request.POST, code)
    name = guests.NameForm(request.POST).typed("name")
    context: dict[str, Any] = {"code": form.typed("code"), "typed": name}
    try:
        if code or request.method == "POST":
            klass = context["klass"] = form.cleaned()["code"]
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
    """Sign a trainee in by their own link.

    Only a post signs in, since mail and chat programs open the links that they are sent.
    """
    enrolment = joining.enrolment_by_link(token)
    if enrolment is None or request.method != "POST":
        status = 200 if enrolment else 404
        return render(request, "school/sign_in_link.html", {"enrolment": enrolment}, status=status)
    if identity.by_session(request.session) != enrolment.player:
        identity.sign_in(request, enrolment.player_id, link=enrolment.link_salt)
    return redirect("school")


@require_POST
def start(request: HttpRequest, number: int) -> HttpResponse:
    """Start or continue one of the trainee's assignments."""
    if not (player := identity.by_session(request.session)):
        return redirect("school")
    theirs = Assignment.objects.filter(klass__enrolments__player=player, withdrawn=False)
    assignment = get_object_or_404(theirs, pk=number)
    try:
        return redirect(assignments.start(player, assignment, SystemRandom()))
    except Refusal as refusal:
        return render(request, "refused.html", {"error": refusal.message}, status=400)
