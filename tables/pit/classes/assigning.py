"""The pages that give a class its work: assignments, and a table for every trainee."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_http_methods, require_POST

from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.live import state
from tables.live.opening import store_tables
from tables.lobby import games
from tables.models import Assignment, Class, Player, StackedLesson, Table
from tables.odds.wording import counted
from tables.pit import guard
from tables.pit.classes import enrolling
from tables.pit.classes.forms import AssignmentForm, ClassTablesForm
from tables.pit.classes.pages import redirect_to_class
from tables.school.classes import assignments
from tables.school.drills.catalog import drills
from tables.school.lessons import opening, shifts, table_test
from tables.school.lessons.catalog import lessons
from tables.school.table_rules import carried, chosen_rules, query, title
from tables.web import wording

Kind = Assignment.Kind
#: A class's new tables are stored in one transaction, for which every other table has to wait.
MOST_TABLES_AT_ONCE = 500


class Offer(NamedTuple):
    """A lesson, drill or test that can be assigned. `key` is its checkbox's value."""

    key: str
    name: str
    about: str
    stacked: StackedLesson | None = None
    #: False for one that the form takes but does not show.
    shown: bool = True
    #: It is a drill with several levels.
    has_levels: bool = False


def _offers(rules: Rules) -> dict[str, list[Offer]]:
    built = StackedLesson.objects.filter(game=rules.slug).order_by("-pk")
    return {
        Kind.STACKED: [
            Offer(str(row.pk), row.name, f"{counted(len(row.rounds), 'hand')}, as built.", row)
            for row in built
        ],
        Kind.LESSON: [
            Offer(one.slug, one.title, one.about, shown=one.in_course) for one in lessons(rules)
        ]
        + [Offer(one.slug, f"The shift: {one.title}", one.about) for one in shifts.LESSONS],
        Kind.DRILL: [
            Offer(one.slug, one.title, one.about, has_levels=bool(one.levels))
            for one in drills(rules)
        ],
        Kind.TEST: [Offer("test", "Table test", "")],
        Kind.SHIFT: [Offer("shift", "Shift test", "")],
    }


@guard.operators_only
@require_http_methods(["GET", "HEAD", "POST"])
def assign(
    request: HttpRequest, operator: Player, number: int, game: str, lesson: int | None = None
) -> HttpResponse:
    """Shows one form for every kind of assignment. A POST assigns what is ticked.

    If the operator comes from a built lesson's page, that `lesson` is ticked already.
    """
    klass = get_object_or_404(Class, pk=number)
    rules, notices = chosen_rules(request, game)
    offers, error = _offers(rules), None
    keys = {str(kind): [offer.key for offer in offered] for kind, offered in offers.items()}
    preticked = QueryDict(f"{Kind.STACKED}={lesson}" if lesson else "")
    form = AssignmentForm(request.POST or preticked, keys)
    if request.method == "POST":
        try:
            return redirect_to_class(
                request, klass, _assign(operator, klass, _ticked(form, rules, offers))
            )
        except Refusal as refusal:
            error = refusal.message
    selects = list(wording.selects(rules))
    context = {
        "klass": klass,
        "rules": rules,
        "title": title(rules),
        "notices": notices,
        "selects": selects,
        "carried": carried(rules, selects),
        "query": query(rules),
        "kinds": {str(kind): _fieldset(form, rules, kind, offers[kind]) for kind in offers},
        "error": error,
    }
    return render(request, "pit/classes/assign.html", context, status=400 if error else 200)


def _fieldset(form: AssignmentForm, rules: Rules, kind: str, offers: list[Offer]) -> dict[str, Any]:
    """Returns what the template needs to draw one kind's checkboxes and pass marks."""
    return {
        "kind": kind,
        "offers": [offer for offer in offers if offer.shown],
        "ticked": form[kind].value(),
        "marks": [
            (mark, form[f"{kind}-{mark.name}"].value())
            for mark in table_test.settings_for(rules, assignments.PASS_MARKS[kind])
        ],
    }


