"""The middleware that accepts a large body only from an operator."""

from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from casino.bodies import takes_files
from casino.errors import refuse
from tables.live.sockets import limits
from tables.pit.guard import operator_of


class LargeBodiesFromOperatorsOnly(MiddlewareMixin):
    """Middleware that refuses a large upload from anyone but an operator.

    It comes before the CSRF check, which would parse the whole body to find its token.
    """

    def process_view(self, request: HttpRequest, *view: object) -> HttpResponse | None:
        # A chunked body states no length, and is never accepted at this size.
        large = int(request.META.get("CONTENT_LENGTH") or 0) > limits.LARGEST_FORM
        if large and takes_files(request.path) and not operator_of(request):
            message = "Only an operator may send a file. Sign in, and then send it again."
            return refuse(request.path, 403, "not_signed_in", message)
        return None
