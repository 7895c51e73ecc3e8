"""The reason that an operator gives for an action, as a form reads it."""

from typing import Any

from tables.games.text import read_line
from tables.web.forms import Form, Text

LONGEST_REASON = 200


class Reason(Text):
    """An operator's reason for an action, on one line, for the log."""

    def __init__(self, needed: bool = False) -> None:
        super().__init__()
        self.needed = needed

    def parse(self, typed: str) -> str:
        if not self.needed and not typed.strip():
            return ""
        return read_line(typed, "reason", LONGEST_REASON)


class ReasonForm(Form):
    """The reason for an action, in the field `why`."""

    def __init__(self, data: Any, required: bool = False) -> None:
        super().__init__(data)
        self.fields["why"] = Reason(needed=required)
