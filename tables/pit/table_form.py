"""The form that sets a table up. It offers only what applies, and keeps all that was typed."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

import msgspec

from tables.games import choices, own_pays
from tables.games.actions.operator_commands import ChangeSettings
from tables.games.catalog import procedure_of
from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal, quoted, spelled
from tables.games.rules import MOST, Rules
from tables.games.table import AnyTable, Pace, Timing
from tables.games.text import read_line
from tables.models import Alphabetical, Class, Table
from tables.pit import wording
from tables.school.drills.answers import read_amount

_OPTIONAL = ("max_spots", "last_spot_limit", "aggregate_limit")
_LONGEST_CLOCK = 86400


def as_typed(table: AnyTable, row: Table | None) -> dict[str, str]:
    """The form as a table fills it, with any change that is waiting."""
    fitted = table.pending or table
    settings = msgspec.structs.asdict(fitted.rules) | msgspec.structs.asdict(fitted.timing)
    typed = {name: "" if held is None else spelled(held) for name, held in settings.items()}
    for name in wording.AMOUNTS:
        typed[name] = "" if settings[name] is None else dollars(settings[name])[1:]
    pays = own_pays.read(fitted.rules.own_pays, fitted.rules.make_spots())
    typed |= {f"pay.{spot}.{line + 1}": f"{float(odds):g}" for (spot, line), odds in pays.items()}
    typed |= {"bots": str(fitted.bots), "training": "on" if fitted.training else ""}
    if row:
        access = str(row.klass_id or ("private" if row.unlisted else "public"))
        typed |= {"name": row.name, "access": access}
    return typed


class Form:
    """Every field is read, so that all faults show at once. A faulty one keeps its old value."""

    def __init__(self, table: AnyTable, typed: Mapping[str, str]) -> None:
        self.typed = typed
        self.errors: dict[str, str] = {}
        self.notices: list[str] = []
        self._table = table
        self.rules = self._rules((table.pending or table).rules)
        clocks = {
            name: self._whole(name, 1, _LONGEST_CLOCK) or getattr(table.timing, name)
            for name in self._clocks()
        }
        pace: Any = typed.get("pace") if typed.get("pace") in get_args(Pace) else "normal"
        bots = self._whole("bots", 0, len(self.rules.seats) - 1) or 0
        self.refit = ChangeSettings(
            self.rules, Timing(pace, **clocks), bots, bool(typed.get("training"))
        )
        self.listing = self._listing()

    def context(self) -> dict[str, Any]:
        return {
            "form": self,
            "rules": self.rules,
            "limits": [
                self._field(name) for name in (*wording.AMOUNTS, "max_spots") if self._applies(name)
            ],
            "clocks": [self._field(name) for name in self._clocks()],
            "selects": wording.selects(self.rules),
            "pays": list(self._pay_fields()),
            "paces": get_args(Pace),
            "most_bots": len(self.rules.seats) - 1,
            "classes": [
                (str(pk), name)
                for pk, name in Class.objects.order_by(Alphabetical("name")).values_list(
                    "pk", "name"
                )
            ],
        }

    def _decides(self) -> bool:
        return bool(procedure_of(self._table).actions)

    def _applies(self, name: str) -> bool:
        """A limit on spots means nothing where a seat has two, unless one has been set."""
        return not (self._decides() and name in _OPTIONAL[:2] and not self.typed.get(name))

    def _clocks(self) -> list[str]:
        return [name for name in wording.CLOCKS if name != "decision_seconds" or self._decides()]

    def _field(self, name: str, label: str = "", hint: str = "") -> dict[str, Any]:
        return {
            "name": name,
            "label": label or wording.label(name) + (", $" if name in wording.AMOUNTS else ""),
            "value": self.typed.get(name, ""),
            "hint": hint or ("No limit" if name in _OPTIONAL else ""),
            "error": self.errors.get(name),
        }

    def _pay_fields(self, rules: Rules | None = None) -> Iterator[dict[str, Any]]:
        for spot in (rules or self.rules).make_spots():
            for row, line in enumerate(spot.lines, start=1):
                if spot.bonus and line.odds:
                    label, approved = f"{spot.label}: {line.outcome}", f"{float(line.odds):g}"
                    yield self._field(f"pay.{spot.name}.{row}", label, approved)

    def _rules(self, old: Rules) -> Rules:
        picked = {
            rule: self.typed[rule]
            for rule in old.__struct_fields__
            if rule in self.typed and choices.choices(old, rule)
        }
        try:
            rules, self.notices = choices.read_form(old.read({}), picked)
        except Refusal as refusal:
            rules, self.errors["rules"] = old, refusal.message
        limits = {name: self._amount(name) for name in wording.AMOUNTS}
        limits["max_spots"] = self._whole("max_spots", 1, 99)
        for low, high in ("min_bet", "max_bet"), ("min_bonus", "max_bonus"):
            if (limits[low] or 0) > (limits[high] or MOST):
                self.errors[low] = f"{wording.label(low)} is above the maximum."
        if self.errors.keys() & limits.keys():
            limits = {name: getattr(old, name) for name in limits}
        pays = []
        for field in self._pay_fields(rules):
            if typed := field["value"].strip().replace(",", "."):
                entry = f"{field['name'].removeprefix('pay.')}={typed}"
                try:
                    own_pays.read(entry, rules.make_spots())
                    pays.append(entry)
                except Refusal as refusal:
                    self.errors[field["name"]] = refusal.message
        return rules.read(msgspec.structs.asdict(rules) | limits | {"own_pays": ",".join(pays)})

    def _amount(self, name: str) -> int | None:
        typed = self.typed.get(name, "").strip()
        if not typed and name in _OPTIONAL:
            return None
        step = 1 if name == "aggregate_limit" else DOLLAR
        try:
            cents = read_amount(typed)
        except Refusal:
            cents = 0
        if 0 < cents <= MOST and not cents % step:
            return cents
        kind = "an amount" if step == 1 else "whole dollars"
        self._fault(name, typed, f"{kind} from {dollars(step)} to {dollars(MOST)}")
        return None

    def _whole(self, name: str, least: int, most: int) -> int | None:
        typed = self.typed.get(name, "").strip()
        if typed.isdecimal() and len(typed) < 9 and least <= int(typed) <= most:
            return int(typed)
        if typed or name not in _OPTIONAL:
            self._fault(name, typed, f"a whole number from {least} to {most:,}")
        return None

    def _fault(self, name: str, typed: str, wanted: str) -> None:
        self.errors[name] = f"{wording.label(name)} cannot be {quoted(typed)}. Give {wanted}."

    def _listing(self) -> dict[str, Any]:
        name, access = "", self.typed.get("access", "public")
        try:
            name = read_line(self.typed.get("name", ""), "name", 60)
        except Refusal as refusal:
            self.errors["name"] = refusal.message
        classes = {str(pk): pk for pk in Class.objects.values_list("pk", flat=True)}
        if access not in ("public", "private", *classes):
            self.errors["access"] = "There is no such class."
        return {"name": name, "unlisted": access == "private", "klass_id": classes.get(access)}
