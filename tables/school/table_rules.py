"""The table rules that the school's addresses carry.

Lessons and tests keep the game's usual limits, since others could refuse the very wagers that a
hand is staged around. A drill takes any, so that it can follow the table where a trainee dealt.
An address names a sheet by its id, so it can carry only the library's sheets and a house game's.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from django.http import HttpRequest
from django.utils.http import urlencode

from tables.games import choices
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets.conditions.english import listed
from tables.lobby import games
from tables.web import wording


def rules_in_address(request: HttpRequest, game: str) -> tuple[Rules, list[str]]:
    """Read the rules in the query, with a notice for each one that another rule has changed.

    The query's `level` is no rule: it is for a drill's page.
    """
    usual = games.usual_or_404(game)
    given = {key: str(request.GET[key]) for key in request.GET if key != "level"}
    if "bonuses" in given:
        given["bonuses"] = ",".join(request.GET.getlist("bonuses"))
    rules, notices = games.read_form(usual, given)
    rules.require_room()
    return rules, notices


def chosen_rules(request: HttpRequest, game: str) -> tuple[Rules, list[str]]:
    """Read the rules in the query for a page that opens tables, and refuse unusual limits."""
    rules, notices = rules_in_address(request, game)
    if not usual_limits(rules):
        raise Refusal("bad_rule", "The school's tables keep the usual limits.")
    return rules, notices


def usual_limits(rules: Rules) -> bool:
    """Whether the limits are the defaults, so that the school's form could have set these rules."""
    return _selected(rules) == games.changes(rules)


def query(rules: Rules) -> str:
    """Return a query string for `chosen_rules`: the same paytables, at the usual limits."""
    return urlencode(_selected(games.addressable(rules)))


def query_with_limits(rules: Rules) -> str:
    """Return a query string for `rules_in_address`."""
    return urlencode(games.changes(games.addressable(rules)))


def title(rules: Rules) -> str:
    """Name a game with the sheets that are added to it: `Baccarat with A and B`."""
    added = [bonus.sheet.title for bonus in games.added(rules)]
    return f"{rules.name} with {listed(added)}" if added else rules.name


def rule_selects(rules: Rules) -> list[dict[str, Any]]:
    """Describe a `<select>` for each rule that offers a choice."""
    return [*wording.selects(rules), *wording.paytable_selects(rules)]


def carried(rules: Rules, selects: Iterable[Mapping[str, Any]]) -> dict[str, str]:
    """Return the sheets and their rules that a form with these selects needs as hidden fields."""
    shown = {select["name"] for select in selects}
    return {
        rule: value
        for rule, value in _selected(rules).items()
        if (rule == "bonuses" or "." in rule) and rule not in shown
    }


def _selected(rules: Rules) -> dict[str, str]:
    return {
        rule: value
        for rule, value in games.changes(rules).items()
        if rule == "bonuses" or choices.choices(rules, rule)
    }
