"""The players' pages."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from tables.games.refusal import Refusal
from tables.games.view import posted
from tables.live import state
from tables.lobby import guests, identity, selectors
from tables.models import Table


@require_safe
@never_cache
def lobby(request: HttpRequest) -> HttpResponse:
    return render(request, "lobby.html", {"tables": selectors.open_tables()})


@require_safe
@never_cache
def table(request: HttpRequest, slug: str) -> HttpResponse:
    row = get_object_or_404(Table, slug=slug)
    stored = state.decode(row.game, row.state)
    context = {
        "table": row,
        "posted": posted(stored.rules),
        "house_rules": stored.rules.house_rules(),
        "timing": stored.timing,
    }
    return render(request, "table.html", context)


@require_http_methods(["GET", "POST"])
def join(request: HttpRequest) -> HttpResponse:
    """Give a name and get a bankroll. A browser that has one keeps it."""
    onward = request.POST.get("next", "")
    if not (onward.startswith("/") and url_has_allowed_host_and_scheme(onward, None)):
        onward = "/"
    if identity.by_session(request.session):
        return redirect(onward)
    context = {"next": onward, "typed": request.POST.get("name", "")}
    if request.method == "GET":
        return render(request, "join.html", context)
    try:
        identity.sign_in(request, guests.admit(request, context["typed"]).player)
    except Refusal as refusal:
        return render(request, "join.html", context | {"error": refusal.message}, status=400)
    return redirect(onward)
