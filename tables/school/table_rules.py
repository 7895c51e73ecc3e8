"""The table rules that the school's addresses carry.

Lessons and tests keep the usual limits, since others could refuse the very wagers that a hand is
staged around. A drill takes any, so that it can follow the table at which a trainee last dealt.
"""

from typing import Any

from django.http import Http404, HttpRequest
from django.utils.http import urlencode

from tables.games import choices
from tables.games.catalog import GAMES, read_rules
from tables.games.refusal import Refusal
from tables.games.rules import Rules


def rules_in_address(request: HttpRequest, game: str) -> tuple[Rules, list[str]]:
    """Read the rules in the query, with a notice for each one that another rule has changed."""
    if game not in GAMES:
        raise Http404
    given = {key: str(request.GET[key]) for key in request.GET}
    return choices.read_form(read_rules(game, {}), given)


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
    return urlencode(_selected(rules))


def rule_selects(rules: Rules) -> list[dict[str, Any]]:
    """Describe a `<select>` for each rule that offers a choice."""
    offered = (rule for rule in rules.__struct_fields__ if len(choices.choices(rules, rule)) > 1)
    return [choices.select(rules, rule) for rule in offered]


def _selected(rules: Rules) -> dict[str, str]:
    non_default_rules = choices.non_default_rules(rules)
    return {
        rule: value for rule, value in non_default_rules.items() if choices.choices(rules, rule)
    }
