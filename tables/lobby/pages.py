"""The lobby, a table, and the way in."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from tables.games.players.chat import LONGEST_MESSAGE
from tables.games.refusal import Refusal
from tables.live import state
from tables.lobby import private, selectors
from tables.web import guests, identity


def refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    return render(request, "refused.html", {"error": refusal.message}, status=400)


@require_safe
@never_cache
def lobby(request: HttpRequest) -> HttpResponse:
    """The page asks again every few seconds with `seen`, and is told if nothing has changed."""
    me = identity.by_session(request.session)
    stamp = selectors.stamp(me)
    if request.GET.get("seen") == stamp:
        return HttpResponse(status=204)
    context = {"tables": selectors.open_tables(me), "stamp": stamp}
    return render(request, "parts/tables.html" if "seen" in request.GET else "lobby.html", context)


@require_safe
@never_cache
def table(request: HttpRequest, slug: str) -> HttpResponse:
    row = identity.table_or_404(request, slug)
    context = selectors.table_page(row, state.decode(row.game, row.state))
    return render(request, "table.html", context | {"longest_message": LONGEST_MESSAGE})


@require_POST
def private_table(request: HttpRequest) -> HttpResponse:
    """A visitor with no bankroll yet gives a name on the same form."""
    like = identity.table_or_404(request, request.POST.get("like", "").replace("\0", ""))
    try:
        host = identity.by_session(request.session) or guests.sign_in(request)
        return redirect("table", private.open_private_table(host, like).slug)
    except Refusal as refusal:
        return refused(request, refusal)


@require_http_methods(["GET", "POST"])
@never_cache
def join(request: HttpRequest) -> HttpResponse:
    """Give a name and get a bankroll. A browser that has one keeps it."""
    context = {"next": identity.onward(request), "typed": request.POST.get("name", "")}
    if not identity.by_session(request.session):
        if request.method == "GET":
            return render(request, "join.html", context)
        try:
            guests.sign_in(request)
        except Refusal as refusal:
            return render(request, "join.html", context | {"error": refusal.message}, status=400)
    return redirect(context["next"])
