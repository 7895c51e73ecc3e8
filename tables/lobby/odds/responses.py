"""The responses of the odds pages: HTML, CSV, and a refusal in plain text."""

from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_vary_headers

from tables.odds.export import as_csv
from tables.web.downloads import UTF_8_MARK, csv_headers


def htmx_trigger(request: HttpRequest) -> str | None:
    """Return the id of the element for which htmx is fetching the page, if it is."""
    return request.headers.get("HX-Trigger")


def html(
    request: HttpRequest, template: str, context: dict[str, Any], address: str | None
) -> HttpResponse:
    """Render an odds page. `address` is its own in the shortest form, or None if it refuses."""
    # htmx shows nothing of an answer that has an error's status.
    status = 200 if address or htmx_trigger(request) else 400
    response = render(request, f"odds/{template}", context, status=status)
    if address:
        response["HX-Replace-Url"] = address
    patch_vary_headers(response, ["HX-Trigger"])
    return response


def spreadsheet(name: str, rows: Iterable[dict[str, Any]]) -> HttpResponse:
    return HttpResponse(UTF_8_MARK + as_csv(rows), headers=csv_headers(name))


def refused(message: str) -> HttpResponse:
    return HttpResponse(f"{message}\n", content_type="text/plain; charset=utf-8", status=400)
