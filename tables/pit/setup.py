"""The pages that open a table and edit one."""

import dataclasses
import secrets
from itertools import count
from typing import Any

import msgspec
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.text import slugify
from django.views.decorators.http import require_http_methods
from msgspec.structs import replace

from tables import models
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets.reading import read_sheet
from tables.games.state.trainee import Training
from tables.games.table import AnyTable, Table
from tables.live import opening, state
from tables.live.jobs import RunOperatorCommand
from tables.live.write.writer import writer
from tables.lobby import games
from tables.lobby.odds.edges import full_shoe
from tables.pit import house_games, table_form
from tables.pit.forms import NewTableForm
from tables.pit.guard import log, operators_only, reason
from tables.web import wording


@require_http_methods(["GET", "POST"])
@operators_only
def open_table(request: HttpRequest, operator: models.Player) -> HttpResponse:
    asked = NewTableForm(request.GET).cleaned()
    table: AnyTable = Table(asked["game"])
    return _form_page(request, operator, table, None, _begun_with(table.rules, asked["bonus"]))


def _begun_with(rules: Rules, sheet_id: str) -> dict[str, str]:
    """Returns the fields that tick a sheet. If it is published, they name a house game for it."""
    typed = {f"{sheet_id}.offered": "on"}
    for row in models.PublishedSheet.objects.newest():
        if row.sheet_id == sheet_id:
            title = read_sheet(row.text).title
            name = f"{title[: house_games.LONGEST_NAME - len(rules.title) - 1]} {rules.title}"
            typed |= {"name": title, "house_game": name}
    return typed


@require_http_methods(["GET", "POST"])
@operators_only
def edit_table(request: HttpRequest, operator: models.Player, slug: str) -> HttpResponse:
    row = get_object_or_404(models.Table, slug=slug, closed=False)
    return _form_page(request, operator, state.decode(row.game, row.state), row, {})


def _form_page(
    request: HttpRequest,
    operator: models.Player,
    table: AnyTable,
    row: models.Table | None,
    begun: dict[str, str],
) -> HttpResponse:
    """Shows the form for a new table, or for `row`, and saves it when it is submitted.

    As the choices change, htmx posts them too. That gives a preview, and saves nothing. `begun` has
    any fields that are filled in at first.
    """
    posted = request.method == "POST"
    form = table_form.Form(
        table, request.POST.dict() if posted else table_form.as_typed(table, row) | begun
    )
    saving = posted and "HX-Request" not in request.headers
    if not saving:
        form.errors.pop("name", None)
    # A notice means that a choice was changed for the operator, who should see that first.
    elif not (form.errors or form.notices):
        try:
            return redirect("pit_table", _save(form, operator, row, reason(request)).slug)
        except Refusal as refusal:
            form.errors["table"] = refusal.message
    context = form.context() | {
        "row": row,
        "edges": _edges(form.rules),
        "notes": _notes(form.rules),
    }
    context["games"] = games.offered()
    return render(request, "pit/setup.html", context, status=400 if saving else 200)


def _save(
    form: table_form.Form, operator: models.Player, row: models.Table | None, why: str
) -> models.Table:
    settings, listing = form.command, form.listing
    game = {}
    if form.new_house_game:
        saved = house_games.save(operator, form.new_house_game, form.rules)
        settings = dataclasses.replace(settings, rules=replace(form.rules, house_game=saved))
        game = {"house_game_id": saved.slug}
    if row:
        what = ", moving ".join(["Edited a table", *form.moved()])
        writer.do(RunOperatorCommand(row.pk, operator.pk, settings, what, why, listing | game))
        return row
    table = opening.prepare_table(
        secrets.token_hex(12),
        settings.rules,
        settings.timing,
        listing["name"],
        bots=settings.bots,
        klass=listing["klass_id"],
        unlisted=listing["unlisted"],
        training=Training() if settings.training else None,
    )
    new = listing | settings.rules.settings() | msgspec.to_builtins(settings.timing)
    new |= {"bots": settings.bots, "training": settings.training} | form.versions()
    if table.row.house_game_id:
        new["house_game_id"] = table.row.house_game_id
    with transaction.atomic():
        if not listing["unlisted"]:
            table.row.slug = _free_slug(listing["name"])
        row = opening.store_table(table)
        log(operator, "Opened a table", why, new=new, table=row)
    return row


def _free_slug(name: str) -> str:
    stem = slugify(name)[:40] or "table"
    slugs = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(slug for slug in slugs if not models.Table.objects.filter(slug=slug).exists())


def _edges(rules: Rules) -> list[dict[str, Any]]:
    """Returns each spot's house edge, or the reason that it has none."""
    wagers, unpriced = full_shoe(rules)
    return [
        {
            "spot": spot,
            "percent": float(wagers[name].house_edge * 100) if name in wagers else None,
            "words": wording.edge(wagers[name]) if name in wagers else None,
            "unpriced": unpriced.get(name),
        }
        for name, spot in rules.spots.items()
    ]


def _notes(rules: Rules) -> list[str]:
    """Returns each of the spots' caveats once. That of own pays is among the rules' warnings."""
    spots = replace(rules, own_pays="").spots.values()
    return list(dict.fromkeys(spot.note for spot in spots if spot.note))
