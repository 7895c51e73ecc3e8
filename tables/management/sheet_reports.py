"""What `check_sheet` prints."""

from collections.abc import Iterator
from typing import Any

from tables.games.cards import spoken
from tables.odds.checker import Checked, CheckedRow, CheckedWager
from tables.odds.composition import decks
from tables.odds.wording import counted


def for_programs(checked: Checked) -> dict[str, Any]:
    """The report for `--json`."""
    return {
        "wagers": {
            wager.spot.name: {
                "house_edge": float(wager.odds.house_edge),
                "estimated": wager.odds.estimated,
                "standard_error": wager.odds.standard_error,
                "tie": wager.tie,
                "rows": [
                    {
                        "name": row.line.outcome,
                        "pays": row.line.odds_in_words,
                        "english": row.english,
                        "probability": float(row.probability),
                        "example": _example(row),
                    }
                    for row in wager.rows
                ],
            }
            for wager in checked.wagers
        },
        "warnings": [{"code": found.code, "message": found.message} for found in checked.warnings],
    }


def for_people(checked: Checked) -> Iterator[str]:
    """The report as lines of text."""
    sheet, rules = checked.sheet, checked.rules
    paytable = rules.bonuses[0].paytable
    chosen = f", paytable {paytable}" if paytable else ""
    yield f"{sheet.title}: {sheet.game}, {counted(decks(rules), 'deck')}{chosen}"
    for wager in checked.wagers:
        yield ""
        yield from _wager(wager)
        yield from (f"  {sentence}" for sentence in checked.terms(wager))
    if checked.call:
        yield f"\n{checked.call}"
    yield ""
    yield from (f"Warning ({found.code}): {found.message}" for found in checked.warnings)
    if not checked.warnings:
        yield "No warnings."


def _wager(wager: CheckedWager) -> Iterator[str]:
    yield f"{wager.spot.label} ({wager.spot.name}): house edge {wager.edge}"
    for number, row in enumerate(wager.rows, start=1):
        yield f"  {number}. {row.line.outcome}, {row.line.odds_in_words} ({row.how_often})"
        yield f"     {row.english}"
        if row.example:
            yield f"     For example: {_example(row)}"


def _example(row: CheckedRow) -> str | None:
    hands = row.example_hands.items()
    return ", ".join(f"{who} {spoken(cards).replace(' and', '')}" for who, cards in hands) or None
