"""The base form and the fields with which pages read a request.

Django's own fields strip text, refuse NUL and read `2.0` as a whole number, in Django's words.
These leave such decisions to each form, and report a fault as a `Refusal`, as the rules do.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.core.paginator import Page, Paginator

from tables.games.refusal import Refusal, quoted
from tables.games.text import whole_within


class Form(forms.Form):
    """A form whose first error can be raised as a `Refusal`."""

    def cleaned(self) -> dict[str, Any]:
        """Return `cleaned_data`, or raise the first error, in the order of the fields."""
        for error, *_ in self.errors.as_data().values():
            raise Refusal(error.code or "bad_request", error.messages[0])
        return self.cleaned_data

    def typed(self, name: str) -> str:
        """Return a `Text` field as it was sent, valid or not, for the page to show again."""
        return self[name].value() or ""


@contextmanager
def as_field_error() -> Iterator[None]:
    """Turn a `Refusal` raised in a `clean_*` method into that field's error."""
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
        with as_field_error():
            return None if typed is None else self.parse(typed)

    def parse(self, typed: str) -> Any:
        """Return the field's value. A subclass converts the text here, or raises a `Refusal`."""
        return typed


class Flag(forms.Field):
    """True if the field was sent at all, even empty, as in `?narrow`."""

    def __init__(self) -> None:
        super().__init__(required=False)

    def to_python(self, value: object) -> bool:
        return value is not None


class Checkbox(Text):
    """True for any value but an empty one. Django's `BooleanField` reads "0" as false."""

    def parse(self, typed: str) -> bool:
        return bool(typed)


class WholeNumber(forms.Field):
    """A whole number from `least` to `most`, or else an error with the given `code`.

    If it was not sent, its value is `default`. So is a blank one's, unless it is `required`.
    """

    def __init__(
        self, label: str, code: str, least: int, most: int, default: int | None, required: bool
    ) -> None:
        super().__init__(label=label, required=required)
        self.code, self.least, self.most, self.default = code, least, most, default

    def to_python(self, value: object) -> int | None:
        typed = str(value).strip()
        if value is None or not (typed or self.required):
            return self.default
        if (number := whole_within(typed, self.least, self.most)) is None:
            raise forms.ValidationError(
                f"{self.label} cannot be {quoted(typed)}. "
                f"Give a whole number from {self.least} to {self.most:,}.",
                self.code,
            )
        return number


class PageForm(Form):
    """Which page of a long list to show."""

    page = Text()

    def page_of(self, items: Any, per_page: int) -> "Page[Any]":
        """Return that page: the first if it is not a number, and the last if out of range."""
        return Paginator(items, per_page).get_page(self.cleaned()["page"])
