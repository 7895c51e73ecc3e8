"""The part of a table's form that adds sheets, and chooses each one's paytable and limits.

A sheet's fields are `ID.offered`, `ID.paytable`, `ID.min_bonus`, `ID.max_bonus` and, if it is
published, `ID.version`. No field holds a sheet's text: that comes from the chosen version, or else
from the table or the library.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import msgspec
from django import forms

from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets.bonuses import Bonus
from tables.games.sheets.sheet import Sheet
from tables.games.spots import Spot
from tables.lobby.odds.edges import full_shoe
from tables.lobby.odds.offered import Offered, offered
from tables.pit.table_fields import Amount, typed_amount
from tables.pit.table_versions import Versions
from tables.web import wording
from tables.web.forms import Checkbox, Text

#: A field that the page always sends. A form without it has no ticks, and keeps the table's sheets.
HAS_TICKS = "bonuses"
_LIMITS = {"min_bonus": "Minimum, $", "max_bonus": "Maximum, $"}


def as_typed(rules: Rules) -> dict[str, str]:
    """Returns a table's sheets and its choices for them, as the text of the form's fields."""
    typed = {HAS_TICKS: "ticked"}
    for bonus in rules.bonuses:
        own = {"offered": "on", "paytable": bonus.paytable or ""}
        own |= {limit: typed_amount(getattr(bonus, limit)) for limit in _LIMITS}
        typed |= {f"{bonus.sheet.id}.{name}": text for name, text in own.items()}
    return typed


class SheetForm(forms.Form):
    """One sheet's tick, paytable and limits."""

    offered = Checkbox()
    paytable = Text()

    def __init__(self, data: Any, offer: Offered) -> None:
        super().__init__(data)
        self.offer, self.sheet = offer, offer.sheet
        for limit in _LIMITS:
            self.fields[limit] = Amount(self.add_prefix(limit), optional=True)
        self.is_valid()
        self.ticked: bool = self.cleaned_data["offered"]

    def add_prefix(self, field_name: str) -> str:
        return f"{self.sheet.id}.{field_name}"

    def added_to(self, rules: Rules, limits: bool = True) -> Rules:
        """Returns the rules with this sheet, or raises a `Refusal`. A faulty limit is left out."""
        given = {
            self.add_prefix(name): value
            for name in ("paytable", *(_LIMITS if limits else ()))
            if (value := self.cleaned_data.get(name))
        }
        bonuses = (*rules.bonuses, Bonus(self.sheet.text))
        return rules.read(msgspec.structs.asdict(rules) | given | {"bonuses": bonuses})


class SheetsForm:
    """All the sheets that a table may have, read from what was typed."""

    def __init__(self, typed: Mapping[str, str], old: Rules, game: Rules) -> None:
        """`old` is the table's rules before this form, and `game` its new ones with no sheet."""
        self._game = game
        self.versions = Versions(old, typed)
        offers = offered(old.read({}), old.bonuses, self.versions.sheets)
        self._forms = {name: SheetForm(typed, offer) for name, offer in offers.items()}
        #: A message for each faulty field, by its name.
        self.errors: dict[str, str] = {}
        #: The rules with each ticked sheet that can be dealt. Old sheets keep their order.
        self.rules = game
        for name in dict.fromkeys([*(bonus.sheet.id for bonus in old.bonuses), *self._forms]):
            if self._forms[name].ticked:
                self._add(self._forms[name])
        try:
            self.rules.require_room()
        except Refusal as refusal:
            self.errors[HAS_TICKS] = refusal.message

    def _add(self, form: SheetForm) -> None:
        self.errors |= {form.add_prefix(name): str(why[0]) for name, why in form.errors.items()}
        try:
            self.rules = form.added_to(self.rules)
        except Refusal as refusal:
            self.errors[form.add_prefix("offered")] = f"{form.offer.title}: {refusal.message}"

    def refused_spots(self) -> Iterator[Spot[Any]]:
        """Yields the spots of ticked sheets that `rules` lacks, so that their pays stay shown."""
        for form in self._forms.values():
            if form.add_prefix("offered") in self.errors:
                yield from _spots_of(form.sheet, self._alone(form))

    def shown(self, rules: Rules) -> Iterator[dict[str, Any]]:
        """Yields what the page shows of each sheet. `rules` is `self.rules` with its own pays."""
        dealt = {bonus.sheet for bonus in rules.bonuses}
        for form in self._forms.values():
            sheet = form.sheet
            priced = rules if sheet in dealt else self._alone(form)
            yield form.offer._asdict() | {
                "ticked": form.ticked,
                "error": self.errors.get(form.add_prefix("offered")),
                "versions": self.versions.shown(sheet),
                "paytable": form.cleaned_data["paytable"],
                "limits": [self._limit(form, limit) for limit in _LIMITS],
                "edges": [
                    (spot.label, wording.edge(full_shoe(priced).wagers[spot.name]))
                    for spot in _spots_of(sheet, priced)
                ],
            }

    def _alone(self, form: SheetForm) -> Rules:
        """Returns the game with only this sheet, or with none if it cannot take it."""
        with suppress(Refusal):
            return form.added_to(self._game, limits=False)
        return self._game

    def _limit(self, form: SheetForm, limit: str) -> dict[str, Any]:
        name = form.add_prefix(limit)
        return {
            "name": name,
            "label": _LIMITS[limit],
            "value": form[limit].value(),
            "hint": "The table’s",
            "error": self.errors.get(name),
        }


def _spots_of(sheet: Sheet, rules: Rules) -> list[Spot[Any]]:
    return [s for s in rules.spots.values() if (b := rules.bonus_of(s)) and b.sheet == sheet]
