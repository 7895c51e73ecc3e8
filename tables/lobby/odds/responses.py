"""The two forms that every odds page takes: HTML, and CSV."""

import re
from collections.abc import Iterable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django.utils.http import content_disposition_header

#: Without the byte-order mark, Excel garbles the dash in "Max 2–4".
UTF_8_MARK = "\ufeff"


def asked_by(request: HttpRequest) -> str | None:
    """The id of the element for which htmx is fetching the page."""
    return request.headers.get("HX-Trigger")


def html(
    request: HttpRequest, template: str, context: dict[str, Any], address: str | None
) -> HttpResponse:
    """`address` is the page's own, in its shortest form. A page that refuses has none."""
    # htmx shows nothing of an answer that has an error's status.
    status = 200 if address or asked_by(request) else 400
    response = render(request, f"odds/{template}", context, status=status)
    if address:
        response["HX-Replace-Url"] = address
    patch_vary_headers(response, ["HX-Trigger"])
    return response


def csv_headers(filename: str) -> dict[str, str]:
    """The name may hold anyone's text, and may leave out its `.csv`."""
    name = re.sub(r"[^\w .-]+", "-", filename.removesuffix(".csv")).strip(" .-")[:100] or "export"
    return {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": content_disposition_header(True, f"{name}.csv") or "",
    }


def spreadsheet(name: str, rows: Iterable[dict[str, Any]]) -> HttpResponse:
    # Imported here, because the pit shares this module and must load without NumPy.
    from tables.odds.export import as_csv

    return HttpResponse(UTF_8_MARK + as_csv(rows), headers=csv_headers(name))


def refused(message: str) -> HttpResponse:
    return HttpResponse(f"{message}\n", content_type="text/plain; charset=utf-8", status=400)
