"""Answers to requests that no view could take: a page for a browser, and JSON on the API."""

from django.conf import settings
from django.core.exceptions import DisallowedHost, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string


def refuse(path: str, status: int, code: str, message: str) -> HttpResponse:
    """An error response. It reads no database, so the event loop may call this."""
    if path.startswith("/api/"):
        return JsonResponse({"code": code, "message": message}, status=status)
    page = render_to_string("refused.html", {"error": message, "visitor_unknown": True})
    return HttpResponse(page, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Django's 400 handler, which names the cause."""
    match exception:
        case DisallowedHost():
            message = "This site does not answer to that name. THIRDCARD_HOSTS lists its names."
        case TooManyFieldsSent():
            message = f"A form has at most {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} fields."
        case TooManyFilesSent():
            message = f"A form has at most {settings.DATA_UPLOAD_MAX_NUMBER_FILES} files."
        case _:
            message = "That form is damaged, or is not in UTF-8. Reload the page and send it again."
    return refuse(request.path, 400, "bad_request", message)
