"""Reading what a trainee typed or chose."""

import re

from tables.games.money import dollars
from tables.games.refusal import Refusal
from tables.school.drills.question import Question
from tables.web.amounts import normalize, unreadable
from tables.web.amounts import read_amount as read_amount  # It was released from this module.


def read(question: Question, given: str) -> str:
    """Return the answer in the form of `question.right`, or refuse one that cannot be read."""
    if question.form == "amount":
        return dollars(read_amount(given))
    if question.form == "total":
        return str(read_total(given))
    for choice in question.choices:
        if choice.key == given:
            return choice.label
    raise Refusal("bad_answer", "Choose one of the answers shown.")


def read_total(typed: str) -> int:
    """Read a hand's total. A dealer may well say `soft 17`, but only the figure is marked."""
    if found := re.fullmatch(r"(?:(?:soft|hard|bust) ?)?([0-9]{1,3})", normalize(typed).lower()):
        return int(found[1])
    raise unreadable(typed, "a total", "Type a whole number, such as 17.")
