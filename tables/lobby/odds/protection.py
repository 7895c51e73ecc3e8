"""Game protection: the effects of removal, and what a perfect counter could make of them."""

from base64 import b64encode
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from tables.games.cards import RANKS
from tables.games.refusal import Refusal
from tables.lobby.odds import responses
from tables.lobby.odds.query import Query
from tables.lobby.odds.runs import runs
from tables.odds import export
from tables.odds.removal import Effects, effects_of_removal, left_out, require_priced_bonus
from tables.odds.simulation import counter
from tables.odds.simulation.counter import Chances, Findings, Study
from tables.odds.wording import decimal, percent, signed
from tables.web.charts import chart
from tables.web.forms import Form, WholeNumber

SHOES, MOST_SHOES = 200, 5000
SEED, LARGEST_SEED = 1, 10**9


class _StudyForm(Form):
    """The settings of a counter's run. One that is blank or left out takes its default."""

    shoes = WholeNumber("Shoes", "bad_shoes", 1, MOST_SHOES, default=SHOES, required=False)
    seed = WholeNumber("Seed", "bad_seed", 0, LARGEST_SEED, default=SEED, required=False)

    def __init__(self, query: Query) -> None:
        super().__init__(query.given)
        cuts = counter.cuts(query.rules)
        self.fields["cut"] = WholeNumber(
            "Cut", "bad_cut", cuts[0], cuts[-1], default=None, required=False
        )

    @property
    def asks_for_run(self) -> bool:
        return self["shoes"].data is not None

    def shown(self, usual: Study) -> dict[str, object]:
        """Return each field's value for the page: what was sent, or else that of `usual`."""
        return {
            name: value if self[name].data is None else self[name].data
            for name, value in _asked(usual).items()
        }


def page(request: HttpRequest, game: str) -> HttpResponse:
    """Show the effects of removal. If the address has `shoes`, start or show a counter's run."""
    query = Query(request, game)
    if query.error:
        return responses.html(request, "protection.html", query.context(), None)
    form = _StudyForm(query)
    run = _run(query) if form.asks_for_run else {}
    address = None if "error" in run else query.address("odds_protection", run.get("asked", {}))
    if responses.htmx_trigger(request) == "run":
        return responses.html(request, "run.html", {"run": run, "address": address}, address)
    try:
        effects = _effects(query)
    except Refusal as refusal:
        query.error = refusal.message
        return responses.html(request, "protection.html", query.context(), None)
    usual = counter.plan(query.rules, SHOES, None, SEED)
    context = query.context() | {
        "bonuses": [(bonus.spot, percent(bonus.house_edge)) for bonus in effects],
        "unpriced": left_out(query.rules),
        "ranks": [
            (name.replace("T", "10"), [_effect(bonus.by_rank[name]) for bonus in effects])
            for name in RANKS
        ],
        "csv": query.address("odds_effects_csv") if effects else None,
        "rides": any(bonus.spot.rides for bonus in effects),
        "fields": form.shown(usual),
        "cuts": counter.cuts(query.rules),
        "most_shoes": MOST_SHOES,
        "largest_seed": LARGEST_SEED,
        "run": run,
        "address": address,
    }
    return responses.html(request, "protection.html", context, address)


def effects_csv(request: HttpRequest, game: str) -> HttpResponse:
    """Serve the effects of removal as CSV."""
    query = Query(request, game)
    if query.error:
        return responses.refused(query.error)
    try:
        effects = effects_of_removal(query.rules, query.removed)
    except Refusal as refusal:
        return responses.refused(refusal.message)
    rows = export.effects_rows(query.rules, query.removed, effects)
    return responses.spreadsheet(f"{game}-effects-of-removal", rows)


def counter_csv(request: HttpRequest, game: str) -> HttpResponse:
    """Serve a counter's findings as CSV, or redirect to the run's page until it has finished."""
    query = Query(request, game)
    if query.error:
        return responses.refused(query.error)
    try:
        run = runs.of(_study(query))
    except Refusal as refusal:
        return responses.refused(refusal.message)
    if run.findings is None:
        return redirect(query.address("odds_protection", _asked(run.study)))
    return responses.spreadsheet(f"{game}-counter", export.findings_rows(run.findings))


def _effects(query: Query) -> list[Effects]:
    """Return the effects of removal. A table with no bonus has none, and its page says so."""
    if not any(spot.bonus for spot in query.rules.spots.values()):
        return []
    return effects_of_removal(query.rules, query.removed)


def _effect(change: float | None) -> dict[str, Any]:
    return {"change": signed(change), "helps_player": change is not None and change < 0}


def _study(query: Query) -> Study:
    require_priced_bonus(query.rules)
    asked = _StudyForm(query).cleaned()
    return counter.plan(query.rules, asked["shoes"], asked["cut"], asked["seed"])


def _asked(study: Study) -> dict[str, int]:
    return {"shoes": study.shoes, "cut": study.cut, "seed": study.seed}


def _run(query: Query) -> dict[str, Any]:
    try:
        run = runs.of(_study(query))
    except Refusal as refusal:
        return {"error": refusal.message}
    shown = {"asked": _asked(run.study), "study": run.study}
    if run.findings is None:
        return shown | {"started": run.started, "dealt": run.shoes_dealt}
    csv = query.address("odds_counter_csv", _asked(run.study))
    return shown | _findings(run.findings) | {"csv": csv}


def _findings(findings: Findings) -> dict[str, Any]:
    return {
        "bonuses": [
            {
                "label": spot.label,
                "how_often": percent(exposure.overall.how_often, 2),
                "how_much": percent(exposure.overall.how_much, 2),
                "per_shoe": decimal(exposure.per_shoe.mean, 3),
                "standard_error": decimal(exposure.per_shoe.standard_error, 3),
            }
            for spot, exposure in findings.bonuses
        ],
        "depths": [
            (depth, [(percent(each.how_often, 1), percent(each.how_much, 1)) for each in chances])
            for depth, chances in findings.depths()
        ],
        "charts": {
            "Share of rounds in which the counter has the edge": _chart(
                findings, lambda chances: chances.how_often
            ),
            "Mean advantage in those rounds": _chart(findings, lambda chances: chances.how_much),
        },
    }


def _chart(findings: Findings, measure: Callable[[Chances], float | None]) -> str:
    """Draw a chart as a `data:` URL, so that the picture needs no request or run of its own."""
    plot = chart(
        "Line",
        width=480,
        height=320,
        margin=10,
        show_legend=True,
        legend_at_bottom=True,
        legend_at_bottom_columns=2,
        truncate_legend=-1,
        truncate_label=-1,
        dots_size=2.5,
        include_x_axis=True,
        x_title="Cards gone from the shoe",
        show_minor_x_labels=False,
        x_labels_major_every=2,
        no_data_text="Never",
        value_formatter=lambda share: f"{share * 100:.3g}%",
    )
    depths = sorted(findings.bonuses[0][1].by_depth)
    plot.x_labels = [str(depth) for depth in depths]
    for spot, exposure in findings.bonuses:
        line = [measure(exposure.by_depth[depth]) for depth in depths]
        plot.add(spot.label, line)
    return f"data:image/svg+xml;base64,{b64encode(plot.render()).decode()}"
