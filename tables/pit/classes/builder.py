"""The lesson builder's pages. Each button posts the whole form, and htmx swaps in the hands."""

from collections.abc import Sequence
from random import Random, SystemRandom
from typing import Any

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRedirect

from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import spoken, suit
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.text import read_line
from tables.lobby import games
from tables.models import Player, StackedLesson
from tables.odds.wording import counted
from tables.pit import guard
from tables.pit.classes import draft, uploads
from tables.pit.classes.draft import Part
from tables.pit.classes.forms import CROWDS, BuilderForm
from tables.pit.files.card_lists import MOST_CARDS, read_card_list
from tables.school.lessons import moments, stacked
from tables.school.lessons.staging import Staged
from tables.school.table_rules import chosen_rules, query
from tables.web import wording

chance: Random = SystemRandom()


@guard.operators_only
@require_http_methods(["GET", "HEAD", "POST"])
def build(request: HttpRequest, operator: Player, game: str) -> HttpResponse:
    """Shows the builder for a new lesson, under the rules in the URL's query."""
    return _page(request, operator, *chosen_rules(request, game), None)


@guard.operators_only
@require_http_methods(["GET", "HEAD", "POST"])
def edit(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Shows the builder for a saved lesson, to its author only.

    Each try has its own copy of the hands in its shoe, so an edit changes no report.
    """
    lesson = get_object_or_404(StackedLesson, pk=number)
    if lesson.author != operator:
        raise Refusal("not_author", f"Only {lesson.author}, who stacked it, can edit this lesson.")
    return _page(request, operator, games.read(lesson.game, lesson.rules), [], lesson)


def _page(
    request: HttpRequest,
    operator: Player,
    rules: Rules,
    notices: Sequence[str],
    lesson: StackedLesson | None,
) -> HttpResponse:
    form, swapping = BuilderForm(request.POST), "HX-Request" in request.headers
    cleaned = form.cleaned()
    name, parts = cleaned["name"], draft.read(rules, cleaned["draft"])
    if lesson and not form.data:
        name, parts = lesson.name, draft.reopened(lesson)
    context: dict[str, Any] = {"form": form, "name": name, "typed": cleaned["cards"]}
    try:
        if cleaned["save"]:
            saved = reverse("lesson", args=[_save(operator, rules, name, parts, lesson).pk])
            return HttpResponseClientRedirect(saved) if swapping else redirect(saved)
        edited, news = _apply_button(request, cleaned, rules, parts)
        list(draft.rounds(rules, edited))  # Raises if the edited lesson cannot be dealt.
        parts = edited
        context["news"] = news
        if cleaned["add"]:
            context |= {"typed": "", "used_cards": True}
    except Refusal as refusal:
        context["error"] = refusal.message
    rounds = list(draft.rounds(rules, parts))
    places = [place for place, _ in rounds]
    context |= {
        "rules": rules,
        "notices": notices,
        "lesson": lesson,
        "assigned": lesson is not None and lesson.assignment_set.exists(),
        "title": wording.title(rules),
        "query": query(rules),
        "menus": moments.menus(rules),
        "crowds": CROWDS if isinstance(rules, BlackjackRules) else (),
        "limits": f"Up to {MOST_CARDS:,} cards, and {stacked.MOST_HANDS} hands in a lesson.",
        "draft": draft.ticket(rules, parts),
        "hands": [
            hand | {"name": parts[place].name, "place": place, "first": places.index(place) == at}
            for at, (place, hand) in enumerate(
                zip(places, shown(rules, [staged for _, staged in rounds]), strict=True)
            )
        ],
        "swapping": swapping,
    }
    # htmx does not swap in a response that has an error status.
    status = 400 if "error" in context and not swapping else 200
    template = "pit/classes/draft.html" if swapping else "pit/classes/build.html"
    return render(request, template, context, status=status)


def _apply_button(
    request: HttpRequest, cleaned: dict[str, Any], rules: Rules, parts: list[Part]
) -> tuple[list[Part], list[str]]:
    """Applies the button that was pressed. Returns the new parts, and messages for the operator."""
    if cleaned["pick"] is not None:
        part = Part(chance.getrandbits(32), cleaned["pick"] or "?")
        return [*parts, part], [f"Added: {part.name}."]
    if cleaned["add"]:
        cards, notices = read_card_list(uploads.content(request, "cards"))
        added, left = draft.split(rules, cards, cleaned["crowd"], chance)
        if not added:
            raise Refusal("too_few_cards", "Those cards run out before the first hand is over.")
        if left:
            notices.append(f"Left out, as too few for another hand: {' '.join(left)}.")
        return [*parts, *added], [f"Added {counted(len(added), 'hand')}.", *notices]
    for place, part in enumerate(parts):
        before, after = parts[:place], parts[place + 1 :]
        if cleaned["remove"] == place:
            return before + after, [f"Removed: {part.name}."]
        if cleaned["earlier"] == place:
            return [*before[:-1], part, *before[-1:], *after], [f"Moved earlier: {part.name}."]
    return parts, []


def _save(
    operator: Player, rules: Rules, typed: str, parts: Sequence[Part], lesson: StackedLesson | None
) -> StackedLesson:
    name = read_line(typed, "name", 60)
    if not parts:
        raise Refusal("no_hands", "Add at least one hand before you save the lesson.")
    return _store(operator, rules, name, draft.to_store(rules, parts), lesson)


@transaction.atomic
def _store(
    operator: Player,
    rules: Rules,
    name: str,
    rounds: list[dict[str, Any]],
    lesson: StackedLesson | None,
) -> StackedLesson:
    for row in StackedLesson.objects.filter(name=name, game=rules.slug):
        if lesson in (None, row) and (row.author, row.rounds) == (operator, rounds):
            return row  # The form was sent twice, or nothing was changed.
        if row != lesson:
            raise Refusal("name_taken", f"{rules.name} has a lesson of that name. Choose another.")
    if lesson:
        old = {"name": lesson.name, "hands": len(lesson.rounds)}
        new = {"name": name, "hands": len(rounds)}
        guard.log(operator, f"Edited the lesson {name}", old=old, new=new)
        lesson.name, lesson.rounds = name, rounds
        lesson.save()
        lesson.assignment_set.update(name=name)
        return lesson
    new = wording.non_default_rules(rules) | {"hands": len(rounds)}
    guard.log(operator, f"Built the lesson {name}", new=new)
    return StackedLesson.objects.create(
        name=name,
        author=operator,
        game=rules.slug,
        rules=games.changes(rules),
        rounds=rounds,
    )


def shown(rules: Rules, rounds: Sequence[Staged]) -> list[dict[str, Any]]:
    """Returns each round's preview for a template, with each card as `(text, is_red)`."""
    return [
        preview._asdict()
        | {
            "holdings": [
                (who, [(spoken((card,)), suit(card) in "HD") for card in cards], total)
                for who, cards, total in preview.holdings
            ]
        }
        for preview in stacked.preview(rules, rounds)
    ]
