"""Importing a roster: first a preview, which saves nothing, and then the same trainees saved."""

from typing import Any

from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_http_methods, require_POST

from tables.games.refusal import Refusal
from tables.models import Class, Player
from tables.odds.wording import counted
from tables.pit import guard
from tables.pit.classes import enrolling
from tables.pit.classes.forms import PreviewedRosterForm, RosterForm
from tables.pit.classes.pages import redirect_to_class
from tables.pit.files import sheets
from tables.pit.files.roster import read_roster
from tables.web import decoding

#: Django refuses a form of over 2.5 MB. Only thousands of very long names could come to this.
_LONGEST_TICKET = 2_000_000
_SHOWN = 1000
_LIMITS = (
    f"Up to {decoding.LARGEST // decoding.MEGABYTE} MB and {sheets.MOST_ROWS:,} trainees. "
    f"A workbook may unpack to {sheets.LARGEST_UNPACKED // decoding.MEGABYTE} MB "
    f"and {sheets.MOST_CELLS:,} cells."
)


@guard.operators_only
@require_http_methods(["GET", "HEAD", "POST"])
def preview(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Shows the form for a roster. A POST shows who would be enrolled, and saves nothing."""
    klass = get_object_or_404(Class, pk=number)
    form = RosterForm(request.POST, request.FILES)
    context = {"klass": klass, "form": form, "limits": _LIMITS, "pages": decoding.CODE_PAGES}
    if request.method == "POST":
        try:
            context |= _previewed(klass, form.cleaned())
        except Refusal as refusal:
            context |= {"error": refusal.message, "code": refusal.code}
    status = 400 if "error" in context else 200
    return render(request, "pit/classes/roster.html", context, status=status)


def _previewed(klass: Class, roster: dict[str, Any]) -> dict[str, Any]:
    trainees, notices = read_roster(roster["content"], roster["encoding"], roster["sheet"])
    entries = enrolling.compare(klass, trainees)
    ticket = _signer(klass).sign_object(trainees, compress=True)
    if len(ticket) > _LONGEST_TICKET:
        raise Refusal("file_too_large", "The roster is too long for one import. Split it in two.")
    new = sum(not entry.enrolled for entry in entries)
    return {
        "entries": entries[:_SHOWN],
        "unshown": max(0, len(entries) - _SHOWN),
        "new": new,
        "known": len(entries) - new,
        "notices": notices,
        "ticket": ticket,
    }


@guard.operators_only
@require_POST
def save(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Enrols the trainees that the preview showed, which it signed into the form."""
    klass = get_object_or_404(Class, pk=number)
    trainees = PreviewedRosterForm(request.POST, _signer(klass)).cleaned()["ticket"]
    entries = enrolling.enrol(operator, klass, trainees)
    new = sum(not entry.enrolled for entry in entries)
    known = f" Already in the class: {len(entries) - new:,}." if new < len(entries) else ""
    return redirect_to_class(request, klass, f"{counted(new, 'trainee')} enrolled.{known}")


def _signer(klass: Class) -> signing.Signer:
    return signing.Signer(salt=f"roster {klass.pk}")
