"""The lesson builder's pages. Each button posts the whole form, and htmx swaps in the hands."""

from collections.abc import Sequence
from random import Random, SystemRandom
from typing import Any

from django.db import transaction
from django.db.models import ProtectedError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import urlencode
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRedirect

from tables.games import choices
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import spoken, suit
from tables.games.catalog import GAMES, read_rules
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.text import read_line
from tables.models import Class, Player, StackedLesson
from tables.pit import guard
from tables.pit.classes import draft, uploads
from tables.pit.classes.draft import Part
from tables.pit.classes.pages import counted
from tables.pit.files.card_lists import MOST_CARDS, read_card_list
from tables.school import moments, opening, stacked
from tables.school.staging import Staged
from tables.school.table_rules import chosen_rules, rule_selects

chance: Random = SystemRandom()
_CROWDS = ("1", "2", "3", "4", "5")


@guard.operators_only
@require_safe
def lessons(request: HttpRequest, operator: Player) -> HttpResponse:
    usual = [read_rules(game, {}) for game in GAMES]
    built = StackedLesson.objects.select_related("author").order_by("-pk")
    context = {
        "games": [(rules, rule_selects(rules)) for rules in usual],
        "lessons": [(row, GAMES[row.game].rules.title) for row in built],
    }
    return render(request, "pit/classes/lessons.html", context)


@guard.operators_only
@require_http_methods(["GET", "HEAD", "POST"])
def build(request: HttpRequest, operator: Player, game: str) -> HttpResponse:
    rules, notices = chosen_rules(request, game)
    form, swapping = request.POST, "HX-Request" in request.headers
    parts = draft.read(rules, form.get("draft", ""))
    context: dict[str, Any] = {"form": form, "typed": form.get("cards", "")}
    try:
        if "save" in form:
            saved = reverse("lesson", args=[_save(operator, rules, form.get("name", ""), parts).pk])
            return HttpResponseClientRedirect(saved) if swapping else redirect(saved)
        edited, news = _edit(request, rules, parts)
        list(draft.rounds(rules, edited))
        parts = edited
        context |= {"news": news} | ({"typed": "", "used_cards": True} if "add" in form else {})
    except Refusal as refusal:
        context["error"] = refusal.message
    rounds = list(draft.rounds(rules, parts))
    places = [place for place, _ in rounds]
    context |= {
        "rules": rules,
        "notices": notices,
        "departures": choices.departures(rules),
        "query": urlencode(choices.departures(rules)),
        "menus": moments.menus(rules),
        "crowds": _CROWDS if isinstance(rules, BlackjackRules) else (),
        "limits": f"Up to {MOST_CARDS:,} cards, and {stacked.MOST_HANDS} hands in a lesson.",
        "draft": draft.ticket(rules, parts),
        "hands": [
            hand | {"name": parts[place].name, "place": place, "first": places.index(place) == at}
            for at, (place, hand) in enumerate(
                zip(places, _shown(rules, [staged for _, staged in rounds]), strict=True)
            )
        ],
        "swapping": swapping,
    }
    # htmx shows nothing of an answer that has an error's status.
    status = 400 if "error" in context and not swapping else 200
    template = "pit/classes/draft.html" if swapping else "pit/classes/build.html"
    return render(request, template, context, status=status)


def _edit(request: HttpRequest, rules: Rules, parts: list[Part]) -> tuple[list[Part], list[str]]:
    """The parts after the button that was pressed, and what to say of it."""
    form = request.POST
    if "pick" in form:
        part = Part(chance.getrandbits(32), str(form["pick"]) or "?")
        return [*parts, part], [f"Added: {part.name}."]
    if "add" in form:
        cards, notices = read_card_list(uploads.content(request, "cards"))
        crowd = int(str(form["crowd"])) if form.get("crowd") in _CROWDS else stacked.CROWD
        added, left = draft.split(rules, cards, crowd, chance)
        if not added:
            raise Refusal("too_few_cards", "Those cards run out before the first hand is over.")
        if left:
            notices.append(f"Left out, as too few for another hand: {' '.join(left)}.")
        return [*parts, *added], [f"Added {counted(len(added), 'hand')}.", *notices]
    for place, part in enumerate(parts):
        before, after = parts[:place], parts[place + 1 :]
        if form.get("remove") == str(place):
            return before + after, [f"Removed: {part.name}."]
        if form.get("earlier") == str(place):
            return [*before[:-1], part, *before[-1:], *after], [f"Moved earlier: {part.name}."]
    return parts, []


@transaction.atomic
def _save(operator: Player, rules: Rules, typed: str, parts: Sequence[Part]) -> StackedLesson:
    name = read_line(typed, "name", 60)
    if not parts:
        raise Refusal("no_hands", "Add at least one hand before you save the lesson.")
    rounds = [
        {"name": parts[place].name, "cards": list(cards), "bets": list(map(list, bets))}
        for place, (cards, bets) in draft.rounds(rules, parts)
    ]
    for row in StackedLesson.objects.filter(name=name, game=rules.game):
        if (row.author, row.rounds) == (operator, rounds):  # The form was sent twice.
            return row
        raise Refusal("name_taken", f"{rules.title} has a lesson of that name. Choose another.")
    departures = choices.departures(rules)
    new = {"game": rules.game, **departures, "hands": len(rounds)}
    guard.log(operator, f"Built the lesson {name}", new=new)
    return StackedLesson.objects.create(
        name=name, author=operator, game=rules.game, rules=departures, rounds=rounds
    )


def _shown(rules: Rules, rounds: Sequence[Staged]) -> list[dict[str, Any]]:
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


@guard.operators_only
@require_safe
def lesson(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    """Undealt cards are shown only to the operator who stacked them."""
    row = get_object_or_404(StackedLesson, pk=number)
    rules = read_rules(row.game, row.rules)
    hands = _shown(rules, stacked.stored(row)) if row.author == operator else []
    context = {
        "lesson": row,
        "rules": rules,
        "hands": [
            hand | {"name": one.get("name", "")}
            for hand, one in zip(hands, row.rounds, strict=False)
        ],
        "classes": Class.objects.order_by("-pk"),
        "assigned": row.assignment_set.exists(),
    }
    return render(request, "pit/classes/lesson.html", context)


@guard.operators_only
@require_POST
@transaction.atomic
def try_out(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    row = get_object_or_404(StackedLesson, pk=number)
    table = opening.stacked_table(operator, row).table
    guard.log(operator, f"Opened a table to try the lesson {row.name}", table=table)
    return redirect(f"{reverse('deal', args=[table.slug])}?level=guided")


@guard.operators_only
@require_POST
@transaction.atomic
def delete(request: HttpRequest, operator: Player, number: int) -> HttpResponse:
    row = get_object_or_404(StackedLesson, pk=number)
    try:
        row.delete()
    except ProtectedError:
        raise Refusal("assigned", "A lesson that has been assigned is kept.") from None
    old = {"game": row.game, "hands": len(row.rounds)}
    guard.log(operator, f"Deleted the lesson {row.name}", old=old)
    return redirect("lessons")
