"""The list of classes, and one class's page."""

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import slugify
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from tables.games.refusal import Refusal
from tables.games.trainees.marking import SKILLS
from tables.lobby import games
from tables.models import Alphabetical, Class, Player
from tables.pit import guard, spreadsheet
from tables.pit.classes import enrolling, results
from tables.pit.classes.forms import ClassNameForm
from tables.school.classes import assignments
from tables.web import wording
from tables.web.forms import PageForm

_NEWS = "class news"


def redirect_to_class(request: HttpRequest, klass: Class, news: str) -> HttpResponse:
    """Redirects to the class's page, which shows the message `news` once."""
    request.session[_NEWS] = news
    return redirect("class", klass.pk)


@guard.operators_only
@require_http_methods(["GET", "HEAD", "POST"])
def classes(request: HttpRequest, operator: Player) -> HttpResponse:
    """Lists the classes. A POST makes a new one."""
    form, error = ClassNameForm(request.POST), None
    if request.method == "POST":
        try:
            return redirect("class", enrolling.name_class(operator, form.cleaned()["name"]).pk)
        except Refusal as refusal:
            error = refusal.message
    listed = Class.objects.annotate(trainees=Count("enrolments")).order_by("-pk")
    context = {"classes": listed, "form": form, "error": error}
    return render(request, "pit/classes/classes.html", context, status=400 if error else 200)


@guard.operators_only
@require_safe
def overview(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Shows a class: its assignments, a page of its trainees' results, and common mistakes."""
    klass = get_object_or_404(Class, pk=number)
    work = results.current(klass)
    page = PageForm(request.GET).page_of(results.in_order(klass), results.PAGE)
    lines = results.lines(list(page), work)
    skills = [skill for skill in SKILLS if any(skill in line.scores for line in lines)]
    context = {
        "klass": klass,
        "news": request.session.pop(_NEWS, None),
        "page": page,
        "games": games.offered(),
        "tables": klass.tables.filter(course=None, closed=False).exclude(host=None).count(),
        "work": [
            {
                "assignment": assignment,
                "game": assignments.game_title(assignment),
                "title": wording.title(games.read(assignment.game, assignment.rules)),
                "terms": assignments.terms(assignment),
                "passed": sum(line.standings[place].passed for line in lines),
                "guided": sum(line.standings[place].result == "Guided" for line in lines),
            }
            for place, assignment in enumerate(work)
        ],
        "lines": lines,
        "removals": klass.removals.order_by(Alphabetical("name"), "pk"),
        "skills": [SKILLS[skill] for skill in skills],
        "grid": [(line.enrolment, [line.scores.get(skill) for skill in skills]) for line in lines],
        "mistakes": results.commonest_mistakes(klass.enrolments.all()),
    }
    return render(request, "pit/classes/class.html", context)


@guard.operators_only
@require_POST
def rename(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    klass = get_object_or_404(Class, pk=number)
    enrolling.name_class(operator, ClassNameForm(request.POST).cleaned()["name"], klass)
    return redirect_to_class(request, klass, "The class is renamed.")


@guard.operators_only
@require_POST
def renew_code(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    klass = get_object_or_404(Class, pk=number)
    old = klass.code
    enrolling.renew_code(operator, klass)
    return redirect_to_class(request, klass, f"The old code, {old}, no longer works.")


@guard.operators_only
@require_safe
def export(request: HttpRequest, operator: Player, number: int) -> HttpResponseBase:
    """Downloads the class's results as CSV, and logs that it was done."""
    klass = get_object_or_404(Class, pk=number)
    work = results.current(klass)
    guard.log(operator, f"Exported the results of {klass.name}")
    filename = f"{slugify(klass.name) or 'class'}-results.csv"
    return spreadsheet.download(filename, results.headings(work), results.rows(klass, work))
