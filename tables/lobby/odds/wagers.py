"""A game's page: every outcome of every wager, with pays that the reader may change."""

from fractions import Fraction
from functools import cached_property
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse

from tables.games.refusal import Refusal
from tables.games.spots import Line
from tables.lobby.odds import responses
from tables.lobby.odds.query import Query, pay_field, read_pay
from tables.odds import export, wording
from tables.odds.analysis import Analysed, analyse
from tables.odds.exact.pricing import Row, countable, unpriced
from tables.web.forms import Form, as_field_error


class _PayField(forms.Field):
    """Other odds for one line of a paytable. It is None if blank, or if they are the line's own."""

    def __init__(self, line: Line[Any]) -> None:
        super().__init__(required=False)
        self._line = line

    def to_python(self, value: str | None) -> Fraction | None:
        if not (typed := (value or "").strip()):
            return None
        with as_field_error():
            odds = read_pay(self._line.outcome, typed)
        return None if odds == self._line.odds else odds


class _PaysForm(Form):
    """The pays that a reader is trying out, with a field for each line of each paytable."""

    def __init__(self, query: Query) -> None:
        super().__init__(query.given)
        self._lines: dict[str, tuple[str, int]] = {}
        for spot in countable(query.rules):
            for number, line in enumerate(spot.lines):
                name = pay_field(spot.name, number)
                self.fields[name] = _PayField(line)
                self._lines[name] = spot.name, number

    @cached_property
    def what_if(self) -> dict[tuple[str, int], Fraction]:
        """The valid pays that differ from the table's own, by spot and line number."""
        return {
            self._lines[name]: self.cleaned_data[name]
            for name in self.changed
            if name not in self.errors
        }

    @cached_property
    def changed(self) -> dict[str, str]:
        """What was typed in each field that is wrong or differs from the table's own pay."""
        return {
            name: self[name].data.strip()
            for name in self.fields
            if name in self.errors or self.cleaned_data[name] is not None
        }


def page(request: HttpRequest, game: str) -> HttpResponse:
    """Show a game's odds, with any pays that the reader has changed."""
    query = Query(request, game)
    if query.error:
        return responses.html(request, "wagers.html", query.context(), None)
    pays = _PaysForm(query)
    try:
        analysis = analyse(query.rules, query.removed, pays.what_if)
    except Refusal as refusal:
        query.error = refusal.message
        return responses.html(request, "wagers.html", query.context(), None)
    bonus_first = sorted(analysis.wagers, key=lambda wager: not wager.odds.spot.bonus)
    context = query.context() | {
        "analysis": analysis,
        "unpriced": unpriced(query.rules),
        "wagers": [_wager(wager, pays) for wager in bonus_first],
        "csv": query.address("odds_csv", pays.changed),
        "what_if": bool(pays.changed),
        # While a pay is being typed only the figures are replaced, and never the field.
        "live": "innerHTML" if responses.htmx_trigger(request) == "what-if" else "",
    }
    address = query.address("odds_game", pays.changed)
    return responses.html(request, "wagers.html", context, address)


def spreadsheet(request: HttpRequest, game: str) -> HttpResponse:
    """Serve the same figures as CSV."""
    query = Query(request, game)
    if query.error:
        return responses.refused(query.error)
    pays = _PaysForm(query)
    try:
        pays.cleaned()
        analysis = analyse(query.rules, query.removed, pays.what_if)
    except Refusal as refusal:
        return responses.refused(refusal.message)
    return responses.spreadsheet(f"{game}-odds", export.analysis_rows(analysis))


def _wager(wager: Analysed, pays: _PaysForm) -> dict[str, Any]:
    odds = wager.odds
    rows = [_row(wager, row, pays) for row in odds.rows]
    return {
        "spot": odds.spot,
        "analysed": wager,
        "house_edge": wording.percent(odds.house_edge),
        "error": wording.percent(odds.standard_error) if odds.estimated else None,
        "hit_rate": wording.percent(odds.hit_rate),
        "standard_deviation": wording.decimal(odds.standard_deviation),
        "combinations": wording.combinations(odds.combinations),
        "return": wording.signed(-odds.house_edge),
        "rows": rows,
        "errors": [pays.errors[row["field"]][0] for row in rows if row.get("field") in pays.errors],
    }


def _row(wager: Analysed, row: Row, pays: _PaysForm) -> dict[str, Any]:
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
    field, own = pay_field(spot.name, row.line), f"{float(spot.lines[row.line].odds):.9g}"
    terms = f"to 1{wording.commission(row.odds, row.net)}" if row.odds else "push"
    return shown | {
        "field": field,
        "own": own,
        "typed": pays.changed.get(field, own),
        "terms": terms,
    }
