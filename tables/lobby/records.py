"""Pages of what has been dealt: a player's history, a round's replay, and a table's shoes."""

from collections.abc import Iterable, Sequence
from typing import Any

import msgspec
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from tables.games.table import AnyTable
from tables.games.view import view
from tables.live import state
from tables.live.rounds import deal_again, steps_before
from tables.lobby import history, selectors
from tables.lobby.forms import ChartForm, PageForm
from tables.models import Player
from tables.web import charts, identity

_PAGE_SIZE = 20


@require_safe
@never_cache
@identity.needs_player
def my_history(request: HttpRequest, player: Player) -> HttpResponse:
    """Show a page of the player's finished rounds, newest first."""
    number = PageForm(request.GET).cleaned()["page"]
    page = Paginator(history.results_of(player), _PAGE_SIZE).get_page(number)
    line = history.bankroll_line(player)
    context = {"page": page, "rounds": history.describe_rounds(list(page)), "line": line}
    return render(request, "history.html", context)


@require_safe
@never_cache
@identity.needs_player
def my_chart(request: HttpRequest, player: Player) -> HttpResponse:
    """Serve the chart of the player's bankroll, as SVG."""
    narrow = ChartForm(request.GET).cleaned()["narrow"]
    drawn = charts.bankroll_chart(history.bankroll_line(player), narrow)
    return HttpResponse(drawn, "image/svg+xml")


@require_safe
@never_cache
def replay(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    """Replay a finished round from its public frames, so that nothing hidden is shown."""
    row = identity.table_or_404(request, slug)
    dealt = get_object_or_404(row.rounds, number=number, ended__isnull=False)
    changes = deal_again(dealt)
    has_next = row.rounds.filter(number=number + 1, ended__isnull=False).exists()
    context = {
        **selectors.table_page(row, changes[0].table),
        "round": dealt,
        "frames": _frames([*steps_before(row, number), *changes]),
        # What follows the last round, such as a shift's close, has no later replay to be in.
        "afterwards": [] if has_next else _frames(steps_before(row, number + 1)),
        "has_next": has_next,
    }
    return render(request, "replay.html", context)


def _frames(changes: Iterable[tuple[AnyTable, Sequence[Any]]]) -> Any:
    return msgspec.to_builtins([{"view": view(table), "events": done} for table, done in changes])


@require_safe
@never_cache
def shoes(request: HttpRequest, slug: str) -> HttpResponse:
    """List a table's shoes with their fingerprints, newest first."""
    row = identity.table_or_404(request, slug)
    listed = row.shoes.order_by("-number").values("number", "fingerprint", "shuffled")
    context = {
        "table": row,
        "finished": state.decode(row.game, row.state).shoes_finished,
        "page": Paginator(listed, _PAGE_SIZE).get_page(PageForm(request.GET).cleaned()["page"]),
    }
    return render(request, "shoes.html", context)


@require_safe
@never_cache
def shoe_proof(request: HttpRequest, slug: str, number: int) -> HttpResponse:
    """Serve the exact bytes that a finished shoe's fingerprint was computed from."""
    row = identity.table_or_404(request, slug)
    if not 1 <= number <= state.decode(row.game, row.state).shoes_finished:
        raise Http404
    return HttpResponse(state.shuffled(row, number).proof, "text/plain; charset=utf-8")
