"""The sheets that have been added to one table, as its rules store them."""

from collections import Counter
from collections.abc import Iterable, Mapping

from msgspec import Struct

from tables.games.refusal import Refusal, quoted
from tables.games.sheets import library
from tables.games.sheets.reading import read_sheet
from tables.games.sheets.sheet import Sheet

MOST_BONUSES = 30


class Bonus(Struct, frozen=True, omit_defaults=True):
    """A sheet at a table, with the table's choices for it.

    The text is kept whole, so that an edit or an upgrade changes nothing that was dealt.
    """

    text: str
    paytable: str | None = None
    #: Limits of its own, in place of the table's.
    min_bonus: int | None = None
    max_bonus: int | None = None

    @property
    def sheet(self) -> Sheet:
        return read_sheet(self.text)


def read_bonuses(given: object) -> list[Bonus]:
    """Bonuses from a list of library ids, `{"sheet": TEXT}` objects and `Bonus` values.

    Text is taken for library ids with commas between, so an address never brings in a new sheet.
    """
    if isinstance(given, str):
        given = [name for name in given.split(",") if name.strip()]
    if not isinstance(given, list | tuple | None):
        raise Refusal("bad_rule", "bonuses must be a list.")
    if len(given or ()) > MOST_BONUSES:
        raise Refusal("bad_rule", f"There may be at most {MOST_BONUSES} bonuses.")
    bonuses = [_bonus(entry) for entry in given or ()]
    if twice := repeated(bonus.sheet.id for bonus in bonuses):
        raise Refusal("bad_rule", f"The sheet {twice} is given twice.")
    return bonuses


def repeated(names: Iterable[str]) -> str | None:
    return next((name for name, times in Counter(names).items() if times > 1), None)


def _bonus(entry: object) -> Bonus:
    if isinstance(entry, Bonus):
        return entry
    if isinstance(entry, str):
        return Bonus(library.sheet(entry.strip().lower()).text)
    if isinstance(entry, Mapping) and list(entry) == ["sheet"] and isinstance(entry["sheet"], str):
        return Bonus(read_sheet(entry["sheet"]).text)
    raise Refusal(
        "bad_rule", f'A bonus is a sheet\'s id or {{"sheet": TEXT}}, and {quoted(entry)} is not.'
    )
