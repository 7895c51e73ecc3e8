"""The fields of the form that sets a table up."""

from contextlib import suppress

from tables.games import own_pays
from tables.games.money import DOLLAR, dollars
from tables.games.refusal import Refusal, quoted
from tables.games.rules import MOST, Rules
from tables.web import wording
from tables.web.amounts import read_amount
from tables.web.forms import Text


class _Setting(Text):
    """A numeric setting of a table. If it is `optional` it may be blank, and is then None."""

    def __init__(self, name: str, optional: bool = False) -> None:
        super().__init__()
        self.name, self.optional = name, optional

    def parse(self, typed: str) -> int | None:
        typed = typed.strip()
        if not typed and self.optional:
            return None
        return self.number(typed)

    def number(self, typed: str) -> int:
        raise NotImplementedError

    def refusal(self, typed: str, wanted: str) -> Refusal:
        message = f"{wording.label(self.name)} cannot be {quoted(typed)}. Give {wanted}."
        return Refusal("bad_setting", message)


class Amount(_Setting):
    """A limit that is typed in dollars and cleaned to cents. Only the aggregate may have cents."""

    def number(self, typed: str) -> int:
        step = 1 if self.name == "aggregate_limit" else DOLLAR
        with suppress(Refusal):
            cents = read_amount(typed)
            if 0 < cents <= MOST and cents % step == 0:
                return cents
        kind = "an amount" if step == 1 else "whole dollars"
        raise self.refusal(typed, f"{kind} from {dollars(step)} to {dollars(MOST)}")


def typed_amount(cents: int | None) -> str:
    """Returns the text that `Amount` reads as these cents."""
    return "" if cents is None else dollars(cents)[1:]


class WholeNumber(_Setting):
    """A count, or a number of seconds."""

    def __init__(self, name: str, least: int, most: int, optional: bool = False) -> None:
        super().__init__(name, optional)
        self.least, self.most = least, most

    def number(self, typed: str) -> int:
        if typed.isdecimal() and len(typed) < 9 and self.least <= int(typed) <= self.most:
            return int(typed)
        raise self.refusal(typed, f"a whole number from {self.least} to {self.most:,}")


class OwnPay(Text):
    """The house's own odds for one line of a paytable, cleaned to an entry of `own_pays`.

    `rules` must have no own pays yet.
    """

    def __init__(self, name: str, rules: Rules) -> None:
        super().__init__()
        self.line, self.rules = name.removeprefix("pay."), rules

    def parse(self, typed: str) -> str:
        odds = typed.strip().replace(",", ".")
        if not odds:
            return ""
        entry = f"{self.line}={odds}"
        own_pays.read(entry, self.rules.spots.values())
        return entry
