"""The school's pages: choosing what to do, dealing, and the report."""

from collections.abc import Sequence
from random import SystemRandom
from typing import get_args

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from tables.games.players.chat import LONGEST_MESSAGE
from tables.games.refusal import Refusal, quoted
from tables.games.rules import Rules
from tables.games.state.trainee import Level
from tables.live import state
from tables.lobby import games, selectors
from tables.lobby.pages import refused
from tables.models import Course, Player, Table
from tables.school import introduction, next_steps, report, settling_order, table_rules
from tables.school.classes import pages
from tables.school.drills.catalog import drills
from tables.school.lessons import opening, shifts, table_test
from tables.school.lessons.catalog import Lesson, course_lessons, lessons
from tables.web import guests, identity
from tables.web.forms import Flag, Form, Text, as_field_error

LEVELS = {
    "guided": "Shows each step, and why.",
    "practice": "Explains a wrong step, and gives hints on request.",
    "test": "Only stops a wrong step.",
}
_REPORTS_SHOWN = 20
#: What a beginner is reckoned to take over an introduction, a round of cards, and a drill.
_READING_MINUTES, _ROUND_MINUTES, _DRILL_MINUTES = 3, 1, 1.5
#: The letters that the dealing page uses for nothing else.
_CALL_KEYS = "mljgz"


class _StartForm(Form):
    """What kind of table a trainee wants to open, and at which level of help."""

    test = Flag()
    shift = Flag()
    shift_test = Flag()
    lesson = Text(missing=None)
    level = Text()

    def __init__(self, data: QueryDict, rules: Rules) -> None:
        super().__init__(data)
        self._rules = rules

    def clean_test(self) -> dict[str, int] | None:
        """Return the table test's settings, if a test is asked for."""
        if not self.cleaned_data["test"]:
            return None
        with as_field_error():
            return table_test.read_settings(self.data)

    def clean_shift_test(self) -> dict[str, int] | None:
        """Return the shift test's settings, if that is asked for."""
        if not self.cleaned_data["shift_test"]:
            return None
        with as_field_error():
            return table_test.read_settings(self.data, shifts.SETTINGS)

    def clean_lesson(self) -> Lesson | shifts.ShiftLesson | None:
        if (slug := self.cleaned_data["lesson"]) is None:
            return None
        for lesson in lessons(self._rules):
            if lesson.slug == slug:
                return lesson
        if of_a_shift := shifts.lesson(slug):
            return of_a_shift
        raise ValidationError(f"There is no lesson {quoted(slug)}.", "no_lesson")

    def clean_level(self) -> str:
        level: str = self.cleaned_data["level"]
        return level if level in get_args(Level) else "guided"


@require_safe
@never_cache
def school(request: HttpRequest) -> HttpResponse:
    """Show the school's front page: the trainee's classes, the games, and recent reports."""
    me = identity.by_session(request.session)
    own = Course.objects.filter(player=me, table__in=Table.objects.open_to(me))
    courses = own.select_related("table__house_game").order_by("-pk")
    context = {
        "classes": pages.classes_of(me) if me else [],
        "games": games.offered(),
        "levels": LEVELS,
        "courses": [(row, row.table.game_title) for row in courses[:_REPORTS_SHOWN]],
    }
    return render(request, "school/school.html", context)


@require_safe
@never_cache
def game(request: HttpRequest, game: str) -> HttpResponse:
    """Show a game's lessons, drills and table test, under the rules in the address."""
    try:
        rules, notices = table_rules.chosen_rules(request, game)
    except Refusal as refusal:
        return refused(request, refusal)
    me = identity.by_session(request.session)
    done = next_steps.lessons_dealt(me, game)
    selects, taught, drilled = table_rules.rule_selects(rules), course_lessons(rules), drills(rules)
    on_chips = [drill for drill in drilled if drill.on_chips]
    drilled = [drill for drill in drilled if not drill.on_chips]
    context = {
        "rules": rules,
        "title": table_rules.title(rules),
        "notices": notices,
        "query": table_rules.query(rules),
        "selects": selects,
        "carried": table_rules.carried(rules, selects),
        "levels": LEVELS,
        "introduction": introduction.panels(rules),
        "settling": settling_order.sentences(rules),
        "lessons": taught,
        "done": set(done.values_list("lesson", flat=True)),
        "unaided": set(done.exclude(table__marks__guided=True).values_list("lesson", flat=True)),
        "drills": drilled,
        "minutes": _minutes(taught, len(drilled)),
        "settings": table_test.settings_for(rules),
        "chip_drills": on_chips,
        "shift_lessons": shifts.LESSONS,
        "shift_settings": table_test.settings_for(rules, shifts.SETTINGS),
    }
    return render(request, "school/game.html", context)


