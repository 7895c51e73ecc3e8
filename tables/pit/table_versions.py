"""Which version of each published sheet a table's form is about."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from tables.games.rules import Rules
from tables.games.sheets.reading import read_sheet
from tables.games.sheets.sheet import Sheet
from tables.games.text import whole_within
from tables.models import PublishedSheet


def to_newest(rules: Rules) -> dict[str, str]:
    """Returns the fields that move a table's published sheets to their newest versions."""
    typed = {}
    paytables = {bonus.sheet.id: bonus.paytable for bonus in rules.bonuses}
    for row in PublishedSheet.objects.newest().filter(sheet_id__in=_dealt_versions(rules)):
        typed[f"{row.sheet_id}.version"] = str(row.version)
        if paytables[row.sheet_id] not in read_sheet(row.text).paytables:
            typed[f"{row.sheet_id}.paytable"] = ""
    return typed


def _dealt_versions(rules: Rules) -> dict[str, int]:
    """Returns the version of each sheet in these rules that is a published one, by its id."""
    texts = {bonus.sheet.id: bonus.text for bonus in rules.bonuses}
    rows = PublishedSheet.objects.filter(sheet_id__in=texts, text__in=texts.values())
    return dict(rows.order_by("version").values_list("sheet_id", "version"))


class Versions:
    """The version of each published sheet: the one typed, or else the table's, or the newest."""

    def __init__(self, old: Rules, typed: Mapping[str, str]) -> None:
        self._had = _dealt_versions(old)
        # A table keeps a sheet from a file, even if another is published with the same id.
        from_files = {bonus.sheet.id for bonus in old.bonuses} - self._had.keys()
        others = PublishedSheet.objects.exclude(sheet_id__in=from_files)
        ids: dict[str, dict[int, int]] = defaultdict(dict)
        for name, version, pk in others.order_by("-version").values_list(
            "sheet_id", "version", "pk"
        ):
            ids[name][version] = pk
        self._numbers = {name: list(versions) for name, versions in ids.items()}
        self._chosen = {name: self._choose(name, typed) for name in ids}
        rows = others.filter(pk__in=[ids[name][number] for name, number in self._chosen.items()])
        #: Each published sheet, in its chosen version.
        self.sheets = [read_sheet(row.text) for row in rows.order_by("sheet_id")]

    def _choose(self, name: str, typed: Mapping[str, str]) -> int:
        numbers = self._numbers[name]
        asked = whole_within(typed.get(f"{name}.version", ""), 1, numbers[0])
        return asked if asked and asked in numbers else self._had.get(name, numbers[0])

    def shown(self, sheet: Sheet) -> dict[str, Any]:
        """Returns a sheet's versions, newest first, and the chosen one. Empty if it has none."""
        if sheet.id not in self._chosen:
            return {}
        return {"numbers": self._numbers[sheet.id], "chosen": self._chosen[sheet.id]}

    def of(self, rules: Rules) -> dict[str, int]:
        """Returns the field `ID.version` for each published sheet in these rules."""
        names = (bonus.sheet.id for bonus in rules.bonuses)
        return {f"{name}.version": self._chosen[name] for name in names if name in self._chosen}

    def moved(self, rules: Rules) -> Iterator[str]:
        """Yields words such as `Big 6 from version 1 to 2`, for each sheet that changes."""
        for sheet in (bonus.sheet for bonus in rules.bonuses):
            if (had := self._had.get(sheet.id)) and had != self._chosen[sheet.id]:
                yield f"{sheet.title} from version {had} to {self._chosen[sheet.id]}"
