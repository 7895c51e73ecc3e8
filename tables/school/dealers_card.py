"""The dealer's card: one printed page with a game's rules, pays and order of settlement."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from tables.games import own_pays
from tables.games.money import DOLLAR, dollars, for_one
from tables.games.presets.teaching import teaching
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets.conditions import english
from tables.games.sheets.sheet import SheetSpot, tests_of
from tables.games.spots import Line, Spot
from tables.games.state.wagers import Wager, judge
from tables.games.view import posted
from tables.live import state
from tables.lobby.pages import refused
from tables.school import settling_order, table_rules
from tables.web import identity

#: A line of the card has room for so many stakes, and for so many characters in all their pays.
_MOST_STAKES, _WIDTH = 8, 72
#: The common stakes in dollars. So are these times any power of ten.
_COMMON = (5, 10, 15, 20, 25)
_SIDE = re.compile(r"\b(Player|Banker)\b")
#: Follows a pay that is more than the table's aggregate limit.
_OVER_THE_LIMIT = "*"


class Row(NamedTuple):
    """One row of a paytable, with what it pays on each stake. A push has no pays."""

    outcome: str
    #: The row's condition in English, where the wager's own help does not give it.
    condition: str
    odds: str
    pays: tuple[str, ...]


class Paytable(NamedTuple):
    """The card's table for one spot, or for several that differ only in their side."""

    label: str
    limits: str
    help: str
    note: str
    stakes: tuple[str, ...]
    rows: tuple[Row, ...]


@require_safe
@never_cache
def of_a_game(request: HttpRequest, game: str) -> HttpResponse:
    """Show a game's card, under the rules in the address."""
    try:
        rules, changed = table_rules.rules_in_address(request, game)
    except Refusal as refusal:
        return refused(request, refusal)
    return _page(request, rules, changed=changed)


@require_safe
@never_cache
def of_a_table(request: HttpRequest, slug: str) -> HttpResponse:
    """Show the card for an open table's own rules."""
    row = identity.table_or_404(request, slug, closed=False)
    return _page(request, state.decode(row.game, row.state).rules, table_name=row.name)


def _page(request: HttpRequest, rules: Rules, **context: object) -> HttpResponse:
    tables = paytables(rules)
    pays = (pay for table in tables for row in table.rows for pay in row.pays)
    context |= {
        "title": table_rules.title(rules),
        "rules": rules,
        "betting": list(_betting(rules)),
        "order": settling_order.sentences(rules),
        "paytables": tables,
        "merged": len(tables) < len(rules.spots),
        "over_the_limit": any(pay.endswith(_OVER_THE_LIMIT) for pay in pays),
    }
    return render(request, "school/dealers_card.html", context)


def _betting(rules: Rules) -> Iterator[str]:
    """Yield the posted notices, and the rules on wagers that the house rules leave out."""
    yield from (f"{notice}." for notice in posted(rules)["notices"])
    spots = rules.spots.values()
    if any(spot.bonus for spot in spots):
        needs = "a" if rules.bonus_needs_main else "no"
        yield f"A bonus needs {needs} main wager. It pays only the first row that fits."
    if any(spot.rides for spot in spots):
        uncounted = " On a tracking spot it is not counted as a wager." if rules.max_spots else ""
        yield (
            "A wager that rides may be taken back before any hand, is never added to on a "
            f"tracking spot, and goes on into the next shoe.{uncounted}"
        )
    if rules.own_pays:
        yield own_pays.NOTE


def paytables(rules: Rules) -> list[Paytable]:
    """Return a paytable for each spot. Spots that differ only in their side share one."""
    alike: dict[str, list[Paytable]] = defaultdict(list)
    for spot in rules.spots.values():
        table = _paytable(rules, spot)
        alike[_SIDE.sub("{side}", repr(table))].append(table)
    return [_merged(tables) for tables in alike.values()]


def _merged(values: Sequence[Any]) -> Any:
    """Merge values of one shape whose texts differ only in the side that they name.

    >>> _merged([("Dragon Player", "$5"), ("Dragon Banker", "$5")])
    ('Dragon Player/Banker', '$5')
    """
    first = values[0]
    if isinstance(first, str):
        pieces = zip(*map(_SIDE.split, values), strict=False)
        return "".join("/".join(dict.fromkeys(piece)) for piece in pieces)
    parts = map(_merged, zip(*values, strict=True))
    return type(first)(*parts) if isinstance(first, Paytable | Row) else tuple(parts)


def _paytable(rules: Rules, spot: Spot[Any]) -> Paytable:
    least, most = rules.limits(spot)
    stakes, limits = _stakes(least, most), f"{dollars(least)} to {dollars(most)}"
    if not spot.opening:
        stakes, limits = [stake // 2 for stake in stakes], ""
    if spot.rides:
        limits += f", paid on {spot.streak} in a row"
    widest = max(len(_pay(rules, spot, line, stake)) for line in spot.lines for stake in stakes)
    stakes = stakes[: max(1, _WIDTH // max(widest + 1, len(dollars(stakes[-1])) + 1))]
    rows = tuple(
        Row(
            line.outcome,
            condition,
            _odds(rules, line),
            tuple(_pay(rules, spot, line, stake) for stake in stakes if line.odds),
        )
        for line, condition in zip(spot.lines, _conditions(spot), strict=True)
    )
    note = spot.note or ""
    return Paytable(spot.label, limits, spot.help, note, tuple(map(dollars, stakes)), rows)


def _stakes(least: int, most: int) -> list[int]:
    """Return the minimum and the common stakes above it, in cents.

    >>> [stake // DOLLAR for stake in _stakes(1000, 20000)]
    [10, 15, 20, 25, 50, 100, 150, 200]
    """
    common = {stake * DOLLAR * 10**power for stake in _COMMON for power in range(9)}
    return sorted(s for s in common | {least, most} if least <= s <= most)[:_MOST_STAKES]


def _conditions(spot: Spot[Any]) -> list[str]:
    """Return each row's condition in English, or blanks if the spot's help explains its rows."""
    if isinstance(spot, SheetSpot) and tests_of(spot):
        wager = next(wager for wager in spot.sheet.wagers if wager.spot == spot.name)
        if not any(any(column.values()) for column in wager.help.columns):
            return [
                "" if words in spot.help else words for words in map(english.describe, spot.tests)
            ]
    return [""] * len(spot.lines)


def _odds(rules: Rules, line: Line[Any]) -> str:
    if line.commission:
        return f"{line.odds_in_words}, less commission"
    if teaching(rules).for_1 and line.odds > 1:
        return f"{line.odds_in_words} ({for_one(line.odds)})"
    return line.odds_in_words


def _pay(rules: Rules, spot: Spot[Any], line: Line[Any], stake: int) -> str:
    """Return what the rules pay on a stake when this row is the one that fits."""
    certain = replace(spot, lines=(replace(line, when=lambda _: True),), facts=lambda _: "")
    net = judge(Wager(1, 1, spot.name, stake, 1, stage=spot.streak - 1), certain, None).net
    if net < 0:
        return f"take {dollars(-net)}"
    over = spot.bonus and rules.aggregate_limit is not None and net > rules.aggregate_limit
    return f"{dollars(net)}{_OVER_THE_LIMIT if over else ''}"
