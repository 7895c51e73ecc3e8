"""The floor: every table at a glance, one table in detail, and what an operator does there.

It reads only public views, so an operator sees no card that the table has not.
"""

from typing import Any, get_args

from django.contrib.auth.forms import AuthenticationForm
from django.db.models import Case, Count, Exists, Max, OuterRef, Q, QuerySet, Sum, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from tables.games.actions import operator_commands
from tables.games.refusal import Refusal, quoted
from tables.games.state.trainee import Level
from tables.games.view import view
from tables.live import state
from tables.live.jobs import RunOperatorCommand
from tables.live.write.writer import writer
from tables.lobby.selectors import CHAT_SHOWN
from tables.models import Alphabetical, Mark, Player, Presence, Round, Table, Takings
from tables.pit.forms import ActionForm, FloorForm, PollForm, RoundSearchForm
from tables.pit.guard import operator_of, operators_only
from tables.web import identity

_MISTAKES_SHOWN = 15
_NEWEST_PLAYERS = 50
_ROUNDS_SHOWN = 200


@require_safe
@never_cache
def floor(request: HttpRequest) -> HttpResponse:
    """It asks again every two seconds with `seen`. Anyone else gets the form to sign in."""
    query = FloorForm(request.GET).checked()
    if not operator_of(request):
        if query["seen"] is not None and request.headers.get("HX-Request"):
            return HttpResponse(status=403, headers={"HX-Refresh": "true"})
        onward = identity.onward(request) if query["next"] else request.path
        context = {"form": AuthenticationForm(request), "next": onward, "pit": True}
        return render(request, "sign_in.html", context)
    # Players' own tables are many, and are shown only while someone is at them.
    in_use = Exists(Presence.objects.filter(table=OuterRef("pk"))) | Q(wakes_at__isnull=False)
    rows = Table.objects.filter(Q(host=None) | in_use, closed=False)
    rows = rows.order_by(Case(When(in_use, then=0), default=1), "pk")
    return _live(request, rows, "pit/floor.html", {"closed": _closed()})


@require_safe
@operators_only
def table(request: HttpRequest, operator: Player, slug: str) -> HttpResponse:
    row = get_object_or_404(Table, slug=slug)
    stored = state.decode(row.game, row.state)
    said = row.chat.order_by("-pk").values("player")[:CHAT_SHOWN]
    seated = [seat.player for seat in stored.seats]
    context = {
        "row": row,
        "muted": Player.objects.filter(pk__in=stored.muted),
        "muted_ids": stored.muted,
        # Those who only watch can speak too.
        "talkers": Player.objects.filter(pk__in=said).exclude(pk__in=[*seated, *stored.muted]),
        "barred": Player.objects.filter(pk__in=stored.barred),
        "trainees": _trainees(row),
        "stacked": stored.training and stored.training.course,
        "levels": get_args(Level),
    }
    return _live(request, Table.objects.filter(pk=row.pk), "pit/table.html", context)


def _live(
    request: HttpRequest, rows: QuerySet[Table], template: str, context: dict[str, Any]
) -> HttpResponse:
    figures = rows.aggregate(Count("pk"), Sum("version")) | Mark.objects.aggregate(Max("pk"))
    stamp = "-".join(map(str, figures.values()))
    seen = PollForm(request.GET).checked()["seen"]
    if seen == stamp:
        return HttpResponse(status=204)
    today = Takings.objects.filter(table__in=rows, day=timezone.now().date()).values("table")
    takings = {line["table"]: line for line in today.annotate(bet=Sum("wagered"), won=Sum("net"))}
    mistakes = Mark.objects.filter(grade__in=["wrong", "house"], table__isnull=False)
    if "row" in context:
        mistakes = mistakes.filter(table=context["row"])
    mistakes = mistakes.select_related("player", "table").defer("table__state").order_by("-pk")
    context |= {
        "stamp": stamp,
        "polled": bool(seen),
        "tables": [
            _glance(row) | {"today": takings.get(row.pk)} for row in rows.select_related("klass")
        ],
        "mistakes": mistakes[:_MISTAKES_SHOWN],
    }
    return render(request, template, context)


