"""The content security policy, which backs up HTML escaping and bars requests to other sites."""

from contextlib import suppress
from typing import Any

from asgiref.sync import iscoroutinefunction
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse
from django.utils.decorators import sync_and_async_middleware

#: The one style sheet that is not a file: htmx adds it for its indicators.
_HTMX_STYLE = "'sha256-faU7yAF8NxuMTNEwVmBz+VcYeIoBQ2EMHW3WaVxCvnk='"
#: The policy for an SVG chart, which carries its own style sheet and may do nothing else.
_PICTURE = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"


@sync_and_async_middleware
def content_security_policy(view: Any) -> Any:
    """Middleware that adds the policy's header to each response that has none."""

    async def awaiting(request: HttpRequest) -> HttpResponse:
        return _with_policy(request, await view(request))

    def plain(request: HttpRequest) -> HttpResponse:
        return _with_policy(request, view(request))

    return awaiting if iscoroutinefunction(view) else plain


def _with_policy(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    if response.get("Content-Type", "").startswith("image/svg+xml"):
        policy = _PICTURE
    else:
        # Older Safari does not count a WebSocket to the same host as 'self'.
        sockets = ""
        with suppress(DisallowedHost):  # The response is already the 400 for that.
            sockets = f" ws://{request.get_host()} wss://{request.get_host()}"
        policy = (
            f"default-src 'self'; style-src 'self' {_HTMX_STYLE}; img-src 'self' data:; "
            f"connect-src 'self'{sockets}; object-src 'none'; base-uri 'none'; "
            "form-action 'self'; frame-ancestors 'none'"
        )
    response.headers.setdefault("Content-Security-Policy", policy)
    return response
