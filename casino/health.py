"""The two pages for monitoring a server: a health check, and metrics."""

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
    """Middleware that exempts these pages from `THIRDCARD_HOSTS`: monitors call by address."""

    def exempting(request: HttpRequest) -> Any:
        if request.path in ("/healthz", "/metrics"):
            request.META["HTTP_HOST"] = "localhost"
        return view(request)

    return markcoroutinefunction(exempting) if iscoroutinefunction(view) else exempting


@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    """Answer 200 if the database answers, and 503 if not."""
    try:
        Table.objects.exists()
    except Error:
        return HttpResponse("The database is not answering.\n", "text/plain", status=503)
    return HttpResponse("ok\n", "text/plain")


@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    """Give this process's Prometheus metrics. Without the bearer token, the answer is 404."""
    token, given = settings.METRICS_TOKEN, request.headers.get("Authorization", "")
    if not (token and constant_time_compare(given, f"Bearer {token}")):
        raise Http404
    return HttpResponse(generate_latest(), CONTENT_TYPE_LATEST)
