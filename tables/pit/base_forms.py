"""The base form, the fields and the small forms that all of the pit's pages share.

The fields build on `Text` rather than on Django's `CharField`, `IntegerField` and the like, which
strip spaces, accept other spellings of a value and word their own errors.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.core.paginator import Page, Paginator

from tables.games.refusal import Refusal
from tables.games.text import read_line

LONGEST_REASON = 200


class PitForm(forms.Form):
    """A form whose page shows one error at a time. Fields are checked in their declared order."""

    def checked(self) -> dict[str, Any]:
        """Returns the cleaned data, or raises the first error as a `Refusal`."""
        if self.is_valid():
            return self.cleaned_data
        first = next(iter(self.errors.as_data().values()))[0]
        raise Refusal(first.code or "bad_form", first.messages[0])


@contextmanager
def refusals_as_errors() -> Iterator[None]:
    """Turns a `Refusal` into a form's error. Put it on a method that calls one of our parsers."""
    try:
        yield
    except Refusal as refusal:
        raise forms.ValidationError(refusal.message, refusal.code) from None


class Text(forms.Field):
    """Text exactly as it was sent, or `missing` if the field was not sent at all."""

    def __init__(self, missing: str | None = "") -> None:
        super().__init__(required=False)
        self.missing = missing

    def prepare_value(self, value: Any) -> Any:
        return self.missing if value is None else value

    def to_python(self, value: Any) -> Any:
        typed = self.prepare_value(value)
        with refusals_as_errors():
            return None if typed is None else self.parse(typed)

    def parse(self, typed: str) -> Any:
        """Returns the field's value. A subclass converts the text here, or raises a `Refusal`."""
        return typed


class Present(forms.Field):
    """True if the field was sent, even empty: a button that was pressed, or a flag in a URL."""

    def __init__(self) -> None:
        super().__init__(required=False)

    def to_python(self, value: Any) -> bool:
        return value is not None


class Checkbox(Text):
    """True for any value but an empty one. Django's `BooleanField` reads "0" as false."""

    def parse(self, typed: str) -> bool:
        return bool(typed)


class Reason(Text):
    """An operator's reason for an action, on one line, for the log."""

    def __init__(self, needed: bool = False) -> None:
        super().__init__()
        self.needed = needed

    def parse(self, typed: str) -> str:
        if not self.needed and not typed.strip():
            return ""
        return read_line(typed, "reason", LONGEST_REASON)


class ReasonForm(PitForm):
    """The reason for an action, in the field `why`."""

    def __init__(self, data: Any, required: bool = False) -> None:
        super().__init__(data)
        self.fields["why"] = Reason(needed=required)


class PageForm(PitForm):
    """Which page of a long list to show."""

    page = Text()

    def page_of(self, items: Any, per_page: int) -> "Page[Any]":
        """Returns that page: the first if it is not a number, and the last if out of range."""
        return Paginator(items, per_page).get_page(self.checked()["page"])
