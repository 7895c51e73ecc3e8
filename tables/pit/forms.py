"""The forms of the floor, a table's page and the players' pages.

The form that sets a table up is in `table_form`.
"""

from typing import Any, get_args

from django import forms
from django.db.models import QuerySet

from tables.games.catalog import GAMES
from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal, quoted
from tables.games.rules import Rules
from tables.games.state.trainee import Level
from tables.lobby import games
from tables.models import Player
from tables.pit.reasons import Reason
from tables.web.amounts import read_amount
from tables.web.forms import Flag, Form, PageForm, Text, as_field_error

LARGEST_ADJUSTMENT = 1_000_000 * DOLLAR
_LONGEST_SEARCH = 150


class PollForm(Form):
    """The query of a page that refreshes itself."""

    #: The stamp of what the page already shows. None when the page is first loaded.
    seen = Text(missing=None)


class FloorForm(PollForm):
    """The floor's query. `next` is there when a visitor was sent here to sign in."""

    next = Flag()


class NewTableForm(Form):
    """The game of a table that is about to be opened. It is cleaned to the game's usual rules."""

    game = Text(missing=None)
    #: The id of a sheet to tick at first.
    bonus = Text()

    @as_field_error()
    def clean_game(self) -> Rules:
        game = self.cleaned_data["game"]
        return games.usual(next(iter(GAMES)) if game is None else game)


class ActionForm(Form):
    """A button pressed on a table's page.

    The button sends `do`: a verb, and after a colon the number of a player or a round. The cleaned
    data has the `verb`, and the `round` or the `player` where the verb needs one.
    """

    do = Text()
    trainee = Text()
    level = Text()

    def __init__(self, data: Any, trainees: QuerySet[Player]) -> None:
        super().__init__(data)
        self._trainees = trainees
        self._verb, _, self._number = self["do"].value().partition(":")
        self.fields["why"] = Reason(needed=self._verb == "void")

    def clean_level(self) -> str:
        level: str = self.cleaned_data["level"]
        return level if level in get_args(Level) else "practice"

    @as_field_error()
    def clean(self) -> dict[str, Any]:
        cleaned = self.cleaned_data | {"verb": self._verb}
        match self._verb:
            case "void":
                cleaned["round"] = _read_number(self._number)
            case "mute" | "unmute" | "remove" | "readmit":
                cleaned["player"] = _find_player(Player.objects.filter(bot=False), self._number)
            case "put_in":
                cleaned["player"] = _find_player(self._trainees, cleaned["trainee"])
        return cleaned


class RoundSearchForm(Form):
    """A round's number, and the slug of its table if that is known."""

    number = Text()
    table = Text()

    @as_field_error()
    def clean_number(self) -> int:
        return _read_number(self.cleaned_data["number"])

    def clean_table(self) -> str | None:
        """None means every table. A NUL is dropped, because PostgreSQL would raise at it."""
        slug: str = self.cleaned_data["table"]
        return slug.replace("\0", "") if slug else None


class PlayerSearchForm(PageForm):
    """Part of a player's name or username."""

    name = Text()

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        return name.replace("\0", "").strip()[:_LONGEST_SEARCH]


class AdjustmentForm(Form):
    """Chips to give to a player or take away. `amount` is cleaned to cents, negative to take."""

    amount = Text()
    why = Reason(needed=True)
    way = Text()
    #: A random value that the page was given, so that a form sent twice adjusts once.
    once = Text()

    @as_field_error()
    def clean_amount(self) -> int:
        return read_amount(self.cleaned_data["amount"])

    def clean(self) -> None:
        if self.errors:
            return
        amount = self.cleaned_data["amount"]
        if not 0 < amount <= LARGEST_ADJUSTMENT:
            message = f"Adjust by $0.01 to {dollars(LARGEST_ADJUSTMENT)}."
            raise forms.ValidationError(message, "bad_amount")
        if self.cleaned_data["way"] == "take":
            self.cleaned_data["amount"] = -amount


def _read_number(typed: str) -> int:
    """Reads the number of a round or a player, which may be written as `#12`."""
    typed = typed.strip().removeprefix("#")
    if not (typed.isdecimal() and len(typed) < 10):
        raise Refusal("bad_number", f"{quoted(typed)} is not a number.")
    return int(typed)


def _find_player(players: QuerySet[Player], typed: str) -> Player:
    if player := players.filter(pk=_read_number(typed)).first():
        return player
    raise Refusal("no_player", "That player cannot be chosen here.")
