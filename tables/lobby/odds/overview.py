"""/odds/: the edge of each approved paytable, house game and common wager, and the misprints."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from tables.games.catalog import GAMES
from tables.games.rules import Rules
from tables.lobby import games
from tables.lobby.odds import responses
from tables.lobby.odds.addresses import address
from tables.lobby.odds.edges import full_shoe, release_connection
from tables.lobby.odds.library import common_paytables
from tables.odds import export
from tables.odds.composition import decks
from tables.odds.paytables import Paytable, Priced, paytables, shoes
from tables.odds.wording import percent


def page(request: HttpRequest) -> HttpResponse:
    """Show every paytable's house edge, for each size of shoe."""
    house = [_game_section(rules, rows) for rules, rows in _house_games()]
    return render(request, "odds/overview.html", _context() | {"house": house})


def spreadsheet(request: HttpRequest) -> HttpResponse:
    """Serve every paytable's figures as CSV."""
    every = [*map(paytables, GAMES), *map(common_paytables, _base_games())]
    every += [rows for _, rows in _house_games()]
    return responses.spreadsheet("paytables", export.paytable_rows(chain(*every)))


def _house_games() -> list[tuple[Rules, list[Paytable]]]:
    """Return each house game, with its wagers as they are priced for its own shoe."""
    offered = games.house_games()
    release_connection()
    return [(rules, list(_as_dealt(rules))) for rules in offered]


def _as_dealt(rules: Rules) -> Iterator[Paytable]:
    wagers, unpriced = full_shoe(rules)
    for name, spot in rules.spots.items():
        if name in wagers and spot.opening:
            priced = Priced(rules, wagers[name], None)
            yield Paytable(spot, {}, {decks(rules): priced}, game=rules.slug)
        elif name in unpriced:
            yield Paytable(spot, {}, {}, unpriced[name], rules.slug)


def _base_games() -> list[str]:
    """Return the games with no bonus of their own, which are named as a sheet names them."""
    return [name for name, game in GAMES.items() if name == game.rules.family]


@cache
def _context() -> dict[str, Any]:
    bonuses = {game: [row for row in paytables(game) if row.spot.bonus] for game in GAMES}
    sections = [_game_section(games.usual(game), rows) for game, rows in bonuses.items() if rows]
    # The baccarat games share their main wagers, so any one of them can show those.
    first = next(iter(GAMES))
    main = [row for row in paytables(first) if not row.spot.bonus]
    return {
        "sections": [*sections, _section(shoes(first), "Mini-baccarat’s main wagers", main)],
        "common": [
            _game_section(games.usual(game), common_paytables(game)) for game in _base_games()
        ],
        "findings": _findings(chain(*bonuses.values())),
    }


def _game_section(usual: Rules, rows: list[Paytable]) -> dict[str, Any]:
    sizes = [decks(usual)] if usual.house_game else shoes(usual.game)
    links = {"game": usual.slug, "rules": usual, "protection": address("odds_protection", usual)}
    return _section(sizes, usual.name, rows) | links


def _section(sizes: list[int], title: str, rows: list[Paytable]) -> dict[str, Any]:
    return {
        "unpriced": sorted({row.unpriced for row in rows if row.unpriced}),
        "title": title,
        "shoes": sizes,
        "rows": [
            {
                "wager": row.spot.label,
                "paytable": _name(row),
                "cells": [_cell(row.by_decks.get(size)) for size in sizes],
            }
            for row in rows
        ],
        "rides": any(row.spot.rides for row in rows),
    }


def _name(paytable: Paytable) -> str:
    """Name a paytable by the rules that choose it, without the words of the wager's own name.

    An example is `version 2, pays 6.5`.
    """
    own = {*paytable.spot.name.split("_"), "base"}
    named = (
        " ".join([*(word for word in rule.rpartition(".")[2].split("_") if word not in own), value])
        for rule, value in paytable.chosen.items()
        if rule != "bonuses"
    )
    return re.sub(r"^paytable (?=\D)", "", ", ".join(named))


def _cell(priced: Priced | None) -> dict[str, Any] | None:
    if priced is None:
        return None
    return {
        "edge": percent(priced.odds.house_edge),
        "favours_player": priced.odds.house_edge < 0,
        "estimated": priced.odds.estimated,
        "page": f"{address('odds_game', priced.rules)}#{priced.odds.spot.name}",
        "printed": priced.printed.percent if priced.printed else None,
        "misprinted": priced.misprinted,
        "decks": decks(priced.rules),
    }


def _findings(rows: Iterable[Paytable]) -> list[dict[str, Any]]:
    """Group the misprints by finding, each with every size of shoe that it concerns."""
    entries: dict[object, dict[str, Any]] = {}
    for row in rows:
        for priced in row.by_decks.values():
            if priced.printed and (finding := priced.printed.finding):
                entry = {"name": f"{row.spot.label} {_name(row)}", "finding": finding, "cells": []}
                entries.setdefault(finding, entry)["cells"].append(_cell(priced))
    return list(entries.values())
