"""The figures for programs and spreadsheets: JSON values, and CSV."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO
from typing import Any

from tables.games.cards import RANKS
from tables.games.choices import non_default_rules
from tables.games.rules import Rules
from tables.odds.analysis import Analysed, Analysis
from tables.odds.exact.pricing import WagerOdds, unpriced
from tables.odds.paytables import Paytable
from tables.odds.removal import Effects, left_out
from tables.odds.simulation.counter import Chances, Findings
from tables.odds.simulation.measuring import Simulation
from tables.odds.wording import as_text

Json = dict[str, Any]


def _table(rules: Rules) -> Json:
    return {"game": rules.slug, "rules": rules.settings(), "unpriced": unpriced(rules)}


def analysis_json(analysis: Analysis, effects: Sequence[Effects] = ()) -> Json:
    """An analysis as JSON values, with the effects of removal for any bonuses that are given."""
    wagers = {wager.odds.spot.name: _wager(wager) for wager in analysis.wagers}
    for bonus in effects:
        wagers[bonus.spot.name]["effects_of_removal"] = bonus.by_rank
    return _table(analysis.rules) | {
        "removed": analysis.removed,
        "cards": analysis.cards,
        "wagers": wagers,
        "notes": analysis.notes,
    }


def _wager(wager: Analysed) -> Json:
    odds = wager.odds
    return {
        "label": odds.spot.label,
        "house_edge": float(odds.house_edge),
        **_estimate(odds),
        "hit_rate": float(odds.hit_rate),
        "standard_deviation": odds.standard_deviation,
        "combinations": odds.combinations,
        "outcomes": [
            {
                "outcome": row.outcome,
                "combinations": row.combinations,
                "probability": float(row.probability),
                "pays": float(row.net),
                "return": float(row.share),
            }
            for row in odds.rows
        ],
        "printed": _printed(wager),
        "warning": wager.warning,
        "notes": wager.notes,
    }


def _estimate(odds: WagerOdds) -> Json:
    """The keys that mark an estimate. An exact figure has none."""
    return {"estimated": True, "standard_error": odds.standard_error} if odds.estimated else {}


def _printed(wager: Analysed) -> Json | None:
    printed = wager.printed
    if printed is None:
        return None
    return {"percent": printed.percent, "agrees": not wager.misprinted, "reason": printed.finding}


def simulation_json(simulation: Simulation) -> Json:
    return _table(simulation.rules) | {
        "rounds": simulation.rounds,
        "seed": simulation.seed,
        "fresh_shoe": simulation.fresh_shoe,
        "wagers": {
            wager.spot.name: {
                "label": wager.spot.label,
                "house_edge": wager.house_edge,
                "standard_error": wager.standard_error,
                "exact_house_edge": wager.exact,
                "settled": wager.wagers,
            }
            for wager in simulation.wagers
        },
        "notes": list(simulation.notes),
    }


def findings_json(findings: Findings) -> Json:
    """The results of a card-counting study, as JSON values."""
    study = findings.study
    wagers = {
        spot.name: _chances(exposure.overall)
        | {
            "units_per_shoe": exposure.per_shoe.mean,
            "standard_error": exposure.per_shoe.standard_error,
            "by_depth": [
                {"cards_gone": depth} | _chances(exposure.by_depth[depth])
                for depth in sorted(exposure.by_depth)
            ],
        }
        for spot, exposure in findings.bonuses
    }
    plan = {"shoes": study.shoes, "cut": study.cut, "seed": study.seed}
    return _table(study.rules) | plan | {"unpriced": left_out(study.rules), "wagers": wagers}


def _chances(chances: Chances) -> Json:
    return {
        "rounds": chances.rounds,
        "share_with_advantage": chances.how_often,
        "mean_advantage": chances.how_much,
        "units_per_100_rounds": chances.units_per_100_rounds,
    }


def _heading(rules: Rules) -> Json:
    given = {"decks": rules.settings()["decks"]} | non_default_rules(rules)
    return {"game": rules.slug, "rules": " ".join(f"{k}={v}" for k, v in given.items())}


def _unpriced_rows(reasons: dict[str, str], heading: Json) -> Iterator[Json]:
    """A row with no figures for each wager that cannot be counted."""
    for spot, why in reasons.items():
        yield heading | {"spot": spot, "notes": why}


def analysis_rows(analysis: Analysis) -> Iterator[Json]:
    """A CSV row for each outcome. Each repeats its wager's totals, so that any row stands alone."""
    heading = _heading(analysis.rules) | {"removed": " ".join(analysis.removed)}
    for wager in analysis.wagers:
        figures = _wager(wager)
        totals = {key: figures[key] for key in ("house_edge", "hit_rate", "standard_deviation")}
        if wager.odds.estimated:
            totals |= _estimate(wager.odds) | {"estimated": "yes"}
        notes = [wager.warning, wager.sheet_says, *wager.notes]
        totals |= {
            "what_if": "yes" if wager.odds.changed else "no",
            "printed_percent": wager.printed.percent if wager.printed else None,
            "notes": " ".join(filter(None, notes)),
        }
        for outcome in figures["outcomes"]:
            yield heading | {"spot": wager.odds.spot.name} | outcome | totals
    yield from _unpriced_rows(unpriced(analysis.rules), heading)


