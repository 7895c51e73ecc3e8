"""Which days, tables and players a report or an export covers."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta

from django.utils import timezone

from tables.games.catalog import GAMES
from tables.games.refusal import Refusal, either, quoted
from tables.models import Table

USUAL_DAYS = 30
WHO = {"both": "People and bots", "people": "People", "bots": "Bots"}


@dataclass(frozen=True)
class Scope:
    first: date
    last: date
    table: Table | None = None
    game: str = ""
    who: str = "both"

    @property
    def bots(self) -> bool | None:
        """None for people and bots together."""
        return {"people": False, "bots": True}.get(self.who)

    @property
    def moments(self) -> tuple[datetime, datetime]:
        """The first and the last, both included."""
        first = datetime.combine(self.first, time.min, UTC)
        return first, datetime.combine(self.last, time.max, UTC)

    @property
    def query(self) -> dict[str, str]:
        """What `read_scope` would read it from."""
        slug = self.table.slug if self.table else ""
        given = {"from": self.first, "to": self.last, "table": slug, "game": self.game}
        return {name: str(value) for name, value in given.items() if value} | {"who": self.who}

    def filename(self, subject: str) -> str:
        where = self.table.name if self.table else self.game
        return "-".join(filter(None, [subject, where, f"{self.first}-to-{self.last}"]))


def read_scope(given: Mapping[str, str]) -> Scope:
    last = _day(given, "to") or timezone.now().date()
    first = _day(given, "from") or last - min(timedelta(USUAL_DAYS - 1), last - date.min)
    if first > last:
        raise Refusal("bad_range", f"The first day, {first}, is after the last, {last}.")
    table = _table(given.get("table", ""))
    game = choice(given, "game", GAMES, "")
    if table and game and table.game != game:
        raise Refusal(
            "bad_choice",
            f"{table.name} deals {GAMES[table.game].rules.title}, not {GAMES[game].rules.title}.",
        )
    return Scope(first, last, table, game, choice(given, "who", WHO, "both"))


def choice(given: Mapping[str, str], name: str, among: Mapping[str, object], usual: str) -> str:
    chosen = given.get(name, "")
    if chosen and chosen not in among:
        raise Refusal(
            "bad_choice", f"{quoted(name)} cannot be {quoted(chosen)}. Choose {either(among)}."
        )
    return chosen or usual


def _day(given: Mapping[str, str], name: str) -> date | None:
    typed = given.get(name, "").strip()
    try:
        return date.fromisoformat(typed) if typed else None
    except ValueError:
        raise Refusal(
            "bad_day", f"{quoted(name)} cannot be {quoted(typed)}. Write a day like 2026-03-31."
        ) from None


def _table(slug: str) -> Table | None:
    if not slug:
        return None
    # PostgreSQL raises at a NUL, where it might have found nothing.
    table = Table.objects.defer("state").filter(slug=slug).first() if slug.isprintable() else None
    if table is None:
        raise Refusal("unknown_table", f"There is no table {quoted(slug)}.")
    return table
