"""Reading what a trainee typed or chose."""

import re

from tables.games.money import dollars
from tables.games.refusal import Refusal
from tables.school.drills.question import Question
from tables.web import amounts

_NOT_MARKED = ", so it was not marked"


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


def read_amount(typed: str) -> int:
    """Read an amount, in cents."""
    return amounts.read_amount(typed, _NOT_MARKED)


def read_total(typed: str) -> int:
    """Read a hand's total. A dealer may well say `soft 17`, but only the figure is marked."""
    plain = amounts.normalize(typed).lower()
    if found := re.fullmatch(r"(?:(?:soft|hard|bust) ?)?([0-9]{1,3})", plain):
        return int(found[1])
    raise amounts.unreadable(typed, "a total", "Type a whole number, such as 17.", _NOT_MARKED)
