"""The routes under /odds/."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.utils.module_loading import import_string
from django.views.decorators.http import require_safe


def _lazy_view(name: str) -> Callable[..., HttpResponse]:
    """A view that is imported by its first request, so that the server starts without NumPy."""

    @require_safe
    def view(request: HttpRequest, **route: object) -> HttpResponse:
        response: HttpResponse = import_string(f"{__package__}.{name}")(request, **route)
        return response

    return view


urlpatterns = [
    path("", _lazy_view("overview.page"), name="odds"),
    path("paytables.csv", _lazy_view("overview.spreadsheet"), name="odds_paytables_csv"),
    path("<slug:game>/", _lazy_view("wagers.page"), name="odds_game"),
    path("<slug:game>/odds.csv", _lazy_view("wagers.spreadsheet"), name="odds_csv"),
    path("<slug:game>/protection/", _lazy_view("protection.page"), name="odds_protection"),
    path("<slug:game>/effects.csv", _lazy_view("protection.effects_csv"), name="odds_effects_csv"),
    path("<slug:game>/counter.csv", _lazy_view("protection.counter_csv"), name="odds_counter_csv"),
]
