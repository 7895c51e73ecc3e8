"""The editor's page, and the two requests that its script makes: to check a draft, and publish it.

Neither request changes the draft, which only the browser holds.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any

import msgspec
from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_POST

from tables.games.cards import DECK, spoken
from tables.games.refusal import Refusal
from tables.games.sheets import fields, library, reading
from tables.games.sheets.conditions.facts import FACTS
from tables.games.sheets.conditions.syntax import LONGEST_CONDITION
from tables.models import Player, PublishedSheet
from tables.pit.guard import operators_only
from tables.pit.workshop import clauses, filling, hands, pages, publishing
from tables.pit.workshop.draft import Draft, RowForm, SheetForm, WagerForm
from tables.pit.workshop.forms import StartForm, UploadForm, sent_draft
from tables.pit.workshop.report import Report

_PART_TEMPLATES = "sheet", "wager", "row"
_LIMITS = reading.LONGEST | {
    "text": f"{fields.LARGEST_SHEET:,}",
    "condition": f"{LONGEST_CONDITION:,}",
    "hand": hands.LONGEST_HAND,
    "wagers": reading.MOST_WAGERS,
    "rows": reading.MOST_ROWS,
    "paytables": reading.MOST_PAYTABLES,
    "terms": reading.MOST_TERMS,
    "phrases": reading.MOST_PHRASES,
}


@require_http_methods(["GET", "HEAD", "POST"])
@operators_only
def edit(request: HttpRequest, operator: Player) -> HttpResponse:
    """Shows the editor, with the file that is posted or the start that the query names."""
    uploaded = request.method == "POST"
    if uploaded:
        try:
            draft = _draft_of(UploadForm(request.POST, request.FILES).cleaned()["file"])
        except Refusal as refusal:
            return pages.sheets_page(request, refusal.message)
    else:
        draft = _start(StartForm(request.GET).cleaned())
    setup = {
        "draft": draft,
        "uploaded": uploaded,
        "blank": {"row": RowForm(), "wager": WagerForm()},
        "clauses": {game: clauses.headings(game) for game in FACTS},
        "holders": hands.HOLDERS,
        "limits": _LIMITS,
        "csrf_cookie": settings.CSRF_COOKIE_NAME,
    }
    context = {
        "setup": msgspec.to_builtins(setup),
        "limits": _LIMITS,
        "streaks": range(2, reading.MOST_IN_A_ROW + 1),
        "deck": [(card.replace("T", "10"), spoken((card,))) for card in DECK],
    }
    return render(request, "pit/workshop/editor.html", context)


def _start(query: dict[str, Any]) -> Draft:
    if query["copy"] is not None:
        return _draft_of(library.sheet(query["copy"]).text)
    if query["sheet"] is None:
        return Draft(SheetForm(query["game"]))
    versions = PublishedSheet.objects.filter(sheet_id=query["sheet"])
    if not (newest := versions.newest().first()):
        raise Http404
    draft = _draft_of(get_object_or_404(versions, version=query["version"] or newest.version).text)
    draft.follows = newest.sheet_id, newest.version
    return draft


def _draft_of(text: str) -> Draft:
    """Returns a draft in the form, or else as text, where a sheet that is refused can be mended."""
    with suppress(Refusal):
        return Draft(filling.as_new(filling.form_of(reading.read_sheet(text).text)))
    return Draft(text)


def _answers_in_json(
    view: Callable[[Player, Draft], dict[str, Any]],
) -> Callable[[HttpRequest, Player], HttpResponse]:
    """Decorates a view of the draft that was sent. A `Refusal` is an `error`, with status 400."""

    @wraps(view)
    def answering(request: HttpRequest, operator: Player) -> HttpResponse:
        try:
            return JsonResponse(view(operator, sent_draft(request)))
        except publishing.Overtaken as refusal:
            newest = refusal.newest
            follows = {"follows": [newest.sheet_id, newest.version], "url": _address(newest)}
            return JsonResponse({"error": refusal.message, "newest": follows}, status=409)
        except Refusal as refusal:
            return JsonResponse({"error": refusal.message}, status=400)

    return answering


@require_POST
@operators_only
@_answers_in_json
def check(operator: Player, draft: Draft) -> dict[str, Any]:
    """Returns all that the page shows of a draft, and the draft both as text and as a form."""
    text = publishing.text_of(draft)
    report = Report(text, draft.rules)
    sheet = report.sheet
    after = publishing.followed(draft, sheet.id) if sheet else draft.follows and draft.follows[1]
    tried = report.tried(draft.hands)
    context = {"report": report, "tried": tried, "stake": hands.STAKE, "editing": True}
    html = {name: _html(name, context) for name in ("summary", "rules", "tried")}
    answer: dict[str, Any] = {
        "html": html,
        "view": report.view,
        "sheet": sheet and {"id": sheet.id, "title": sheet.title, "game": sheet.game},
        "version": (after or 0) + 1,
        "text": text,
    }
    in_form = isinstance(draft.sheet, SheetForm)
    for part in report.parts if in_form else [report.top]:
        html[part.key] = _html(_PART_TEMPLATES[len(part.path)], context | {"part": part})
    if in_form:
        return answer
    html["report"] = _html("report", context)
    try:
        return answer | {"form": msgspec.to_builtins(filling.form_of(text))}
    except Refusal as refusal:
        return answer | {"no_form": refusal.message}


@require_POST
@operators_only
@_answers_in_json
def publish(operator: Player, draft: Draft) -> dict[str, Any]:
    return {"url": _address(publishing.publish(operator, draft))}


def _html(name: str, context: dict[str, Any]) -> str:
    return render_to_string(f"pit/workshop/said/{name}.html", context).strip()


def _address(row: PublishedSheet) -> str:
    return reverse("pit_sheet", args=[row.sheet_id, row.version])
