"""What every page of the pit shares: who may see it, how it refuses, and the log."""

from collections.abc import Callable, Mapping
from functools import wraps

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.http import urlencode

from tables.games.refusal import Refusal
from tables.models import Action, Player, Table
from tables.pit import base_forms
from tables.web import identity

LONGEST_REASON = base_forms.LONGEST_REASON


def operator_of(request: HttpRequest) -> Player | None:
    """A session that a password opened, and that no change of password has since ended."""
    player = identity.by_session(request.session)
    by_password = player and player.user_id and player.user_id == request.user.pk
    return player if player and player.operator and by_password else None


def operators_only(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Passes the view its operator, and shows any `Refusal` that it raises."""

    @wraps(view)
    def checked(request: HttpRequest, **route: object) -> HttpResponseBase:
        operator = operator_of(request)
        if operator is None:
            if request.headers.get("HX-Request"):
                return HttpResponse(status=403, headers={"HX-Refresh": "true"})
            onward = urlencode({"next": request.get_full_path()} if request.method == "GET" else {})
            return redirect(f"{reverse('pit')}?{onward}")
        try:
            response = view(request, operator, **route)
        except Refusal as refusal:
            response = render(request, "pit/refused.html", {"error": refusal.message}, status=400)
        add_never_cache_headers(response)
        return response

    return checked


def reason(request: HttpRequest, required: bool = False) -> str:
    """Returns the reason that the operator gave in the field `why`, for the log."""
    return str(base_forms.ReasonForm(request.POST, required).checked()["why"])


def log(
    operator: Player | None,
    what: str,
    why: str = "",
    *,
    old: Mapping[str, object] = {},
    new: Mapping[str, object] = {},
    table: Table | None = None,
    player: Player | None = None,
) -> None:
    """Call it inside the action's transaction. The writer logs what it does itself."""
    Action.objects.create(
        operator=operator,
        what=what,
        why=why,
        old=dict(old),
        new=dict(new),
        table=table,
        player=player,
    )
