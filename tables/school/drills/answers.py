"""Reading what a trainee typed or chose."""

import re
import unicodedata

from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal, quoted
from tables.school.drills.question import Question

_CENTS = r"(?P<cents>\d{0,2})"
#: Cents are at most two digits and thousands come in threes, so a comma is never in doubt.
#: A point is taken for thousands only beside a decimal comma: `1.200` could be a slip for `1.20`.
_AMOUNTS = tuple(
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"(?=.*\d)(?P<whole>\d*)(?:[.,]{_CENTS})?",
        rf"(?P<whole>[1-9]\d{{0,2}}(?:,\d{{3}})+)(?:\.{_CENTS})?",
        rf"(?P<whole>[1-9]\d{{0,2}}(?: \d{{3}})+)(?:[.,]{_CENTS})?",
        rf"(?P<whole>[1-9]\d{{0,2}}(?:\.\d{{3}})+),{_CENTS}",
    )
)
LONGEST = 24


def read(question: Question, given: str) -> str:
    """The answer, written as the question's right ones are."""
    if question.form == "amount":
        return dollars(read_amount(given))
    if question.form == "total":
        return str(read_total(given))
    for choice in question.choices:
        if choice.key == given:
            return choice.label
    raise Refusal("bad_answer", "Choose one of the answers shown.")


def read_amount(typed: str) -> int:
    """Cents. `32.5`, `$32.50` and `32,50` are the same, and `1,200` is twelve hundred dollars."""
    text = _plain(typed)
    text = (text[1:] if text.startswith("$") else text.removesuffix("$")).strip()
    for pattern in _AMOUNTS:
        if len(text) <= LONGEST and (found := pattern.fullmatch(text)):
            whole = re.sub(r"\D", "", found["whole"]) or "0"
            return int(whole) * DOLLAR + int((found["cents"] or "").ljust(2, "0"))
    raise _unreadable(typed, "an amount", "Type dollars and cents, such as 45 or 32.50.")


def read_total(typed: str) -> int:
    """A dealer may well say `soft 17`. Only the figure is marked."""
    if found := re.fullmatch(r"(?:(?:soft|hard|bust) ?)?([0-9]{1,3})", _plain(typed).lower()):
        return int(found[1])
    raise _unreadable(typed, "a total", "Type a whole number, such as 17.")


def _plain(typed: str) -> str:
    """Some keyboards give full-width digits, and some a narrow space between thousands."""
    return unicodedata.normalize("NFKC", typed).strip()


def _unreadable(typed: str, kind: str, advice: str) -> Refusal:
    fault = f"{quoted(typed.strip())} is not {kind}, so it was not marked. "
    return Refusal("bad_answer", fault + advice if typed.strip() else advice)
