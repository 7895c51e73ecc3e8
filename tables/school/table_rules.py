"""The table rules that the school's addresses carry.

Lessons and tests keep the usual limits, since others could refuse the very wagers that a hand is
staged around. A drill takes any, so that it can follow the table at which a trainee last dealt.
An address names a sheet by its id, so it can carry only the library's sheets.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from django.http import Http404, HttpRequest
from django.utils.http import urlencode
from msgspec.structs import replace

from tables.games import choices
from tables.games.catalog import GAMES, read_rules
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets import library
from tables.games.sheets.conditions.english import listed


def rules_in_address(request: HttpRequest, game: str) -> tuple[Rules, list[str]]:
    """Read the rules in the query, with a notice for each one that another rule has changed."""
    if game not in GAMES:
        raise Http404
    given = {key: str(request.GET[key]) for key in request.GET}
    if "bonuses" in given:
        given["bonuses"] = ",".join(request.GET.getlist("bonuses"))
    rules, notices = choices.read_form(read_rules(game, {}), given)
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
    return _selected(rules) == choices.non_default_rules(rules)


def query(rules: Rules) -> str:
    """Return a query string for `chosen_rules`: the same paytables, at the usual limits."""
    return urlencode(_selected(addressable(rules)))


def query_with_limits(rules: Rules) -> str:
    """Return a query string for `rules_in_address`."""
    return urlencode(choices.non_default_rules(addressable(rules)))


def addressable(rules: Rules) -> Rules:
    """Return the rules without the sheets that no address can carry: those from files."""
    kept = tuple(bonus for bonus in rules.bonuses if library.has(bonus.sheet))
    # The operator's own pays may name a spot that has gone.
    return rules if kept == rules.bonuses else replace(rules, bonuses=kept, own_pays="")


def title(rules: Rules) -> str:
    """Name a game with the sheets that are added to it: `Baccarat with A and B`."""
    added = [bonus.sheet.title for bonus in rules.bonuses]
    return f"{rules.title} with {listed(added)}" if added else rules.title


def rule_selects(rules: Rules) -> list[dict[str, Any]]:
    """Describe a `<select>` for each rule that offers a choice."""
    names = (rule for rule in rules.settings() if len(choices.choices(rules, rule)) > 1)
    return [choices.select(rules, rule) for rule in names]


def carried(rules: Rules, selects: Iterable[Mapping[str, Any]]) -> dict[str, str]:
    """Return the sheets and their rules that a form with these selects needs as hidden fields."""
    shown = {select["name"] for select in selects}
    return {
        rule: value
        for rule, value in _selected(rules).items()
        if (rule == "bonuses" or "." in rule) and rule not in shown
    }


def _selected(rules: Rules) -> dict[str, str]:
    non_default_rules = choices.non_default_rules(rules)
    return {
        rule: value
        for rule, value in non_default_rules.items()
        if rule == "bonuses" or choices.choices(rules, rule)
    }
