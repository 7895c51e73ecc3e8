"""What a page answers when the database will not."""

from django.db import DataError
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from tables.live.database import OUTAGE


class DatabaseErrors(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, OUTAGE):
            words = "The database is not answering. Your chips are safe. Try again in a moment.\n"
            return HttpResponse(words, "text/plain", status=503, headers={"Retry-After": "2"})
        if isinstance(error, DataError):  # Such as a NUL, which PostgreSQL cannot even look for.
            return HttpResponse("That holds a value that cannot be stored.\n", "text/plain", 400)
        return None
