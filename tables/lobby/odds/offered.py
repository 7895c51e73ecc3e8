"""The sheets that a form offers to add to a game."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from tables.games.rules import Rules
from tables.games.sheets import library
from tables.games.sheets.bonuses import Bonus
from tables.games.sheets.sheet import Sheet

_OWN, _PUBLISHED = "This table’s own sheets", "Published in this room"


class Offered(NamedTuple):
    """A sheet that may be ticked, and the heading that it is listed under."""

    sheet: Sheet
    heading: str
    #: The sheet's title, followed by its id if another on offer has that title too.
    title: str


def offered(
    usual: Rules, stored: Sequence[Bonus] = (), published: Sequence[Sheet] = ()
) -> dict[str, Offered]:
    """Return, by id, a table's `stored` sheets, and the others that its game can take.

    `usual` is the game's default rules. Of sheets with one id, a `published` one hides a stored
    one, and either hides the library's.
    """
    hidden = {sheet.id for sheet in published}
    own = (b.sheet for b in stored if not (library.has(b.sheet) or b.sheet.id in hidden))
    found = {sheet.id: (sheet, _OWN) for sheet in own}
    kept = {bonus.sheet.id for bonus in stored}
    folders = {heading: library.sheets(folder) for folder, heading in library.FOLDERS.items()}
    for heading, sheets in {_PUBLISHED: published, **folders}.items():
        for sheet in sheets:
            fits = not any(wager.spot in usual.spots for wager in sheet.wagers)
            if (sheet.game == usual.family and fits) or sheet.id in kept:
                found.setdefault(sheet.id, (sheet, heading))
    titles = Counter(sheet.title for sheet, _ in found.values())
    return {
        name: Offered(one, heading, one.title + (f" ({name})" if titles[one.title] > 1 else ""))
        for name, (one, heading) in found.items()
    }
