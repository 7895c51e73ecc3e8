"""The forms that read the query of a report, its chart and its downloads."""

from datetime import date, timedelta

from django import forms
from django.utils import timezone

from tables.games.catalog import GAMES
from tables.games.refusal import Refusal, quoted
from tables.lobby import games
from tables.models import Table
from tables.pit.reports.report import BY
from tables.pit.reports.scope import USUAL_DAYS, WHO, Scope, choice
from tables.web.forms import Flag, Form, PageForm, Text, as_field_error

#: The query's names for two fields. `from` cannot be the name of an attribute.
_IN_QUERY = {"first": "from", "last": "to"}


class _Day(Text):
    """A day in ISO 8601, or None if the field is blank. `name` is what an error calls it."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def parse(self, typed: str) -> date | None:
        typed = typed.strip()
        try:
            return date.fromisoformat(typed) if typed else None
        except ValueError:
            raise Refusal(
                "bad_day",
                f"{quoted(self._name)} cannot be {quoted(typed)}. Write a day like 2026-03-31.",
            ) from None


class ScopeForm(Form):
    """The days, table, game and players to cover. By default, everything in the last 30 days."""

    last = _Day("to")
    first = _Day("from")
    table = Text()
    game = Text()
    who = Text()

    def add_prefix(self, field_name: str) -> str:
        return _IN_QUERY.get(field_name, field_name)

    def clean_last(self) -> date:
        return self.cleaned_data["last"] or timezone.now().date()

    def clean_first(self) -> date | None:
        first: date | None = self.cleaned_data["first"]
        last: date | None = self.cleaned_data.get("last")
        if last is None:  # It has an error of its own.
            return first
        if first is None:
            return last - min(timedelta(USUAL_DAYS - 1), last - date.min)
        if first > last:
            message = f"The first day, {first}, is after the last, {last}."
            raise forms.ValidationError(message, "bad_range")
        return first

    def clean_table(self) -> Table | None:
        slug = self.cleaned_data["table"]
        if not slug:
            return None
        # PostgreSQL would raise at a NUL, instead of finding nothing.
        if slug.isprintable() and (table := Table.objects.defer("state").filter(slug=slug).first()):
            return table
        raise forms.ValidationError(f"There is no table {quoted(slug)}.", "unknown_table")

    @as_field_error()
    def clean_game(self) -> str:
        table, game = self.cleaned_data.get("table"), str(self.cleaned_data["game"])
        if game and game not in GAMES:
            choice(self.cleaned_data, "game", games.titles(), "")
        if table and game and table.game_slug != game:
            dealt, chosen = table.game_title, games.titles()[game]
            raise forms.ValidationError(f"{table.name} deals {dealt}, not {chosen}.", "bad_choice")
        return game

    @as_field_error()
    def clean_who(self) -> str:
        return choice(self.cleaned_data, "who", WHO, "both")

    def scope(self) -> Scope:
        """Returns the scope, or raises the form's first error as a `Refusal`."""
        cleaned = self.cleaned()
        return Scope(**{name: cleaned[name] for name in ScopeForm.base_fields})


class ReportForm(ScopeForm, PageForm):
    """A scope, what to split its figures by, and the page of rows to show."""

    by = Text()

    @as_field_error()
    def clean_by(self) -> str:
        return choice(self.cleaned_data, "by", BY, "table")


class ChartForm(ScopeForm):
    """A scope, and whether to draw its chart for a narrow screen."""

    narrow = Flag()