def _glance(row: Table) -> dict[str, Any]:
    shown = view(state.decode(row.game, row.state))
    return {
        "row": row,
        "view": shown,
        "people": [seat for seat in shown["seats"] if not seat["bot"]],
        "bots": sum(seat["bot"] for seat in shown["seats"]),
        "on_felt": sum(wager["amount"] for wager in shown["wagers"]),
        "trainee": shown["training"] and shown["training"]["trainee"],
        "in_round": shown["phase"] in ("dealing", "settling"),
    }


def _closed() -> QuerySet[Table]:
    return Table.objects.filter(closed=True, host=None).defer("state").order_by("-pk")


def _trainees(row: Table) -> QuerySet[Player]:
    """Who may be put in to deal: the table's class, or anyone enrolled or newly arrived."""
    people = Player.objects.filter(bot=False)
    if row.klass_id:
        return people.filter(enrolments__klass=row.klass_id).order_by(Alphabetical("name"))
    newest = people.order_by("-pk").values("pk")[:_NEWEST_PLAYERS]
    people = people.filter(Q(enrolments__isnull=False) | Q(pk__in=newest))
    return people.distinct().order_by(Alphabetical("name"))


@require_POST
@operators_only
def act(request: HttpRequest, operator: Player, slug: str) -> HttpResponse:
    """Carries out the button that was pressed on a table's page, and logs it."""
    row = get_object_or_404(Table, slug=slug)
    action = ActionForm(request.POST, _trainees(row)).checked()
    command, what = _command(action)
    writer.do(RunOperatorCommand(row.pk, operator.pk, command, what, action["why"]))
    return redirect("pit_table", slug)


def _command(action: dict[str, Any]) -> tuple[operator_commands.OperatorCommand, str]:
    """Returns the command for a cleaned `ActionForm`, and the log's words for it."""
    match action["verb"]:
        case "pause":
            return operator_commands.Pause(True), "Paused a table"
        case "resume":
            return operator_commands.Pause(False), "Resumed a table"
        case "close":
            return operator_commands.Close(), "Closed a table"
        case "void":
            number = action["round"]
            return operator_commands.Void(number, action["why"]), f"Voided round {number}"
        case "relieve":
            return operator_commands.Relieve(), "Took over from a trainee"
        case "mute":
            return operator_commands.Mute(action["player"].pk, True), "Muted a player"
        case "unmute":
            return operator_commands.Mute(action["player"].pk, False), "Unmuted a player"
        case "remove":
            return operator_commands.Bar(action["player"].pk, True), "Removed a player"
        case "readmit":
            return operator_commands.Bar(action["player"].pk, False), "Let a player back"
        case "put_in":
            player = action["player"]
            command = operator_commands.AssignTrainee(player.pk, player.name, action["level"])
            return command, "Put a trainee in"
    raise Refusal("unknown_action", f"There is no action {quoted(action['verb'])}.")


@require_safe
@operators_only
def find_round(request: HttpRequest, operator: Player) -> HttpResponse:
    """Each table counts its own rounds, so a number alone may find several."""
    search = RoundSearchForm(request.GET).checked()
    number, slug = search["number"], search["table"]
    tables = Table.objects.all() if slug is None else Table.objects.filter(slug=slug)
    # Table by table, so that the index on table and number is used.
    rounds = Round.objects.filter(table__in=tables.values("pk"), number=number)
    fields = "table__slug", "table__name", "table__host__name", "started", "ended"
    found = list(rounds.order_by("-started").values(*fields)[:_ROUNDS_SHOWN])
    if len(found) == 1 and found[0]["ended"]:
        return redirect("replay", found[0]["table__slug"], number)
    context = {"number": number, "found": found, "at_one_table": slug is not None}
    return render(request, "pit/rounds.html", context)
