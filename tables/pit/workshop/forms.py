"""The forms with which the workshop's pages read a request."""

from typing import Any

from django import forms
from django.http import HttpRequest

from tables.games.refusal import Refusal
from tables.games.sheets.conditions.facts import FACTS
from tables.games.sheets.conditions.mistakes import unknown
from tables.pit.workshop.draft import Draft, read_draft
from tables.web.forms import Form, Text, WholeNumber, as_field_error
from tables.web.sheet_files import LARGEST_FILE, sheet_text


class StartForm(Form):
    """What a draft starts from: a library sheet to `copy`, a published `sheet`, or a blank."""

    game = Text(missing="baccarat")
    copy = Text(missing=None)
    sheet = Text(missing=None)
    version = WholeNumber("The version", "bad_version", 1, 10**9, None, required=False)

    def clean_game(self) -> Any:
        with as_field_error():
            if (game := self.cleaned_data["game"]) not in FACTS:
                raise unknown("game", game, FACTS)
        return game

    def clean_sheet(self) -> Any:
        name = self.cleaned_data["sheet"]
        return name and name.replace("\0", "?")  # PostgreSQL cannot be asked for a NUL.


class UploadForm(Form):
    """A sheet's file, which is cleaned to its text."""

    file = forms.FileField(required=False, allow_empty_file=True)

    def clean_file(self) -> str:
        with as_field_error():
            if (file := self.cleaned_data["file"]) is None:
                raise Refusal("no_file", "Choose a file first.")
            return sheet_text(file.read(LARGEST_FILE + 1))


class RulesForm(Form):
    """The table rules to check a published sheet under. One that it lacks is passed over."""

    decks = Text()
    dealer_hits_soft_17 = Text()
    paytable = Text()


class _DraftForm(Form):
    draft = Text()


def sent_draft(request: HttpRequest) -> Draft:
    return read_draft(_DraftForm(request.POST).cleaned()["draft"])
