"""What a page answers when the database fails."""

from django.db import DataError
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from tables.live.database import OUTAGE


class DatabaseErrors(MiddlewareMixin):
    """Middleware that answers 503 to an outage, and 400 to a value that cannot be stored."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, OUTAGE):
            message = "The database is not answering. Your chips are safe. Try again in a moment.\n"
            return HttpResponse(message, "text/plain", status=503, headers={"Retry-After": "2"})
        if isinstance(error, DataError):  # Such as a NUL, which PostgreSQL cannot even look for.
            return HttpResponse("That holds a value that cannot be stored.\n", "text/plain", 400)
        return None
