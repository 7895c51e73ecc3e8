"""The form that sets a table up. It offers only what applies, and keeps all that was typed."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, get_args

import msgspec
from django import forms
from msgspec.structs import replace

from tables.games import choices, own_pays
from tables.games.actions.operator_commands import ChangeSettings
from tables.games.catalog import procedure_of
from tables.games.refusal import Refusal, spelled
from tables.games.rules import THRESHOLDS, Rules
from tables.games.spots import Spot
from tables.games.table import AnyTable, Pace, Timing
from tables.games.text import read_line
from tables.lobby import games
from tables.models import Alphabetical, Class, Table
from tables.pit import house_games, table_sheets, table_versions
from tables.pit.table_fields import Amount, OwnPay, WholeNumber, typed_amount
from tables.web import wording
from tables.web.forms import Checkbox, Text, as_field_error

_SPOT_LIMITS = ("max_spots", "last_spot_limit")
_OPTIONAL = (*_SPOT_LIMITS, "aggregate_limit")
_LONGEST_CLOCK = 86400


def as_typed(table: AnyTable, row: Table | None) -> dict[str, str]:
    """Returns a table's settings as the text of the form's fields, with any pending change."""
    current = table.pending or table
    settings = msgspec.structs.asdict(current.rules) | msgspec.structs.asdict(current.timing)
    typed = {name: "" if held is None else spelled(held) for name, held in settings.items()}
    for name in (*wording.AMOUNTS, *wording.THRESHOLD_AMOUNTS):
        typed[name] = typed_amount(settings[name])
    typed |= table_sheets.as_typed(current.rules) | {"house_game": ""}
    usual = replace(current.rules, own_pays="")
    pays = own_pays.read(current.rules.own_pays, usual.spots.values())
    typed |= {f"pay.{spot}.{line + 1}": f"{float(odds):g}" for (spot, line), odds in pays.items()}
    typed |= {"bots": str(current.bots), "training": "on" if current.training else ""}
    if row:
        access = str(row.klass_id or ("private" if row.unlisted else "public"))
        typed |= {"name": row.name, "access": access}
        typed |= table_versions.to_newest(current.rules)
    return typed


class _ChoicesForm(forms.Form):
    """The rules that are picked from lists. `Form` checks them together, as one limits another."""

    def __init__(self, data: Any, rules: Rules) -> None:
        super().__init__(data)
        for rule in rules.__struct_fields__:
            if rule in data and choices.choices(rules, rule):
                self.fields[rule] = Text()


class _LimitsForm(forms.Form):
    """The limits on wagers, and those of the house's thresholds that were sent."""

    def __init__(self, data: Any) -> None:
        super().__init__(data)
        self.fields.update({name: Amount(name, name in _OPTIONAL) for name in wording.AMOUNTS})
        self.fields["max_spots"] = WholeNumber("max_spots", 1, 99, optional=True)
        for name in filter(data.__contains__, THRESHOLDS):
            most = 99 if name == "fill_below" else 9999
            cents = name in wording.THRESHOLD_AMOUNTS
            self.fields[name] = Amount(name) if cents else WholeNumber(name, 1, most)

    def clean(self) -> None:
        limits = self.cleaned_data
        for low, high in ("min_bet", "max_bet"), ("min_bonus", "max_bonus"):
            if low in limits and high in limits and limits[low] > limits[high]:
                self.add_error(low, f"{wording.label(low)} is above the maximum.")


class _PaysForm(forms.Form):
    """The house's own pays, with a field for each name given."""

    def __init__(self, data: Any, rules: Rules, names: Iterable[str]) -> None:
        super().__init__(data)
        self.fields.update({name: OwnPay(name, rules) for name in names})


class _RunningForm(forms.Form):
    """How the table runs: its pace, its clocks, its bots, and whether trainees may deal."""

    pace = Text()
    training = Checkbox()

    def __init__(self, data: Any, clocks: Iterable[str], most_bots: int) -> None:
        super().__init__(data)
        self.fields.update({name: WholeNumber(name, 1, _LONGEST_CLOCK) for name in clocks})
        self.fields["bots"] = WholeNumber("bots", 0, most_bots)

    def clean_pace(self) -> str:
        pace: str = self.cleaned_data["pace"]
        return pace if pace in get_args(Pace) else "normal"


