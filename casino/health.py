"""For whoever runs the site: a health check, and metrics."""

from django.conf import settings
from django.db import Error
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest

from tables.models import Table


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
