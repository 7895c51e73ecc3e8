"""A drill's page. Each post moves its round on by one step, and htmx swaps that step in."""

from random import Random, SystemRandom
from statistics import mean
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRedirect

from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.view import posted
from tables.lobby.pages import refused
from tables.models import Player
from tables.school import table_rules
from tables.school.drills import catalog, levels
from tables.school.drills.rounds import QUESTIONS, Answered, DrillRound, suggested_level
from tables.web import amounts, identity
from tables.web.forms import Form, Text, WholeNumber

chance: Random = SystemRandom()


class _StepForm(Form):
    """One step of a drill. `DrillRound` checks the ticket and the answer."""

    #: The round's signed ticket. With none, a new round starts.
    round = Text()
    #: Not sent when the trainee asks for the next question.
    answer = Text(missing=None)

    def __init__(self, data: QueryDict, drill: catalog.Drill) -> None:
        super().__init__(data)
        self.fields["level"] = WholeNumber(
            "Level", "bad_level", 1, len(drill.levels) or 1, 1, False
        )


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def page(request: HttpRequest, game: str, drill: str) -> HttpResponse:
    """Show a drill's start page, or on a post, its next step."""
    try:
        rules, _ = table_rules.rules_in_address(request, game)
    except Refusal as refusal:
        return refused(request, refusal)
    offered = catalog.drills(rules)
    chosen = next((one for one in offered if one.slug == drill), None)
    if chosen is None:
        raise Http404
    swapping = "HX-Request" in request.headers
    if not (player := identity.by_session(request.session)):
        join = f"{reverse('join')}?{urlencode({'next': catalog.address(rules, chosen)})}"
        return HttpResponseClientRedirect(join) if swapping else redirect(join)
    after = offered[(offered.index(chosen) + 1) % len(offered)]
    context = {
        "rules": rules,
        "title": table_rules.title(rules),
        "drill": chosen,
        "here": catalog.address(rules, chosen),
        "game_page": catalog.address(rules, None),
        "query": table_rules.query_with_limits(rules),
        "after": {"title": after.title, "address": catalog.address(rules, after)},
        "questions": QUESTIONS,
        **_step(request, player, rules, chosen),
    }
    # htmx shows nothing of an answer that has an error's status.
    status = 400 if "error" in context and not swapping else 200
    template = "school/drills/step.html" if swapping else "school/drills/drill.html"
    return render(request, template, context, status=status)


def _step(
    request: HttpRequest, player: Player, rules: Rules, drill: catalog.Drill
) -> dict[str, Any]:
    """Return the context for what is due: the start, a question, a verdict or the summary."""

    def start() -> dict[str, Any]:
        asked = _StepForm(request.GET, drill)
        lowest = asked.cleaned_data["level"] if asked.is_valid() else 1
        level = max(lowest, suggested_level(player, rules, drill))
        return {"posted": posted(rules), "suggested": level}

    if request.method != "POST":
        return start()
    try:
        sent = _StepForm(request.POST, drill).cleaned()
        round = DrillRound(player, rules, drill, sent["round"], sent["level"])
    except Refusal as refusal:
        return start() | {"error": refusal.message}
    step: dict[str, Any] = {}
    if round.number and sent["answer"] is not None:
        try:
            answered = round.answer(sent["answer"])
            step = {"question": answered.question, "answered": answered}
        except Refusal as refusal:
            step = {"error": refusal.message, "typed": sent["answer"][: amounts.LONGEST]}
    marks = round.marks()
    if not step and len(marks) == QUESTIONS:
        missed = (mark for mark in marks if mark.grade != "right")
        misses = [Answered(round.question_for(mark.key), mark) for mark in missed]
        seconds = mean(mark.milliseconds or 0 for mark in marks) / 1000
        right = QUESTIONS - len(misses)
        harder = drill.levels[round.level :] if right >= levels.GOOD else ()
        summary = {"right": right, "seconds": seconds, "misses": misses, "harder": harder}
        return {"summary": summary, "round": round}
    if "question" not in step:
        step["question"] = round.ask(chance) if len(marks) == round.number else round.question
    grades = [mark.grade for mark in marks] + [""] * (QUESTIONS - len(marks))
    return step | {"round": round, "grades": grades, "longest": amounts.LONGEST}
