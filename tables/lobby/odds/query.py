"""Reading and writing an odds page's address.

The address holds all that the page shows, so that it can be shared.
"""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from django.http import Http404, HttpRequest
from django.urls import reverse
from django.utils.http import urlencode

from tables.games.cards import Cards, read_cards
from tables.games.catalog import GAMES, read_rules
from tables.games.choices import non_default_rules, read_form, select
from tables.games.refusal import Refusal, quoted
from tables.games.rules import Rules
from tables.odds.composition import composition
from tables.odds.paytables import rules_that_matter
from tables.web.forms import Flag, Form, Text

#: Every other parameter is a table rule, or a pay.
_NOT_RULES = ("removed", "form", "shoes", "cut", "seed")
_PAY = "pay."
_ODDS = re.compile(r"(-?(?:\d{1,7}(?:\.\d{0,6})?|\.\d{1,6}))(?:\s*(?:to|:|/)\s*([1-9]\d{0,6}))?")


def address(name: str, rules: Rules, removed: Cards = (), more: Mapping[str, Any] = {}) -> str:
    """Return the shortest address of the route `name` for these rules and removed cards."""
    query = urlencode(parameters(rules, removed) | dict(more))
    return reverse(name, args=[rules.game]) + (f"?{query}" if query else "")


def parameters(rules: Rules, removed: Cards) -> dict[str, str]:
    """Return the query parameters that give these rules and removed cards."""
    return non_default_rules(rules) | ({"removed": " ".join(removed)} if removed else {})


def pay_field(spot: str, line: int) -> str:
    """Return the name of the parameter that changes the pay of one line of a spot's paytable."""
    return f"{_PAY}{spot}.{line}"


def read_pay(outcome: str, typed: str) -> Fraction:
    """Read typed odds such as `8.5`, `3:2`, `3 to 2` or `push`. `outcome` is for the refusal."""
    text = typed.strip().lower()
    if found := _ODDS.fullmatch("0" if text == "push" else text):
        odds = Fraction(found[1]) / int(found[2] or 1)
        if odds >= -1:
            return odds
    raise Refusal(
        "bad_pay",
        f"{outcome} cannot pay {quoted(typed)}. "
        "Give odds to 1, such as 8.5 or 3:2; 0 is a push, and -1 a loss.",
    )


class _QueryForm(Form):
    """The parameters that every odds page reads beside the table's rules."""

    #: The cards that are gone from the shoe.
    removed = Text()
    #: Sent by the page's own form, where changing one rule may withdraw another's value.
    form = Flag()


class Query:
    """The rules and the shoe that a request asks about, as far as they can be read."""

    def __init__(self, request: HttpRequest, game: str) -> None:
        if game not in GAMES:
            raise Http404
        #: The whole query, for the rules' reader and for each page's own form.
        self.given: dict[str, str] = {key: request.GET.get(key, "") for key in request.GET}
        asked = _QueryForm(self.given).cleaned()
        self.rules = read_rules(game, {})
        self.removed: Cards = ()
        self.notices: list[str] = []
        self.error: str | None = None
        try:
            self.rules = self._rules(from_form=asked["form"])
            self.removed = read_cards(asked["removed"])
            composition(self.rules, self.removed)
        except Refusal as refusal:
            self.error, self.removed = refusal.message, ()

    def address(self, name: str, more: Mapping[str, Any] = {}) -> str:
        """Return the address of another odds route, for the same rules and shoe."""
        return address(name, self.rules, self.removed, more)

    def context(self) -> dict[str, Any]:
        """Return the template context for the heading and the form of rules."""
        rules, shown = self.rules, rules_that_matter(self.rules.game)
        return {
            "query": self,
            "rules": rules,
            "kept": parameters(rules, self.removed),
            "unshown": {
                rule: v for rule, v in non_default_rules(rules).items() if rule not in shown
            },
            "selects": [select(rules, rule) for rule in shown],
            "odds_page": self.address("odds_game"),
            "protection_page": self.address("odds_protection"),
        }

    def _rules(self, from_form: bool) -> Rules:
        usual = self.rules
        given = {
            key: value
            for key, value in self.given.items()
            if key not in _NOT_RULES and not key.startswith(_PAY)
        }
        if not from_form:
            return usual.read(given)
        rules, self.notices = read_form(usual, given)
        return rules
