"""The report's page, its chart and its downloads."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import render
from django.utils.http import urlencode
from django.views.decorators.http import require_safe

from tables.games.catalog import GAMES
from tables.games.money import dollars
from tables.games.refusal import Refusal
from tables.models import Player, Table
from tables.pit.guard import operators_only
from tables.pit.reports import charts, exports
from tables.pit.reports.hold import Hold
from tables.pit.reports.report import BY, Report
from tables.pit.reports.scope import WHO, Scope, choice, read_scope
from tables.pit.spreadsheet import download

ROWS_A_PAGE = 40


@operators_only
@require_safe
def page(request: HttpRequest, operator: Player) -> HttpResponse:
    given = request.GET.dict()
    tables = Table.objects.filter(course=None).order_by("closed", "name", "pk")
    choices = {
        "tables": tables.values_list("slug", "name", "closed"),
        "games": {name: game.rules.title for name, game in GAMES.items()},
        "whose": WHO,
        "splits": BY,
    }
    try:
        scope, by = read_scope(given), choice(given, "by", BY, "table")
    except Refusal as refusal:
        context = choices | {"chosen": given, "error": refusal.message}
        return render(request, "pit/reports/report.html", context, status=400)
    context = choices | _findings(scope, by, given.get("page"))
    return render(request, "pit/reports/report.html", context)


@operators_only
@require_safe
def running_chart(request: HttpRequest, operator: Player) -> HttpResponse:
    running = Report(read_scope(request.GET.dict())).running()
    response = HttpResponse(charts.running_chart(running, "narrow" in request.GET), "image/svg+xml")
    response["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'"
    return response


@operators_only
@require_safe
def figures(request: HttpRequest, operator: Player) -> StreamingHttpResponse:
    given = request.GET.dict()
    scope, by = read_scope(given), choice(given, "by", BY, "table")
    return download(scope.filename(f"hold-by-{by}"), *exports.figures(Report(scope), by))


@operators_only
@require_safe
def records(request: HttpRequest, operator: Player, subject: str) -> StreamingHttpResponse:
    scope = read_scope(request.GET.dict())
    return download(scope.filename(subject), *exports.RECORDS[subject](scope))


def _findings(scope: Scope, by: str, number: str | None) -> dict[str, Any]:
    report = Report(scope)
    page = Paginator(report.rows(by), ROWS_A_PAGE).get_page(number)
    marks = charts.marks([row.hold for row in page])
    total = report.total()
    return {
        "chosen": scope.query | {"by": by},
        "query": urlencode(scope.query),
        "split": BY[by],
        "page": page,
        "rows": [
            _told(row.hold)
            | {"name": row.name, "game": row.game, "marks": mark}
            | {"closer": row.closer and urlencode(scope.query | row.closer)}
            for row, mark in zip(page, marks, strict=True)
        ],
        "total": _told(total) if total.wagers else None,
        "runs": report.days_priced() > 1,
        "notes": report.notes(),
        "stacked": report.stacked(),
    }


def _told(hold: Hold) -> dict[str, Any]:
    shares = ("hold", "actual", "expected", "low", "high")
    return {name: _percent(getattr(hold, name)) for name in shares} | {
        "wagers": f"{hold.wagers:,}",
        "wagered": dollars(hold.wagered),
        "won": dollars(hold.won).replace("-", "−"),
        "lost": hold.won < 0,
        "priced": dollars(hold.priced) if hold.priced else "",
        "partly": 0 < hold.priced < hold.wagered,
        "cautious": hold.cautious,
        "verdict": hold.verdict,
        "outside": hold.outside,
    }


def _percent(share: float | None) -> str:
    return "" if share is None else f"{share:z,.2%}".replace("-", "−")
