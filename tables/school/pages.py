"""The school's pages: choosing what to do, dealing, and the report."""

from random import SystemRandom
from typing import get_args

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from tables.games.catalog import GAMES, read_rules
from tables.games.players.chat import LONGEST_MESSAGE
from tables.games.refusal import Refusal, quoted
from tables.games.state.trainee import Level
from tables.live import state
from tables.lobby import selectors
from tables.lobby.pages import refused
from tables.models import Course, Player, Table
from tables.school import report, table_rules
from tables.school.classes import pages
from tables.school.drills.catalog import drills
from tables.school.lessons import opening, table_test
from tables.school.lessons.catalog import lessons
from tables.web import guests, identity

LEVELS = {
    "guided": "Shows each step, and why.",
    "practice": "Explains a wrong step, and gives hints on request.",
    "test": "Only stops a wrong step.",
}
_REPORTS_SHOWN = 20


@require_safe
@never_cache
def school(request: HttpRequest) -> HttpResponse:
    me = identity.by_session(request.session)
    own = Course.objects.filter(player=me, table__in=Table.objects.open_to(me))
    courses = own.select_related("table").order_by("-pk")
    context = {
        "classes": pages.classes_of(me) if me else [],
        "games": [read_rules(game, {}) for game in GAMES],
        "levels": LEVELS,
        "courses": [(row, GAMES[row.table.game].rules.title) for row in courses[:_REPORTS_SHOWN]],
    }
    return render(request, "school/school.html", context)


@require_safe
@never_cache
def game(request: HttpRequest, game: str) -> HttpResponse:
    try:
        rules, notices = table_rules.chosen_rules(request, game)
    except Refusal as refusal:
        return refused(request, refusal)
    me = identity.by_session(request.session)
    done = Course.objects.filter(player=me, table__game=game, finished__isnull=False)
    context = {
        "rules": rules,
        "notices": notices,
        "query": table_rules.query(rules),
        "selects": table_rules.rule_selects(rules),
        "levels": LEVELS,
        "lessons": lessons(rules),
        "done": set(done.values_list("lesson", flat=True)),
        "drills": drills(rules),
        "settings": table_test.SETTINGS,
    }
    return render(request, "school/game.html", context)


@require_POST
def start(request: HttpRequest, game: str) -> HttpResponse:
    """A practice table, unless the form names a `lesson` or asks for a `test`."""
    form = request.POST
    try:
        rules, _ = table_rules.chosen_rules(request, game)
        settings = table_test.read_settings(form) if "test" in form else None
        lesson = next((one for one in lessons(rules) if one.slug == form.get("lesson")), None)
        if "lesson" in form and not lesson:
            raise Refusal("no_lesson", f"There is no lesson {quoted(form['lesson'])}.")
        me = identity.by_session(request.session) or guests.sign_in(request, or_else="Trainee")
        if settings:
            table = opening.open_table_test(me, rules, settings, SystemRandom()).table
        elif lesson:
            table = opening.lesson_table(me, rules, lesson, SystemRandom()).table
        else:
            table = opening.practice_table(me, rules)
    except Refusal as refusal:
        return refused(request, refusal)
    level = form["level"] if form.get("level") in get_args(Level) else "guided"
    return redirect(f"{reverse('deal', args=[table.slug])}?level={level}")


@require_safe
@never_cache
@identity.needs_player
def deal(request: HttpRequest, player: Player, slug: str) -> HttpResponse:
    row = identity.table_or_404(request, slug, training=True)
    course = Course.objects.filter(table=row).first()
    if course and course.player != player:
        return redirect("table", slug)
    if course and course.finished:
        return redirect("report", slug)
    context = selectors.table_page(row, state.decode(row.game, row.state))
    context |= {"longest_message": LONGEST_MESSAGE, "levels": LEVELS, "course": course}
    return render(request, "school/deal.html", context)


@require_safe
@never_cache
@identity.needs_player
def trainees_report(request: HttpRequest, player: Player, slug: str) -> HttpResponse:
    """Never on a round in progress, where it would explain a step that is still due."""
    row = identity.table_or_404(request, slug, training=True)
    course = Course.objects.filter(table=row, player=player).first()
    if course and not course.finished:
        return redirect("deal", slug)
    return render(request, "school/report.html", report.page(row, player, course))
