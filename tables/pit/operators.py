"""The pages about operators themselves: becoming one, the list of them, and their log."""

from typing import Any

from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from tables.games.refusal import Refusal
from tables.lobby.accounts import account_form
from tables.models import Action, Class, Player
from tables.pit import invitations
from tables.pit.guard import log, operators_only, reason
from tables.web import guests, identity, wording
from tables.web.forms import PageForm

_PAGE = 50


@require_http_methods(["GET", "POST"])
@never_cache
def welcome(request: HttpRequest, token: str) -> HttpResponse:
    """Shows the page that an invitation links to, where a new operator makes an account."""
    if not invitations.usable(token).exists():
        return render(request, "refused.html", {"error": invitations.SPENT}, status=404)
    form = account_form(request)
    if form.is_valid():
        try:
            # A new player, never the browser's own guest, whose token may be in other hands.
            guest = guests.admit(request, form.cleaned_data["username"][: guests.LONGEST_NAME])
            player = Player.objects.get(pk=guest.player)
            invitations.accept(token, player, form)
        except Refusal as refusal:
            form.add_error(None, refusal.message)
        except IntegrityError:
            form.add_error("username", "Someone has just taken that username.")
        else:
            identity.sign_in(request, player.pk, player.user)
            return redirect("pit")
    return render(request, "pit/welcome.html", {"form": form}, status=400 if form.errors else 200)


@require_http_methods(["GET", "POST"])
@operators_only
def operators(request: HttpRequest, operator: Player) -> HttpResponse:
    """Lists the operators. A POST also makes an invitation, and shows its link."""
    link = None
    if request.method == "POST":
        link = request.build_absolute_uri(invitations.invite(operator))
    context = {
        "operators": Player.objects.filter(operator=True).select_related("user").order_by("pk"),
        "link": link,
        "days": invitations.GOOD_FOR.days,
    }
    return render(request, "pit/operators.html", context)


@require_POST
@operators_only
def dismiss(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Takes away another operator's rights. Nobody can dismiss themselves."""
    with transaction.atomic():
        # All are locked, so that two operators cannot dismiss each other at once and leave none.
        serving = Player.objects.filter(operator=True).select_for_update().order_by("pk")
        if operator not in serving or number == operator.pk:
            raise Refusal("own_place", "Another operator must do that, so that one always remains.")
        other = get_object_or_404(serving, pk=number)
        other.operator = False
        other.save(update_fields=["operator"])
        old, new = {"operator": True}, {"operator": False}
        log(operator, "Dismissed an operator", reason(request), old=old, new=new, player=other)
    return redirect("pit_operators")


@require_safe
@operators_only
def operator_log(request: HttpRequest, operator: Player) -> HttpResponse:
    """Shows what operators have done, newest first."""
    actions = Action.objects.select_related("operator", "table", "player").defer("table__state")
    page = PageForm(request.GET).page_of(actions.order_by("-pk"), _PAGE)
    classes = dict(Class.objects.values_list("pk", "name"))
    entries = [(action, _changes(action, classes)) for action in page]
    return render(request, "pit/log.html", {"page": page, "entries": entries})


def _changes(action: Action, classes: dict[int, str]) -> list[tuple[str, str | None, str | None]]:
    """Returns the label, old value and new value of each thing that an action changed."""

    def shown(name: str, values: dict[str, Any]) -> str | None:
        if name not in values:
            return None
        return wording.value(
            name, classes.get(values[name]) if name == "klass_id" else values[name]
        )

    names = dict.fromkeys([*action.new, *action.old])
    return [
        (wording.label(name), shown(name, action.old), shown(name, action.new)) for name in names
    ]
