"""The report's page, its chart and its downloads."""

from typing import Any

from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from tables.games.money import dollars
from tables.games.refusal import Refusal
from tables.lobby import games
from tables.models import Player, Table
from tables.pit.guard import operators_only
from tables.pit.reports import charts, exports, shifts
from tables.pit.reports.forms import ChartForm, ReportForm, ScopeForm
from tables.pit.reports.hold import Hold
from tables.pit.reports.report import BY, Report
from tables.pit.reports.scope import WHO
from tables.pit.spreadsheet import download

ROWS_A_PAGE = 40


@operators_only
@require_safe
def page(request: HttpRequest, operator: Player) -> HttpResponse:
    """Shows the report. After an error it shows just the form, as it was filled in."""
    form = ReportForm(request.GET)
    tables = Table.objects.filter(course=None).order_by("closed", "name", "pk")
    choices: dict[str, Any] = {
        "tables": tables.values_list("slug", "name", "closed"),
        "games": games.titles(),
        "whose": WHO,
        "splits": BY,
    }
    try:
        form.cleaned()
    except Refusal as refusal:
        typed = {field.html_name: field.value() for field in form}
        context = choices | {"chosen": typed, "error": refusal.message}
        return render(request, "pit/reports/report.html", context, status=400)
    context = choices | _report_context(form)
    context |= {
        "shifts": shifts.closed(form.scope())[:ROWS_A_PAGE],
        "shift_headings": shifts.HEADINGS,
    }
    return render(request, "pit/reports/report.html", context)


@operators_only
@require_safe
def running_chart(request: HttpRequest, operator: Player) -> HttpResponse:
    """Serves the chart of the running hold, as SVG."""
    form = ChartForm(request.GET)
    chart = charts.running_chart(Report(form.scope()).running(), form.cleaned()["narrow"])
    response = HttpResponse(chart, "image/svg+xml")
    response["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'"
    return response


@operators_only
@require_safe
def figures(request: HttpRequest, operator: Player) -> StreamingHttpResponse:
    """Downloads the report's rows as CSV."""
    form = ReportForm(request.GET)
    scope, by = form.scope(), form.cleaned()["by"]
    return download(scope.filename(f"hold-by-{by}"), *exports.figures(Report(scope), by))


@operators_only
@require_safe
def records(request: HttpRequest, operator: Player, subject: str) -> StreamingHttpResponse:
    """Downloads the rounds, the wagers or the ledger as CSV."""
    scope = ScopeForm(request.GET).scope()
    return download(scope.filename(subject), *exports.RECORDS[subject](scope))


@operators_only
@require_safe
def closed_shifts(request: HttpRequest, operator: Player) -> StreamingHttpResponse:
    """Downloads the shifts as CSV."""
    scope = ScopeForm(request.GET).scope()
    return download(scope.filename("shifts"), *shifts.export(scope))


def _report_context(form: ReportForm) -> dict[str, Any]:
    scope, by = form.scope(), form.cleaned()["by"]
    report = Report(scope)
    page = form.page_of(report.rows(by), ROWS_A_PAGE)
    marks = charts.marks([row.hold for row in page])
    total = report.total()
    return {
        "chosen": scope.query | {"by": by},
        "query": urlencode(scope.query),
        "split": BY[by],
        "page": page,
        "rows": [
            _formatted(row.hold)
            | {"name": row.name, "game": row.game, "marks": mark}
            | {"closer": urlencode(scope.query | row.closer) if row.closer else ""}
            for row, mark in zip(page, marks, strict=True)
        ],
        "total": _formatted(total) if total.wagers else None,
        "runs": report.days_priced() > 1,
        "notes": report.notes(),
        "stacked": report.stacked(),
    }


def _formatted(hold: Hold) -> dict[str, Any]:
    shares = ("hold", "actual", "expected", "low", "high")
    return {name: _percent(getattr(hold, name)) for name in shares} | {
        "wagers": f"{hold.wagers:,}",
        "wagered": dollars(hold.wagered),
        "won": dollars(hold.won).replace("-", "−"),
        "lost": hold.won < 0,
        "priced": dollars(hold.priced) if hold.priced else "",
        "partly": 0 < hold.priced < hold.wagered,
        "estimated": bool(hold.estimated),
        "cautious": hold.cautious,
        "verdict": hold.verdict,
        "outside": hold.outside,
    }


def _percent(share: float | None) -> str:
    return "" if share is None else f"{share:z,.2%}".replace("-", "−")