class _ListingForm(forms.Form):
    """The table's name, and who may come: `public`, `private`, or a class by its number."""

    name = Text()
    access = Text(missing="public")

    @as_field_error()
    def clean_name(self) -> str:
        return read_line(self.cleaned_data["name"], "name", 60)

    def clean_access(self) -> str | int:
        access: str = self.cleaned_data["access"]
        if access in ("public", "private"):
            return access
        if access not in map(str, Class.objects.values_list("pk", flat=True)):
            raise forms.ValidationError("There is no such class.")
        return int(access)


class Form:
    """A table's settings, read from what was typed.

    It binds several Django forms in turn, because the rules that were picked decide which other
    fields there are. Every field is read, so that all errors show at once. The results are whole
    even then, for the preview: a faulty field gives way to its old value or a default.
    """

    def __init__(self, table: AnyTable, typed: Mapping[str, str]) -> None:
        old = (table.pending or table).rules
        if table_sheets.HAS_TICKS not in typed:
            typed = table_sheets.as_typed(old) | dict(typed)
        self.typed = typed
        #: A message for each faulty field, by its name.
        self.errors: dict[str, str] = {}
        #: The choices that had to be changed, because another choice rules them out.
        self.notices: list[str] = []
        self._table = table
        self._sheets = table_sheets.SheetsForm(typed, old, self._read_game(old))
        self.errors |= self._sheets.errors
        self.rules = replace(self._read_pays(self._sheets.rules), house_game=old.house_game)
        #: The name under which to save these rules as a house game, if one was given.
        self.new_house_game = self._read_house_game()
        #: The command that gives a table these settings.
        self.command = self._read_settings()
        #: The values for the table's row in the database.
        self.listing = self._read_listing()

    def context(self) -> dict[str, Any]:
        """Returns what the template needs to draw the form."""
        spots = [*self._sheets.rules.spots.values(), *self._sheets.refused_spots()]
        return {
            "form": self,
            "rules": self.rules,
            "limits": [
                self._field(name) for name in (*wording.AMOUNTS, "max_spots") if self._applies(name)
            ],
            "thresholds": [self._threshold(name) for name in THRESHOLDS if self._applies(name)],
            "clocks": [self._field(name) for name in self._clocks()],
            "selects": wording.selects(self.rules),
            "sheets": list(self._sheets.shown(self.rules)),
            "has_own_bonus": any(spot.bonus for spot in self.rules.own_spots),
            "replaces": house_games.namesake(self.new_house_game),
            "moved": self.moved(),
            "pays": list(self._pay_fields(spots)),
            "paces": get_args(Pace),
            "most_bots": len(self.rules.seats) - 1,
            "classes": [
                (str(pk), name)
                for pk, name in Class.objects.order_by(Alphabetical("name")).values_list(
                    "pk", "name"
                )
            ],
        }

    def moved(self) -> list[str]:
        """Names each published sheet that these settings move to another version."""
        return list(self._sheets.versions.moved(self.rules))

    def versions(self) -> dict[str, int]:
        """Returns the version of each published sheet in these settings, for the log."""
        return self._sheets.versions.of(self.rules)

    def _has_decisions(self) -> bool:
        """Whether players make decisions during a round, as they do in blackjack."""
        return bool(procedure_of(self._table).actions)

    def _applies(self, name: str) -> bool:
        """Whether to show a limit.

        Limits on spots are not the custom in blackjack, where a seat has few. There they are shown
        only if they have been set.
        """
        if name in THRESHOLDS:
            return self.rules.dealer_bets if name == "max_dealer_bet" else self.rules.tray
        if name in _SPOT_LIMITS and self._has_decisions():
            return bool(self.typed.get(name))
        return True

    def _clocks(self) -> list[str]:
        return [
            name for name in wording.CLOCKS if name != "decision_seconds" or self._has_decisions()
        ]

    def _threshold(self, name: str) -> dict[str, Any]:
        """Returns a threshold's field. It has the rules' value until the form has shown it."""
        held, cents = getattr(self.rules, name), name in wording.THRESHOLD_AMOUNTS
        field = self._field(name, wording.label(name) + (", $" if cents else ""))
        return (
            field
            if name in self.typed
            else field | {"value": typed_amount(held) if cents else held}
        )

    def _field(self, name: str, label: str = "", hint: str = "") -> dict[str, Any]:
        return {
            "name": name,
            "label": label or wording.label(name) + (", $" if name in wording.AMOUNTS else ""),
            "value": self.typed.get(name, ""),
            "hint": hint or ("No limit" if name in _OPTIONAL else ""),
            "error": self.errors.get(name),
        }

    def _pay_fields(self, spots: Iterable[Spot[Any]]) -> Iterator[dict[str, Any]]:
        """Yields a field for each line that pays. Spots whose names clash share their fields."""
        names = set()
        for spot in spots:
            for row, line in enumerate(spot.lines, start=1):
                if spot.bonus and line.odds and (name := f"pay.{spot.name}.{row}") not in names:
                    names.add(name)
                    label, usual = f"{spot.label}: {line.outcome}", f"{float(line.odds):.9g}"
                    yield self._field(name, label, usual)

    def _clean(self, form: forms.Form) -> dict[str, Any]:
        """Collects a form's errors, and returns the values of its valid fields."""
        self.errors |= {name: str(messages[0]) for name, messages in form.errors.items()}
        return form.cleaned_data

    def _read_game(self, old: Rules) -> Rules:
        """Returns the rules that were picked and the limits, with no added sheet or own pay."""
        picked = self._clean(_ChoicesForm(self.typed, old))
        try:
            rules, self.notices = choices.read_form(old.read({}), picked)
        except Refusal as refusal:
            rules, self.errors["rules"] = replace(old, bonuses=(), own_pays=""), refusal.message
        limits_form = _LimitsForm(self.typed)
        limits = self._clean(limits_form)
        if limits_form.errors:
            limits = {name: getattr(old, name) for name in limits_form.fields}
        thresholds = {name: getattr(old, name) for name in THRESHOLDS}
        return rules.read(msgspec.structs.asdict(rules) | thresholds | limits)

    def _read_pays(self, rules: Rules) -> Rules:
        names = [field["name"] for field in self._pay_fields(rules.spots.values())]
        pays = self._clean(_PaysForm(self.typed, rules, names))
        entries = ",".join(entry for entry in pays.values() if entry)
        return rules.read(msgspec.structs.asdict(rules) | {"own_pays": entries})

    def _read_house_game(self) -> str:
        """Returns the new house game's name. Without one, a house game must keep its sheets."""
        if typed := self.typed.get("house_game", "").strip():
            try:
                return house_games.checked_name(typed, self.rules)
            except Refusal as refusal:
                self.errors["house_game"] = f"House game: {refusal.message}"
        elif lacking := games.lacking(self.rules):
            self.errors["house_game"] = (
                f"{self.rules.name} always has {lacking[0].title}. Tick it, or save this table as "
                "a house game with another name."
            )
        return ""

    def _read_settings(self) -> ChangeSettings:
        cleaned = self._clean(_RunningForm(self.typed, self._clocks(), len(self.rules.seats) - 1))
        old = self._table.timing
        clocks = {name: cleaned.get(name, getattr(old, name)) for name in self._clocks()}
        timing = Timing(cleaned["pace"], **clocks)
        return ChangeSettings(self.rules, timing, cleaned.get("bots", 0), cleaned["training"])

    def _read_listing(self) -> dict[str, Any]:
        cleaned = self._clean(_ListingForm(self.typed))
        access = cleaned.get("access")
        return {
            "name": cleaned.get("name", ""),
            "unlisted": access == "private",
            "klass_id": access if isinstance(access, int) else None,
        }
