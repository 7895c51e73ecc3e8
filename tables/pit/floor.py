"""The floor page, which shows every table, and the page where an operator runs one table.

Both read only public views, so an operator sees no card that the players have not seen.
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
from tables.games.shift.floor import ANSWER_SECONDS
from tables.games.state import stacks
from tables.games.state.trainee import Level
from tables.games.view import view
from tables.live import state
from tables.live.jobs import RunOperatorCommand
from tables.live.write.writer import writer
from tables.lobby import games
from tables.lobby.odds.addresses import table_address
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
    """Shows the open tables to an operator, and the sign-in form to anyone else."""
    query = FloorForm(request.GET).cleaned()
    if not operator_of(request):
        if query["seen"] is not None and request.headers.get("HX-Request"):
            return HttpResponse(status=403, headers={"HX-Refresh": "true"})
        next_url = identity.next_url(request) if query["next"] else request.path
        asking = {"form": AuthenticationForm(request), "next": next_url, "pit": True}
        return render(request, "sign_in.html", asking)
    # Players' own tables are many, and are shown only while someone is at them.
    in_use = Exists(Presence.objects.filter(table=OuterRef("pk"))) | Q(wakes_at__isnull=False)
    rows = Table.objects.filter(Q(host=None) | in_use, closed=False)
    rows = rows.order_by(Case(When(in_use, then=0), default=1), "pk")
    context = {"closed": _closed_tables(), "house_games": games.house_games}
    return _polled_page(request, rows, "pit/floor.html", context)


@require_safe
@operators_only
def table(request: HttpRequest, operator: Player, slug: str) -> HttpResponse:
    """Shows one table, with the buttons that run it."""
    row = get_object_or_404(Table, slug=slug)
    stored = state.decode(row.game, row.state)
    recent_talkers = row.chat.order_by("-pk").values("player")[:CHAT_SHOWN]
    seated = [seat.player for seat in stored.seats]
    context = {
        "row": row,
        "odds_page": table_address(row.slug, stored.rules),
        "muted": Player.objects.filter(pk__in=stored.muted),
        "muted_ids": stored.muted,
        # Spectators can chat too, so they are listed for muting.
        "talkers": Player.objects.filter(pk__in=recent_talkers).exclude(
            pk__in=[*seated, *stored.muted]
        ),
        "barred": Player.objects.filter(pk__in=stored.barred),
        "trainees": _trainees(row),
        "stacked": stored.training.course if stored.training else None,
        "levels": get_args(Level),
        "tray_values": stacks.TRAY_VALUES if stored.shift else (),
    }
    return _polled_page(request, Table.objects.filter(pk=row.pk), "pit/table.html", context)


def _polled_page(
    request: HttpRequest, rows: QuerySet[Table], template: str, context: dict[str, Any]
) -> HttpResponse:
    """Renders a page of tables that refreshes itself every two seconds.

    The page sends back its stamp as `seen`. If no table has changed and no mark has been added
    since, the answer is 204, and htmx leaves the page as it is.
    """
    figures = rows.aggregate(Count("pk"), Sum("version")) | Mark.objects.aggregate(Max("pk"))
    stamp = "-".join(map(str, figures.values()))
    seen = PollForm(request.GET).cleaned()["seen"]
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
        "answer_seconds": ANSWER_SECONDS,
        "tables": [
            _summary(row) | {"today": takings.get(row.pk)} for row in rows.select_related("klass")
        ],
        "mistakes": mistakes[:_MISTAKES_SHOWN],
    }
    return render(request, template, context)


def _summary(row: Table) -> dict[str, Any]:
    stored = state.decode(row.game, row.state)
    shown = view(stored)
    return {
        "row": row,
        "view": shown,
        "rules": stored.rules,
        "shift": stored.shift,
        "tray": stacks.in_words(stored.shift.tray) if stored.shift else "",
        "call": stored.shift and stored.shift.awaiting,
        "sheets": ", ".join(bonus.sheet.title for bonus in games.added(stored.rules)),
        "people": [seat for seat in shown["seats"] if not seat["bot"]],
        "bots": sum(seat["bot"] for seat in shown["seats"]),
        "on_felt": sum(wager["amount"] for wager in shown["wagers"]),
        "trainee": shown["training"]["trainee"] if shown["training"] else None,
        "in_round": shown["phase"] in ("dealing", "settling"),
    }


def _closed_tables() -> QuerySet[Table]:
    return Table.objects.filter(closed=True, host=None).defer("state").order_by("-pk")


def _trainees(row: Table) -> QuerySet[Player]:
    """Returns who may be put in to deal: the table's class, or else any trainee or new player."""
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
    action = ActionForm(request.POST, _trainees(row)).cleaned()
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
    """Goes to the replay of a round, given its number, or lists the rounds that match.

    Each table counts its own rounds, so a number alone may match several.
    """
    search = RoundSearchForm(request.GET).cleaned()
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
