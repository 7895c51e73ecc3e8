"""The forms of the pages for classes, rosters, assignments and the lesson builder."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from django.core import signing

from tables.games.text import whole_within
from tables.models import Class
from tables.pit.classes import enrolling
from tables.pit.files.roster import Trainee
from tables.pit.reasons import Reason
from tables.school.classes.assignments import PASS_MARKS
from tables.school.lessons import stacked, table_test
from tables.web.decoding import LARGEST
from tables.web.forms import Checkbox, Flag, Form, Text, as_field_error

#: How many seats may play a blackjack hand that is built from typed cards.
CROWDS = ("1", "2", "3", "4", "5")


class ClassNameForm(Form):
    """The name of a new class, or a class's new name."""

    name = Text()

    @as_field_error()
    def clean_name(self) -> str:
        return enrolling.class_name(self.cleaned_data["name"])


class ClassTablesForm(Form):
    """The game of the tables to open for a class. Their rules are in the URL's query."""

    game = Text()


class RemovalForm(Form):
    """Why a trainee is removed from a class, and whether the class gets a new code."""

    why = Reason(needed=True)
    new_code = Checkbox()


class ReadmissionForm(Form):
    """Which removed trainee to let back in. `removal` is cleaned to its row in the database."""

    removal = Text()

    def __init__(self, data: Any, klass: Class) -> None:
        super().__init__(data)
        self._class = klass

    def clean_removal(self) -> Any:
        number = whole_within(self.cleaned_data["removal"], 1, 2**62)
        if number and (removal := self._class.removals.filter(pk=number).first()):
            return removal
        message = "That trainee is not among those removed from this class."
        raise forms.ValidationError(message, "not_removed")


class UploadForm(Form):
    """Either a file, or the same thing typed in the text box that `box` names.

    The cleaned data has its bytes as `content`. A file is read only one byte past the size limit,
    which is enough for its parser to refuse it.
    """

    # An empty file is left for its parser to refuse, in words that suit what it should hold.
    file = forms.FileField(required=False, allow_empty_file=True, widget=forms.FileInput)

    def __init__(self, data: Any, files: Any, box: str) -> None:
        super().__init__(data, files)
        self._box = box
        self.fields[box] = Text()

    def clean(self) -> None:
        box = self._box
        typed, upload = self.cleaned_data[box], self.cleaned_data.get("file")
        if upload and typed.strip():
            message = f"Give a file or type the {box}, but not both."
            raise forms.ValidationError(message, "two_sources")
        if upload:
            self.cleaned_data["content"] = upload.read(LARGEST + 1)
        elif typed.strip():
            self.cleaned_data["content"] = typed.encode(errors="replace")
        else:
            message = f"Choose a file, or type the {box} in the box."
            raise forms.ValidationError(message, "no_source")


class RosterForm(UploadForm):
    """A roster to preview, with its encoding or its sheet if the operator names one."""

    encoding = Text()
    sheet = Text()

    def __init__(self, data: Any, files: Any) -> None:
        super().__init__(data, files, box="rows")


class PreviewedRosterForm(Form):
    """A roster to save. `ticket` is what its preview signed, and is cleaned to the trainees."""

    ticket = Text()

    def __init__(self, data: Any, signer: signing.Signer) -> None:
        super().__init__(data)
        self._signer = signer

    def clean_ticket(self) -> list[Trainee]:
        try:
            rows = self._signer.unsign_object(self.cleaned_data["ticket"])
        except signing.BadSignature:
            message = "That is not this class's preview. Choose the roster again."
            raise forms.ValidationError(message, "bad_preview") from None
        return [Trainee(*row) for row in rows]


class _PassMark(Text):
    """A whole number within the limits of one pass mark."""

    def __init__(self, mark: table_test.Setting) -> None:
        super().__init__(missing=str(mark.default))
        self._mark = mark

    def parse(self, typed: str) -> int:
        return table_test.read_settings({self._mark.name: typed}, [self._mark])[self._mark.name]


class AssignmentForm(Form):
    """The work to assign to a class, given the keys on offer for each kind of assignment.

    For each kind, the field `KIND` lists the ticked keys, and `KIND-MARK` holds each pass mark.
    A kind's pass marks are checked only if something of that kind is ticked.
    """

    def __init__(self, data: Any, offered: Mapping[str, Iterable[str]]) -> None:
        super().__init__(data)
        self._kinds = list(offered)
        for kind, keys in offered.items():
            self.fields[kind] = forms.MultipleChoiceField(
                choices=[(key, key) for key in keys],
                required=False,
                error_messages={
                    "invalid_choice": "Something that was ticked is no longer on offer."
                },
            )
            for mark in PASS_MARKS[kind]:
                field = _PassMark(mark) if self[kind].value() else Text(missing=str(mark.default))
                self.fields[f"{kind}-{mark.name}"] = field

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data[kind] for kind in self._kinds):
            message = "Tick at least one lesson, drill or test."
            raise forms.ValidationError(message, "nothing_ticked")

    def pass_marks(self, kind: str) -> dict[str, int]:
        """Returns the pass marks of a kind that is ticked, by name. Level 1 asks for nothing."""
        marks = {mark.name: self.cleaned()[f"{kind}-{mark.name}"] for mark in PASS_MARKS[kind]}
        return {name: mark for name, mark in marks.items() if (name, mark) != ("level", 1)}


class _Place(Text):
    """A place in a lesson's list of parts, as its button sends it. None for any other text."""

    def parse(self, typed: str) -> int | None:
        place = whole_within(typed, 0, stacked.MOST_HANDS)
        return place if str(place) == typed else None


class BuilderForm(Form):
    """The lesson builder's form, which every one of its buttons sends whole.

    It has no errors of its own: the name is checked only on saving, and the cards only on adding.
    """

    name = Text()
    #: The hands so far, as `draft.ticket` signed them.
    draft = Text()
    cards = Text()
    crowd = Text()

    # The buttons.
    save = Flag()
    pick = Text(missing=None)
    add = Flag()
    remove = _Place()
    earlier = _Place()

    def clean_crowd(self) -> int:
        crowd = self.cleaned_data["crowd"]
        return int(crowd) if crowd in CROWDS else stacked.CROWD
