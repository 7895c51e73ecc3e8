"""What every page of the pit shares: the operator check, the refusal page and the log."""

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
from tables.pit import reasons
from tables.web import identity


def operator_of(request: HttpRequest) -> Player | None:
    """Returns the operator who is signed in, if any.

    The session must have been opened with a password, and that password must not have changed
    since.
    """
    player = identity.by_session(request.session)
    if player is None or not player.operator or player.user_id is None:
        return None
    return player if player.user_id == request.user.pk else None


def operators_only(view: Callable[..., HttpResponseBase]) -> Callable[..., HttpResponseBase]:
    """Decorates a view so that only an operator reaches it, and passes it that operator.

    Anyone else is sent to sign in. A `Refusal` from the view is shown as a page with status 400.
    """

    @wraps(view)
    def checked(request: HttpRequest, **route: object) -> HttpResponseBase:
        operator = operator_of(request)
        if operator is None:
            if request.headers.get("HX-Request"):
                return HttpResponse(status=403, headers={"HX-Refresh": "true"})
            next_url = urlencode(
                {"next": request.get_full_path()} if request.method == "GET" else {}
            )
            return redirect(f"{reverse('pit')}?{next_url}")
        try:
            response = view(request, operator, **route)
        except Refusal as refusal:
            response = render(request, "pit/refused.html", {"error": refusal.message}, status=400)
        add_never_cache_headers(response)
        return response

    return checked


def reason(request: HttpRequest, required: bool = False) -> str:
    """Returns the reason that the operator gave in the field `why`, for the log."""
    return str(reasons.ReasonForm(request.POST, required).cleaned()["why"])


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
    """Adds an entry to the operator log. Call it inside the action's transaction.

    Do not call it for a job that is sent to the writer, which logs those itself.
    """
    Action.objects.create(
        operator=operator,
        what=what,
        why=why,
        old=dict(old),
        new=dict(new),
        table=table,
        player=player,
    )
