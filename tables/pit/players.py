"""The pages for finding a player and adjusting a bankroll."""

import secrets
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from tables.games.refusal import Refusal
from tables.live.jobs import Adjust
from tables.live.write.writer import writer
from tables.models import Player
from tables.models.names import fold
from tables.pit import forms
from tables.pit.guard import operators_only
from tables.web.identity import hashed

LARGEST_ADJUSTMENT = forms.LARGEST_ADJUSTMENT
_PAGE = 50


@require_safe
@operators_only
def players(request: HttpRequest, operator: Player) -> HttpResponse:
    """Lists the players, newest first, or those whose name matches a search."""
    form = forms.PlayerSearchForm(request.GET)
    sought = form.cleaned()["name"]
    people = Player.objects.filter(bot=False).select_related("bankroll", "user").order_by("-pk")
    page = form.page_of(_matching(people, sought) if sought else people, _PAGE)
    if sought:
        page.object_list = people.filter(pk__in=page.object_list)
    return render(request, "pit/players.html", {"page": page, "sought": sought})


def _matching(people: QuerySet[Player], sought: str) -> list[int]:
    """Returns the ids of those whose name or username contains the text, in any letter case.

    It compares in Python, because each database and each of its locales folds case differently.
    """
    wanted = fold(sought)
    return [
        pk
        for pk, name, username in people.values_list("pk", "name", "user__username")
        if wanted in fold(name) or (username and wanted in fold(username))
    ]


@require_http_methods(["GET", "POST"])
@operators_only
def player(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Shows a player's bankroll and latest ledger entries. A POST adjusts the bankroll."""
    person = get_object_or_404(Player.objects.select_related("bankroll"), pk=number, bot=False)
    form, error = forms.AdjustmentForm(request.POST), None
    if request.method == "POST":
        try:
            _adjust(operator, person, form.cleaned())
            return redirect("pit_player", number)
        except Refusal as refusal:
            error = refusal.message
    entries = person.bankroll.entries.select_related("wager__table").defer("wager__table__state")
    context = {
        "person": person,
        "entries": entries.order_by("-pk")[:_PAGE],
        "error": error,
        "form": form,
        "once": secrets.token_hex(8),
    }
    return render(request, "pit/player.html", context, status=400 if error else 200)


def _adjust(operator: Player, person: Player, adjustment: dict[str, Any]) -> None:
    # The writer makes only one adjustment for each ticket.
    ticket = hashed(adjustment["once"] or secrets.token_hex(8))
    writer.do(Adjust(person.pk, operator.pk, adjustment["amount"], adjustment["why"], ticket))
