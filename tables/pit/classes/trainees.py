"""The pages about one trainee of a class, and the sign-in links that are handed out."""

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from tables.games.refusal import Refusal
from tables.models import Class, Course, Enrolment, Player, Table
from tables.pit import guard
from tables.pit.classes import enrolling, results
from tables.pit.classes.forms import ReadmissionForm, RemovalForm
from tables.pit.classes.pages import redirect_to_class
from tables.school import report
from tables.school.classes import assignments, joining
from tables.web.forms import PageForm


def _enrolment(number: int, which: int) -> Enrolment:
    enrolments = Enrolment.objects.select_related("klass", "player")
    return get_object_or_404(enrolments, klass__pk=number, pk=which)


def _link(enrolment: Enrolment) -> str | None:
    """Returns the trainee's sign-in link. Only those from a roster have one, and no operator."""
    if not enrolment.link_salt or enrolment.player.operator:
        return None
    return joining.link(enrolment)


@guard.operators_only
@require_safe
def links(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Shows every trainee's sign-in link, on slips to print."""
    klass = get_object_or_404(Class, pk=number)
    everyone = [(row, _link(row)) for row in results.in_order(klass).select_related("player")]
    slips = [(row, link) for row, link in everyone if link]
    context = {"klass": klass, "slips": slips, "without": len(everyone) - len(slips)}
    return render(request, "pit/classes/links.html", context)


@guard.operators_only
@require_safe
def record(request: HttpRequest, operator: Player, number: int, which: int) -> HttpResponse:
    """Shows a trainee's lessons and tests, the tables they have dealt at, and their mistakes."""
    enrolment = _enrolment(number, which)
    player = enrolment.player
    page = PageForm(request.GET).page_of(player.courses.order_by("-pk"), results.PAGE)
    shown = player.courses.filter(pk__in=[course.pk for course in page]).order_by("-pk")
    dealt_at = Table.objects.filter(pk__in=player.marks.values("table"), course=None)
    context = {
        "klass": enrolment.klass,
        "enrolment": enrolment,
        "link": _link(enrolment),
        "page": page,
        "courses": [
            (course, course.table.game_title, standing)
            for course, standing in assignments.verdicts(shown)
        ],
        "tables": [(row, row.game_title) for row in dealt_at.defer("state")],
        "mistakes": results.commonest_mistakes(Enrolment.objects.filter(pk=which)),
    }
    return render(request, "pit/classes/trainee.html", context)


@guard.operators_only
@require_safe
def one_report(
    request: HttpRequest, operator: Player, number: int, which: int, slug: str
) -> HttpResponse:
    """Shows the report on a trainee's dealing at one table."""
    enrolment = _enrolment(number, which)
    row = get_object_or_404(Table, slug=slug)
    course = Course.objects.filter(table=row, player=enrolment.player).first()
    # A lesson or test that is under way has no verdict yet, but its rounds so far can be read.
    context = report.page(row, enrolment.player, course if course and course.finished else None)
    context |= {"trainee": enrolment.name, "enrolment": enrolment}
    return render(request, "school/report.html", context)


@guard.operators_only
@require_POST
@transaction.atomic
def renew_link(request: HttpRequest, operator: Player, number: int, which: int) -> HttpResponse:
    """Gives a trainee a new sign-in link, so that the old one stops working."""
    enrolment = _enrolment(number, which)
    if not _link(enrolment):
        raise Refusal("no_link", "Only a trainee from a roster has a link, and no operator does.")
    enrolment.link_salt = joining.new_salt()
    enrolment.save(update_fields=["link_salt"])
    _note_revoked_link(enrolment)
    what = f"Renewed the sign-in link of {enrolment.name} in {enrolment.klass.name}"
    guard.log(operator, what, guard.reason(request), player=enrolment.player)
    return redirect("trainee", number, which)


@guard.operators_only
@require_POST
@transaction.atomic
def remove(request: HttpRequest, operator: Player, number: int, which: int) -> HttpResponse:
    """Removes a trainee from the class.

    With `new_code`, the class's code is replaced too, so that they cannot join again under another
    name.
    """
    klass = get_object_or_404(Class, pk=number)
    enrolling.lock(klass)
    enrolment = _enrolment(number, which)
    cleaned = RemovalForm(request.POST).cleaned()
    guard.log(
        operator,
        f"Removed {enrolment.name} from {enrolment.klass.name}",
        cleaned["why"],
        old={"name": enrolment.name, "email": enrolment.email},
        player=enrolment.player,
    )
    had_link = bool(enrolment.link_salt)
    details = {"name": enrolment.name, "email": enrolment.email, "had_link": had_link}
    klass.removals.update_or_create(player=enrolment.player, defaults=details)
    if had_link:
        _note_revoked_link(enrolment)
    enrolment.delete()
    if cleaned["new_code"]:
        enrolling.renew_code(operator, klass)
        about_code = f"The class’s code is now {klass.code}."
    else:
        about_code = "They could join under another name until you make a new code."
    return redirect_to_class(
        request, klass, f"{enrolment.name} is no longer in the class. {about_code}"
    )


def _note_revoked_link(enrolment: Enrolment) -> None:
    Player.objects.filter(pk=enrolment.player_id).update(link_revoked=True)


@guard.operators_only
@require_POST
@transaction.atomic
def readmit(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Enrols a removed trainee again. Their old sign-in link still does not work."""
    klass = get_object_or_404(Class, pk=number)
    enrolling.lock(klass)
    removal = ReadmissionForm(request.POST, klass).cleaned()["removal"]
    salt = joining.new_salt() if removal.had_link else ""
    details = {"name": removal.name, "email": removal.email, "link_salt": salt}
    klass.enrolments.get_or_create(player=removal.player, defaults=details)
    removal.delete()
    guard.log(operator, f"Let {removal.name} back into {klass.name}", player=removal.player)
    about_link = " Give them their new sign-in link." if salt else ""
    return redirect_to_class(request, klass, f"{removal.name} is back in the class.{about_link}")
