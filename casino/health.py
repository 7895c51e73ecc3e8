"""For whoever runs the site: a health check, and metrics."""

from typing import Any

from asgiref.sync import iscoroutinefunction, markcoroutinefunction
from django.conf import settings
from django.db import Error
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare
from django.utils.decorators import sync_and_async_middleware
from django.views.decorators.cache import never_cache
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from tables.models import Table


@sync_and_async_middleware
def by_any_name(view: Any) -> Any:
    """Exempts these two pages from `THIRDCARD_HOSTS`: a monitor calls a server by its address."""

    def exempting(request: HttpRequest) -> Any:
        if request.path in ("/healthz", "/metrics"):
            request.META["HTTP_HOST"] = "localhost"
        return view(request)

    return markcoroutinefunction(exempting) if iscoroutinefunction(view) else exempting


@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    try:
        Table.objects.exists()
    except Error:
        return HttpResponse("The database is not answering.\n", "text/plain", status=503)
    return HttpResponse("ok\n", "text/plain")


@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    """This process's own. Without the token, there is no such page."""
    token, given = settings.METRICS_TOKEN, request.headers.get("Authorization", "")
    if not (token and constant_time_compare(given, f"Bearer {token}")):
        raise Http404
    return HttpResponse(generate_latest(), CONTENT_TYPE_LATEST)
