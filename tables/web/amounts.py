"""Reading an amount of money that a person typed.

`frontend/static/shared/amounts.js` does the same in the browser. The cases in
`tests/web/amounts.json` are run against both, so change all three together.
"""

import re
import unicodedata

from tables.games.money import DOLLAR
from tables.games.refusal import Refusal, quoted

#: The most characters in an amount, without its dollar sign and the spaces around it.
LONGEST = 24

_CENTS = r"(?P<cents>\d{0,2})"
#: Cents are at most two digits and thousands come in threes, so a comma is never in doubt.
#: A point is taken for thousands only beside a decimal comma: `1.200` could be a slip for `1.20`.
_FORMATS = tuple(
    re.compile(pattern, re.ASCII)
    for pattern in (
        rf"(?=.*\d)(?P<whole>\d*)(?:[.,]{_CENTS})?",  # 1200.50 or 1200,50
        rf"(?P<whole>[1-9]\d{{0,2}}(?:,\d{{3}})+)(?:\.{_CENTS})?",  # 1,200.50
        rf"(?P<whole>[1-9]\d{{0,2}}(?: \d{{3}})+)(?:[.,]{_CENTS})?",  # 1 200.50 or 1 200,50
        rf"(?P<whole>[1-9]\d{{0,2}}(?:\.\d{{3}})+),{_CENTS}",  # 1.200,50
    )
)


def read_amount(typed: str, consequence: str = "") -> int:
    """Return the amount in cents, or raise a `Refusal` with the code `bad_answer`.

    `32.5`, `$32.50` and `32,50` are all 3250, and `1,200` is twelve hundred dollars. `consequence`
    is added to a refusal, as in "… is not an amount, so it was not marked."
    """
    text = normalize(typed)
    text = (text[1:] if text.startswith("$") else text.removesuffix("$")).strip()
    for pattern in _FORMATS:
        if len(text) <= LONGEST and (found := pattern.fullmatch(text)):
            whole = re.sub(r"\D", "", found["whole"]) or "0"
            return int(whole) * DOLLAR + int((found["cents"] or "").ljust(2, "0"))
    raise unreadable(
        typed, "an amount", "Type dollars and cents, such as 45 or 32.50.", consequence
    )


def normalize(typed: str) -> str:
    """Strip the text, and make plain the full-width digits and narrow spaces of some keyboards."""
    return unicodedata.normalize("NFKC", typed).strip()


def unreadable(typed: str, kind: str, advice: str, consequence: str) -> Refusal:
    """Make the refusal of a figure that cannot be read. A blank one gets only the advice."""
    if not typed.strip():
        return Refusal("bad_answer", advice)
    fault = f"{quoted(typed.strip())} is not {kind}{consequence}."
    return Refusal("bad_answer", f"{fault} {advice}")
