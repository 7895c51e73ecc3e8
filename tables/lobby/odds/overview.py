"""/odds/: every approved paytable's house edge, side by side, and the sheets' misprints."""

import re
from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from tables.games.catalog import GAMES, read_rules
from tables.lobby.odds import responses
from tables.lobby.odds.query import address
from tables.odds import export, printed_edges
from tables.odds.composition import decks
from tables.odds.paytables import Paytable, Priced, paytables, price, shoes
from tables.odds.wording import percent


def page(request: HttpRequest) -> HttpResponse:
    """Show every paytable's house edge, for each size of shoe."""
    return render(request, "odds/overview.html", _context())


def spreadsheet(request: HttpRequest) -> HttpResponse:
    """Serve every paytable's figures as CSV."""
    every = (paytable for game in GAMES for paytable in paytables(game))
    return responses.spreadsheet("paytables", export.paytable_rows(every))


@cache
def _context() -> dict[str, Any]:
    games = []
    for game in GAMES:
        usual = read_rules(game, {})
        games.append(
            _section(game, usual.title, bonus=True)
            | {"game": game, "protection": address("odds_protection", usual)}
        )
    # The baccarat games share their main wagers, so any one of them can show those.
    main = _section(next(iter(GAMES)), "Mini-baccarat’s main wagers", bonus=False)
    findings = [price(rules, spot) for rules, spot in printed_edges.misprinted()]
    return {"sections": [*games, main], "findings": _findings(findings)}


def _section(game: str, title: str, bonus: bool) -> dict[str, Any]:
    rows = [
        {
            "wager": paytable.spot.label,
            "paytable": _name(paytable),
            "cells": [_cell(paytable.by_decks.get(size)) for size in shoes(game)],
        }
        for paytable in paytables(game)
        if paytable.spot.bonus == bonus
    ]
    unpriced = {row.unpriced for row in paytables(game) if row.unpriced and row.spot.bonus == bonus}
    return {
        "unpriced": sorted(unpriced),
        "title": title,
        "shoes": shoes(game),
        "rows": rows,
        "rides": _rides(game, bonus),
    }


def _rides(game: str, bonus: bool) -> bool:
    return bonus and any(paytable.spot.rides for paytable in paytables(game))


def _name(paytable: Paytable) -> str:
    """Name a paytable by the rules that choose it, without the words of the wager's own name.

    An example is `version 2, pays 6.5`.
    """
    own = {*paytable.spot.name.split("_"), "base"}
    named = (
        " ".join([*(word for word in rule.split("_") if word not in own), value])
        for rule, value in paytable.chosen.items()
    )
    return re.sub(r"^paytable (?=\D)", "", ", ".join(named))


def _cell(priced: Priced | None) -> dict[str, Any] | None:
    if priced is None:
        return None
    return {
        "edge": percent(priced.odds.house_edge),
        "page": f"{address('odds_game', priced.rules)}#{priced.odds.spot.name}",
        "printed": priced.printed.percent if priced.printed else None,
        "misprinted": priced.misprinted,
        "decks": decks(priced.rules),
    }


def _findings(found: list[Priced]) -> list[dict[str, Any]]:
    """Group the misprints by finding, each with every size of shoe that it concerns."""
    entries: dict[object, dict[str, Any]] = {}
    for priced in found:
        finding = priced.printed.finding if priced.printed else None
        name = f"{priced.odds.spot.label} {getattr(priced.rules, 'paytable', '')}"
        entry = entries.setdefault(finding, {"name": name, "finding": finding, "cells": []})
        entry["cells"].append(_cell(priced))
    return list(entries.values())
