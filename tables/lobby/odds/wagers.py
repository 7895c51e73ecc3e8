"""A game's page: every outcome of every wager, with pays that the reader may change."""

from fractions import Fraction
from typing import Any

from django.http import HttpRequest, HttpResponse

from tables.games.refusal import Refusal
from tables.lobby.odds import responses
from tables.lobby.odds.query import Query, pay_field, read_pay
from tables.odds import export, wording
from tables.odds.analysis import Analysed, analyse
from tables.odds.exact.pricing import Row, countable, unpriced


class _Pays:
    """The pays in a query that differ from the table's own."""

    def __init__(self, query: Query) -> None:
        self.what_if: dict[tuple[str, int], Fraction] = {}
        self.typed: dict[str, str] = {}
        #: By field.
        self.errors: dict[str, str] = {}
        for spot in countable(query.rules):
            for number, line in enumerate(spot.lines):
                field = pay_field(spot.name, number)
                if not (typed := query.given.get(field, "").strip()):
                    continue
                try:
                    if (odds := read_pay(line.outcome, typed)) == line.odds:
                        continue
                    self.what_if[spot.name, number] = odds
                except Refusal as refusal:
                    self.errors[field] = refusal.message
                self.typed[field] = typed


def page(request: HttpRequest, game: str) -> HttpResponse:
    query = Query(request, game)
    if query.error:
        return responses.html(request, "wagers.html", query.context(), None)
    pays = _Pays(query)
    analysis = analyse(query.rules, query.removed, pays.what_if)
    bonus_first = sorted(analysis.wagers, key=lambda wager: not wager.odds.spot.bonus)
    context = query.context() | {
        "analysis": analysis,
        "unpriced": unpriced(query.rules),
        "wagers": [_wager(wager, pays) for wager in bonus_first],
        "csv": query.address("odds_csv", pays.typed),
        "what_if": bool(pays.typed),
        # While a pay is being typed only the figures are replaced, and never the field.
        "live": "innerHTML" if responses.asked_by(request) == "what-if" else "",
    }
    address = query.address("odds_game", pays.typed)
    return responses.html(request, "wagers.html", context, address)


def spreadsheet(request: HttpRequest, game: str) -> HttpResponse:
    query = Query(request, game)
    pays = _Pays(query)
    if error := query.error or next(iter(pays.errors.values()), None):
        return responses.refused(error)
    analysis = analyse(query.rules, query.removed, pays.what_if)
    return responses.spreadsheet(f"{game}-odds", export.analysis_rows(analysis))


def _wager(wager: Analysed, pays: _Pays) -> dict[str, Any]:
    odds = wager.odds
    rows = [_row(wager, row, pays) for row in odds.rows]
    return {
        "spot": odds.spot,
        "analysed": wager,
        "house_edge": wording.percent(odds.house_edge),
        "hit_rate": wording.percent(odds.hit_rate),
        "standard_deviation": wording.decimal(odds.standard_deviation),
        "combinations": wording.combinations(odds.combinations),
        "return": wording.signed(-odds.house_edge),
        "rows": rows,
        "errors": [pays.errors[row["field"]] for row in rows if row.get("field") in pays.errors],
    }


def _row(wager: Analysed, row: Row, pays: _Pays) -> dict[str, Any]:
    shown = {
        "outcome": row.outcome,
        "combinations": wording.combinations(row.combinations),
        "probability": wording.probability(row.probability),
        "pay": wording.pay(row.odds, row.net),
        "return": wording.signed(row.share),
    }
    if row.line is None:
        return shown
    spot = wager.odds.spot
    field, own = pay_field(spot.name, row.line), f"{float(spot.lines[row.line].odds):g}"
    return shown | {
        "field": field,
        "own": own,
        "typed": pays.typed.get(field, own),
        "terms": "to 1" + wording.commission(row.odds, row.net) if row.odds else "push",
    }
