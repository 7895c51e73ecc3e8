"""Which days, tables and players a report or an export covers."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time

from tables.games.refusal import Refusal, either, quoted
from tables.models import Table

USUAL_DAYS = 30
WHO = {"both": "People and bots", "people": "People", "bots": "Bots"}


@dataclass(frozen=True)
class Scope:
    """A range of days in UTC, both ends included, and any filter by table, game or players."""

    first: date
    last: date
    table: Table | None = None
    game: str = ""
    who: str = "both"

    @property
    def bots(self) -> bool | None:
        """True for only bots, False for only people, and None for both."""
        return {"people": False, "bots": True}.get(self.who)

    @property
    def moments(self) -> tuple[datetime, datetime]:
        """The first and the last instant of the range, both included."""
        first = datetime.combine(self.first, time.min, UTC)
        return first, datetime.combine(self.last, time.max, UTC)

    @property
    def query(self) -> dict[str, str]:
        """The URL query from which `read_scope` would read this scope."""
        slug = self.table.slug if self.table else ""
        given = {"from": self.first, "to": self.last, "table": slug, "game": self.game}
        return {name: str(value) for name, value in given.items() if value} | {"who": self.who}

    def filename(self, subject: str) -> str:
        """Names a download of this scope, without an extension."""
        where = self.table.name if self.table else self.game
        return "-".join(filter(None, [subject, where, f"{self.first}-to-{self.last}"]))


def read_scope(given: Mapping[str, str]) -> Scope:
    """Reads a scope from a URL's query, or raises a `Refusal`."""
    # Imported here, because the form's module imports this one.
    from tables.pit.reports.forms import ScopeForm

    return ScopeForm(given).scope()


def choice(given: Mapping[str, str], name: str, among: Mapping[str, object], usual: str) -> str:
    """Returns `given[name]`, which must be a key of `among`, or `usual` if there is none."""
    chosen = given.get(name, "")
    if chosen and chosen not in among:
        raise Refusal(
            "bad_choice", f"{quoted(name)} cannot be {quoted(chosen)}. Choose {either(among)}."
        )
    return chosen or usual
