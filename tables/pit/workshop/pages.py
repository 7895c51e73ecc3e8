"""The list of sheets, a published sheet's page, and their downloads."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from tables.games.sheets import library
from tables.games.sheets.fields import LARGEST_SHEET
from tables.games.sheets.reading import read_sheet
from tables.models import Player, PublishedSheet
from tables.pit.guard import operators_only
from tables.pit.workshop.forms import RulesForm
from tables.pit.workshop.report import Report
from tables.web.downloads import file_headers


@require_safe
@operators_only
def sheets(request: HttpRequest, operator: Player) -> HttpResponse:
    return sheets_page(request)


def sheets_page(request: HttpRequest, upload_error: str | None = None) -> HttpResponse:
    """Shows the ways to start a sheet, the room's own sheets, and the library."""
    newest = PublishedSheet.objects.newest().select_related("author").order_by("-created")
    context = {
        "published": [(row, read_sheet(row.text)) for row in newest],
        "library": [
            (heading, sorted(library.sheets(folder), key=lambda sheet: sheet.game))
            for folder, heading in library.FOLDERS.items()
        ],
        "longest": f"{LARGEST_SHEET:,}",
        "error": upload_error,
    }
    return render(request, "pit/workshop/sheets.html", context, status=400 if upload_error else 200)


@require_safe
@operators_only
def published(request: HttpRequest, operator: Player, sheet_id: str, version: int) -> HttpResponse:
    """Shows one version of a sheet, read back under the rules in the query, and its history."""
    versions = PublishedSheet.objects.filter(sheet_id=sheet_id).select_related("author")
    row = get_object_or_404(versions, version=version)
    context = {
        "row": row,
        "sheet": read_sheet(row.text),
        "versions": list(versions.order_by("-version").defer("text")),
        "report": Report(row.text, RulesForm(request.GET).cleaned()),
    }
    return render(request, "pit/workshop/published.html", context)


@require_safe
@operators_only
def download(request: HttpRequest, operator: Player, sheet_id: str, version: int) -> HttpResponse:
    row = get_object_or_404(PublishedSheet, sheet_id=sheet_id, version=version)
    return _file(f"{sheet_id}-v{version}", row.text)


@require_safe
@operators_only
def download_from_library(request: HttpRequest, operator: Player, sheet_id: str) -> HttpResponse:
    if sheet_id not in library.texts():
        raise Http404
    return _file(sheet_id, library.texts()[sheet_id])


def _file(name: str, text: str) -> HttpResponse:
    return HttpResponse(text, headers=file_headers(name, ".toml", "application/toml"))