def paytable_rows(paytables: Iterable[Paytable]) -> Iterator[Json]:
    """A CSV row for each paytable and size of shoe, and one for a paytable that has no price."""
    for paytable in paytables:
        chosen = " ".join(f"{rule}={value}" for rule, value in paytable.chosen.items())
        if paytable.unpriced:
            yield {
                "game": paytable.game,
                "spot": paytable.spot.name,
                "rules": chosen,
                "reason": paytable.unpriced,
            }
        for decks, (rules, odds, printed) in paytable.by_decks.items():
            yield {
                "game": rules.slug,
                "spot": paytable.spot.name,
                "rules": chosen,
                "decks": decks,
                "house_edge": float(odds.house_edge),
                **_estimate(odds),
                "hit_rate": float(odds.hit_rate),
                "standard_deviation": odds.standard_deviation,
                "printed_percent": printed.percent if printed else None,
                "reason": printed.finding if printed else None,
            }


def effects_rows(rules: Rules, removed: Sequence[str], effects: list[Effects]) -> Iterator[Json]:
    """A CSV row for each bonus and rank, with the effect of removing one card of that rank."""
    heading = _heading(rules) | {"removed": " ".join(removed)}
    for bonus in effects:
        for name in RANKS:
            yield heading | {
                "spot": bonus.spot.name,
                "house_edge": bonus.house_edge,
                "rank": name,
                "change_in_house_edge": bonus.by_rank[name],
            }
    yield from _unpriced_rows(left_out(rules), heading)


def findings_rows(findings: Findings) -> Iterator[Json]:
    """CSV rows for a card-counting study: each bonus overall, and then by depth in the shoe."""
    study = findings.study
    heading = _heading(study.rules) | {"shoes": study.shoes, "cut": study.cut, "seed": study.seed}
    for spot, exposure in findings.bonuses:
        for depth, chances in [("all", exposure.overall), *sorted(exposure.by_depth.items())]:
            yield heading | {"spot": spot.name, "cards_gone": depth} | _chances(chances)
    yield from _unpriced_rows(left_out(study.rules), heading)


def as_csv(rows: Iterable[Json]) -> str:
    """Write rows as CSV, with a column for every key that any row has.

    A sheet's names and notes are a person's text, so none may be taken for a formula.
    """
    text = StringIO()
    rows = list(rows)
    columns = dict.fromkeys(column for row in rows for column in row)
    writer = csv.DictWriter(text, list(columns), lineterminator="\n")
    writer.writeheader()
    for row in rows:
        # A printed edge is a number that was checked, and is kept as text only for its zeros.
        typed = (key for key in row if isinstance(row[key], str) and key != "printed_percent")
        writer.writerow(row | {key: as_text(row[key]) for key in typed})
    return text.getvalue()
