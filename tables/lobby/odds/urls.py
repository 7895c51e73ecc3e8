"""The routes under /odds/."""

from collections.abc import Callable
from threading import Semaphore

from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.utils.cache import add_never_cache_headers
from django.utils.module_loading import import_string
from django.views.decorators.http import require_safe

from tables.lobby.games import HOUSE

#: The sheet of a table or a house game may take seconds for each new shoe, where the library's take
#: moments. So only this many such pages are worked on at once. The rest wait, with no connection.
_TURNS = Semaphore(2)
_LONGEST_WAIT = 20


def _lazy_view(name: str) -> Callable[..., HttpResponse]:
    """A view that is imported by its first request, so that the server starts without NumPy."""

    @require_safe
    def view(request: HttpRequest, **route: object) -> HttpResponse:
        answer: Callable[..., HttpResponse] = import_string(f"{__package__}.{name}")
        if "table" not in request.GET and not str(route.get("game")).startswith(HOUSE):
            return answer(request, **route)
        if not _TURNS.acquire(timeout=_LONGEST_WAIT):
            return _busy()
        try:
            response = answer(request, **route)
        finally:
            _TURNS.release()
        add_never_cache_headers(response)  # Not everyone may see the table.
        return response

    return view


def _busy() -> HttpResponse:
    message = "The server is busy with other tables' odds. Try again shortly.\n"
    headers = {"Retry-After": str(_LONGEST_WAIT)}
    return HttpResponse(message, "text/plain; charset=utf-8", 503, headers=headers)


urlpatterns = [
    path("", _lazy_view("overview.page"), name="odds"),
    path("paytables.csv", _lazy_view("overview.spreadsheet"), name="odds_paytables_csv"),
    path("<slug:game>/", _lazy_view("wagers.page"), name="odds_game"),
    path("<slug:game>/odds.csv", _lazy_view("wagers.spreadsheet"), name="odds_csv"),
    path("<slug:game>/protection/", _lazy_view("protection.page"), name="odds_protection"),
    path("<slug:game>/effects.csv", _lazy_view("protection.effects_csv"), name="odds_effects_csv"),
    path("<slug:game>/counter.csv", _lazy_view("protection.counter_csv"), name="odds_counter_csv"),
]