def _ticked(
    form: AssignmentForm, rules: Rules, offers: Mapping[str, list[Offer]]
) -> list[dict[str, Any]]:
    """Returns the fields of an `Assignment` for each offer that is ticked."""
    cleaned = form.cleaned()
    return [
        {
            "kind": kind,
            "name": f"Drill: {offer.name}" if kind == Kind.DRILL else offer.name,
            "game": rules.slug,
            "rules": offer.stacked.rules if offer.stacked else games.changes(rules),
            "slug": offer.key if kind in (Kind.LESSON, Kind.DRILL) else "",
            "stacked": offer.stacked,
            "pass_marks": {
                name: mark
                for name, mark in form.pass_marks(kind).items()
                if name != "level" or offer.has_levels
            },
        }
        for kind, offered in offers.items()
        for offer in offered
        if offer.key in cleaned[kind]
    ]


@transaction.atomic
def _assign(operator: Player, klass: Class, wanted: list[dict[str, Any]]) -> str:
    """Stores the assignments that the class does not have yet, and returns a message."""
    enrolling.lock(klass)
    current = list(klass.assignments.filter(withdrawn=False))
    names = []
    for fields in wanted:
        if not any(all(getattr(row, key) == fields[key] for key in fields) for row in current):
            row = klass.assignments.create(**fields)
            new = wording.non_default_rules(games.read(row.game, row.rules))
            new["to pass"] = assignments.terms(row)
            guard.log(operator, f"Assigned {row.name} to {klass.name}", new=new)
            names.append(row.name)
    return f"Assigned: {'; '.join(names)}." if names else "That was assigned already."


@guard.operators_only
@require_POST
@transaction.atomic
def withdraw(request: HttpRequest, operator: Player, number: int, which: int) -> HttpResponse:
    """Withdraws an assignment from its class. Its reports are kept."""
    row = get_object_or_404(Assignment, klass__pk=number, pk=which)
    if Assignment.objects.filter(pk=which, withdrawn=False).update(withdrawn=True):
        old = {"game": row.game, "to pass": assignments.terms(row)}
        guard.log(operator, f"Withdrew {row.name} from {row.klass.name}", old=old)
    return redirect_to_class(request, row.klass, f"{row.name} is withdrawn. Its reports are kept.")


@guard.operators_only
@require_POST
def open_tables(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Opens a table for each trainee of the class who has none of this game and these rules."""
    klass = get_object_or_404(Class, pk=number)
    rules, _ = chosen_rules(request, ClassTablesForm(request.POST).cleaned()["game"])
    tables = klass.tables.filter(game=rules.game, training=True, course=None, closed=False)
    seen = list(tables.all())
    hosts = _hosts(seen, rules)
    waiting = [
        row for row in klass.enrolments.select_related("player") if row.player_id not in hosts
    ]
    prepared = [opening.prepare_class_table(row, rules) for row in waiting[:MOST_TABLES_AT_ONCE]]
    with transaction.atomic():
        enrolling.lock(klass)
        # The same form, sent twice, may have opened some while these shoes were shuffled.
        hosts = _hosts(tables.exclude(pk__in=[row.pk for row in seen]), rules)
        opened = [table for table in prepared if table.row.host_id not in hosts]
        if not opened:
            return redirect_to_class(request, klass, f"No trainee is without a {rules.name} table.")
        store_tables(opened)
        news = f"Opened {counted(len(opened), f'{rules.name} table')}"
        new = wording.non_default_rules(rules) | {"tables": len(opened)}
        guard.log(operator, f"{news} for {klass.name}", new=new)
    left = len(waiting) - len(prepared)
    more = (
        f"Do it again for the other {left:,}." if left else "Each is on its trainee’s School page."
    )
    return redirect_to_class(request, klass, f"{news}. {more}")


def _hosts(tables: Iterable[Table], rules: Rules) -> set[int | None]:
    """Returns the ids of the players who own one of these tables with these rules."""
    return {row.host_id for row in tables if state.decode(row.game, row.state).rules == rules}
