"""Reading an odds page's address.

The address holds all that the page shows, so that it can be shared.
"""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from django.http import HttpRequest
from msgspec.structs import asdict, replace

from tables.games.blackjack.rules import BlackjackRules
from tables.games.cards import Cards, read_cards
from tables.games.choices import non_default_rules, read_form
from tables.games.refusal import Refusal, quoted
from tables.games.sheets.bonuses import Bonus
from tables.live import state
from tables.lobby import games
from tables.lobby.odds.addresses import address, parameters
from tables.lobby.odds.offered import offered
from tables.odds.composition import composition
from tables.odds.paytables import rules_that_matter
from tables.web import identity, wording
from tables.web.forms import Flag, Form, Text

#: Every other parameter is a table rule, or a pay.
_NOT_RULES = ("removed", "form", "shoes", "cut", "seed", "table", "bonuses")
_PAY = "pay."
_ODDS = re.compile(r"(-?(?:\d{1,7}(?:\.\d{0,6})?|\.\d{1,6}))(?:\s*(?:to|:|/)\s*([1-9]\d{0,6}))?")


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
    #: The slug of a table whose stored sheets `bonuses` may name.
    table = Text()

    def clean_table(self) -> str:
        """Drop NUL characters, which PostgreSQL cannot be asked for."""
        slug: str = self.cleaned_data["table"]
        return slug.replace("\0", "")


class Query:
    """The rules and the shoe that a request asks about, as far as they can be read.

    With `table` and no `bonuses`, the rules that are not given are that table's.
    """

    def __init__(self, request: HttpRequest, game: str) -> None:
        self.rules = usual = games.usual_or_404(game)
        #: The whole query, for the rules' reader and for each page's own form.
        self.given: dict[str, str] = {key: request.GET.get(key, "") for key in request.GET}
        if "bonuses" in self.given:  # The form sends one for each tick.
            self.given["bonuses"] = ",".join(request.GET.getlist("bonuses"))
        asked = _QueryForm(self.given).cleaned()
        #: The slug of the table that the address names, if any.
        self.table: str = asked["table"]
        stored = usual.bonuses
        if self.table:
            row = identity.table_or_404(request, self.table, game=game)
            rules = state.decode(row.game, row.state).rules
            stored = rules.bonuses
            if "bonuses" not in self.given:
                self.given = non_default_rules(rules) | self.given
        self.given = games.with_usual(usual, self.given)
        self._offered = offered(usual.read({}), stored)
        self._own = {bonus.sheet.id for bonus in usual.bonuses}
        named = self.given.get("bonuses", "").lower().split(",")
        self._ticked = list(filter(None, map(str.strip, named)))
        self.removed: Cards = ()
        self.notices: list[str] = []
        self.error: str | None = None
        try:
            self._read_rules(from_form=asked["form"])
            self.removed = read_cards(asked["removed"])
            composition(self.rules, self.removed)
        except Refusal as refusal:
            self.error, self.removed = refusal.message, ()
        self.rules = replace(self.rules, house_game=usual.house_game)

    def address(self, name: str, more: Mapping[str, Any] = {}) -> str:
        """Return the address of another odds route, for the same rules and shoe."""
        return address(name, self.rules, self.removed, more, self.table)

    def context(self) -> dict[str, Any]:
        """Return the template context for the heading and the form of rules."""
        rules, selects = self.rules, list(self._selects())
        shown = {"bonuses", *(select["name"] for select in selects)}
        return {
            "query": self,
            "rules": rules,
            "kept": parameters(rules, self.removed, self.table),
            "unshown": {rule: v for rule, v in games.changes(rules).items() if rule not in shown},
            "selects": selects,
            "sheets": [
                offer._asdict() | {"ticked": name in self._ticked}
                for name, offer in self._offered.items()
                if name not in self._own
            ],
            "has_ticks": bool(set(self._ticked) - self._own),
            "has_own_bonus": bool(self._own) or any(spot.bonus for spot in rules.own_spots),
            "has_bonus": any(spot.bonus for spot in rules.spots.values()),
            "odds_page": self.address("odds_game"),
            "protection_page": self.address("odds_protection"),
        }

    def _selects(self) -> Iterator[dict[str, Any]]:
        """Yield a list for each rule that changes some figure, and each sheet's paytables."""
        rules = self.rules
        names = list(rules_that_matter(rules.game))
        if isinstance(rules, BlackjackRules) and any(
            spot.bonus and rules.moment(spot) == "draw" for spot in rules.spots.values()
        ):
            names.append("dealer_hits_soft_17")
        yield from (wording.select(rules, rule) for rule in dict.fromkeys(names))
        yield from wording.paytable_selects(rules)

    def _read_rules(self, from_form: bool) -> None:
        """Read the game's rules and then its sheets, so that a refused sheet loses no rule."""
        given = {
            key: value
            for key, value in self.given.items()
            if key not in _NOT_RULES
            and (not key.startswith(_PAY) or key.rpartition(".")[0] in self._ticked)
        }
        pays = given.pop("own_pays", "")
        of_sheets = {key: given.pop(key) for key in list(given) if "." in key}
        if from_form:
            self.rules, self.notices = read_form(self.rules, given)
            # The form still holds the settings of a sheet that has just lost its tick.
            of_sheets = {k: v for k, v in of_sheets.items() if k.partition(".")[0] in self._ticked}
        else:
            self.rules = self.rules.read(given)
        bonuses = [
            Bonus(self._offered[name].sheet.text) if name in self._offered else name
            for name in self._ticked
        ]
        self.rules = self.rules.read(asdict(self.rules) | of_sheets | {"bonuses": bonuses})
        # This also bounds the work that one address can ask for.
        self.rules.require_room()
        if from_form:
            spots = self.rules.spots
            pays = ",".join(pay for pay in pays.split(",") if pay.partition(".")[0] in spots)
        self.rules = self.rules.read(asdict(self.rules) | {"own_pays": pays})