def _minutes(taught: Sequence[Lesson], drilled: int) -> int:
    """Estimate how long a course takes, with its test and a round of each drill."""
    rounds = sum(lesson.rounds for lesson in taught) + table_test.SETTINGS[0].default
    return 5 * round((_READING_MINUTES + rounds * _ROUND_MINUTES + drilled * _DRILL_MINUTES) / 5)


@require_POST
def start(request: HttpRequest, game: str) -> HttpResponse:
    """Open a practice table, or a lesson or table test if the form asks for one, and go to it."""
    try:
        rules, _ = table_rules.chosen_rules(request, game)
        asked = _StartForm(request.POST, rules).cleaned()
        me = identity.by_session(request.session) or guests.sign_in(request, or_else="Trainee")
        if settings := asked["test"]:
            table = opening.open_table_test(me, rules, settings, SystemRandom()).table
        elif settings := asked["shift_test"]:
            table = opening.open_shift_test(me, rules, settings, SystemRandom()).table
        elif isinstance(lesson := asked["lesson"], shifts.ShiftLesson):
            table = opening.shift_lesson_table(me, rules, lesson, SystemRandom()).table
        elif lesson:
            table = opening.lesson_table(me, rules, lesson, SystemRandom()).table
        else:
            table = opening.practice_table(me, shifts.rules_for(rules) if asked["shift"] else rules)
    except Refusal as refusal:
        return refused(request, refusal)
    return redirect(f"{reverse('deal', args=[table.slug])}?level={asked['level']}")


@require_safe
@never_cache
@identity.needs_player
def deal(request: HttpRequest, player: Player, slug: str) -> HttpResponse:
    """Show the dealing page. At someone else's lesson or test, go to the players' page instead."""
    row = identity.table_or_404(request, slug, training=True)
    course = Course.objects.filter(table=row).first()
    if course and course.player != player:
        return redirect("table", slug)
    if course and course.finished:
        return redirect("report", slug)
    table = state.decode(row.game, row.state)
    context = selectors.table_page(row, table)
    context |= {"longest_message": LONGEST_MESSAGE, "levels": LEVELS, "course": course}
    context["has_riders"] = any(spot.rides for spot in table.rules.spots.values())
    context["bot_counts"] = range(len(table.rules.seats))
    context["call_buttons"] = _call_buttons(table.rules)
    return render(request, "school/deal.html", context)


def _call_buttons(rules: Rules) -> list[tuple[str, int, str]]:
    """Return the word, the largest figure and the key of a button for each of the sheets' calls."""
    most: dict[str, int] = {}
    for call in rules.calls:
        most[call.say] = max(call.most, most.get(call.say, 0))
    return [(say, most[say], _CALL_KEYS[place : place + 1]) for place, say in enumerate(most)]


@require_safe
@never_cache
@identity.needs_player
def trainees_report(request: HttpRequest, player: Player, slug: str) -> HttpResponse:
    """Show the report on a finished lesson or test, or on the last rounds of practice.

    It never covers a round in progress, where it would explain a step that is still due.
    """
    row = identity.table_or_404(request, slug, training=True)
    course = Course.objects.filter(table=row, player=player).first()
    if course and not course.finished:
        return redirect("deal", slug)
    context = report.page(row, player, course)
    if course:
        context |= {"course": course, "next": next_steps.after(course, context["rules"])}
    return render(request, "school/report.html", context)
