"""The lobby, a table's page, and the page at which a visitor gives a name."""

import io

import segno
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from tables.games.players.chat import LONGEST_MESSAGE
from tables.games.refusal import Refusal
from tables.live import state
from tables.lobby import private, selectors
from tables.lobby.forms import PrivateTableForm, RefreshForm
from tables.web import addresses, guests, identity


def refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    """Show a refusal's message on a page of its own, with status 400."""
    return render(request, "refused.html", {"error": refusal.message}, status=400)


@require_safe
@never_cache
def lobby(request: HttpRequest) -> HttpResponse:
    """List the open tables. The page polls with `seen`, and gets 204 if nothing has changed."""
    me = identity.by_session(request.session)
    stamp = selectors.listing_version(me)
    seen = RefreshForm(request.GET).cleaned()["seen"]
    if seen == stamp:
        return HttpResponse(status=204)
    tables = selectors.open_tables(me)
    context = {"tables": tables, "games": selectors.by_game(tables), "stamp": stamp}
    return render(request, "lobby.html" if seen is None else "parts/tables.html", context)


@require_safe
@never_cache
def table(request: HttpRequest, slug: str) -> HttpResponse:
    """Show a table's page, to a player or a watcher."""
    row = identity.table_or_404(request, slug)
    context = selectors.table_page(row, state.decode(row.game, row.state))
    return render(request, "table.html", context | {"longest_message": LONGEST_MESSAGE})


@require_safe
@never_cache
def invitation_qr(request: HttpRequest, slug: str) -> HttpResponse:
    """Draw the link to a table as a QR code."""
    path = reverse("table", args=[identity.table_or_404(request, slug).slug])
    code = segno.make_qr(addresses.shared_origin(request).url + path)
    picture = io.BytesIO()
    code.save(picture, kind="svg", light="white", omitsize=True)
    return HttpResponse(picture.getvalue(), content_type="image/svg+xml")


@require_POST
def private_table(request: HttpRequest) -> HttpResponse:
    """Open a private table. A visitor with no bankroll yet gives a name on the same form."""
    asked = PrivateTableForm(request.POST).cleaned()
    like = identity.table_or_404(request, asked["like"])
    try:
        host = identity.by_session(request.session) or guests.sign_in(request)
        row = private.open_private_table(host, like)
    except Refusal as refusal:
        return refused(request, refusal)
    return redirect(private.host_address(row)) if asked["sit"] else redirect("table", row.slug)


@require_http_methods(["GET", "POST"])
@never_cache
def join(request: HttpRequest) -> HttpResponse:
    """Ask a visitor for a name and give them a bankroll. A browser that has one keeps it."""
    context = {
        "next": identity.next_url(request),
        "typed": guests.NameForm(request.POST).typed("name"),
    }
    if not identity.by_session(request.session):
        if request.method == "GET":
            return render(request, "join.html", context)
        try:
            guests.sign_in(request)
        except Refusal as refusal:
            return render(request, "join.html", context | {"error": refusal.message}, status=400)
    return redirect(context["next"])
