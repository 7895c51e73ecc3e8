"""What `check_sheet` prints."""

from collections.abc import Iterator
from typing import Any

from tables.games.baccarat.hand import Coup
from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import spoken
from tables.odds.checker import Checked, CheckedRow, CheckedWager
from tables.odds.composition import decks
from tables.odds.wording import counted, percent

_MOMENTS = {
    "deal": "It is settled straight after the deal.",
    "peek": "It is settled after insurance and the peek.",
    "draw": "It is settled once the dealer has drawn out, which the dealer then always does.",
}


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
        if isinstance(rules, BlackjackRules):
            yield f"  {_MOMENTS[rules.moment(wager.spot)]}"
    if sheet.call:
        yield f'\nThe dealer settles the main wagers, then calls "{sheet.call.say}" and its figure.'
    yield ""
    yield from (f"Warning ({found.code}): {found.message}" for found in checked.warnings)
    if not checked.warnings:
        yield "No warnings."


def _wager(wager: CheckedWager) -> Iterator[str]:
    spot, odds = wager.spot, wager.odds
    edge = percent(odds.house_edge)
    if odds.estimated:
        edge = f"estimated at {edge}, with a standard error of {percent(odds.standard_error)}"
    yield f"{spot.label} ({spot.name}): house edge {edge}"
    for number, row in enumerate(wager.rows, start=1):
        often = f"1 in {float(1 / row.probability):,.1f}" if row.probability else "never"
        yield f"  {number}. {row.line.outcome}, {row.line.odds_in_words} ({often})"
        yield f"     {row.english}"
        if row.example:
            yield f"     For example: {_example(row)}"
    yield "  Anything else loses."
    if spot.rides:
        yield f"  It rides, and is paid after {spot.streak} wins in a row."
    if wager.tie:
        yield f"  {wager.tie}"


def _example(row: CheckedRow) -> str | None:
    dealt = row.example
    if dealt is None:
        return None
    if isinstance(dealt, Coup):
        hands = {"Player": dealt.player, "Banker": dealt.banker}
    else:
        hands = {"Hand": dealt.hand.cards, "dealer": dealt.dealer}
    return ", ".join(f"{who} {spoken(cards).replace(' and', '')}" for who, cards in hands.items())
