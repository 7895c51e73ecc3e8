"""What the workshop says of a sheet: the checker's findings, each beside its wager or row."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from tables.games.baccarat.hand import SIDES
from tables.games.cards import Cards, spoken, suit
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets import fields
from tables.games.sheets.sheet import Sheet
from tables.pit.workshop import hands, table_rules
from tables.pit.workshop.faults import Path, Salvage, salvage

if TYPE_CHECKING:
    from tables.odds.checker import Checked, CheckedWager

_NOT_PAID_HERE = "This row has no pay with these decks and this paytable, so it is left out."


@dataclass
class Part:
    """What is said of the sheet, or of one wager or row."""

    path: Path
    fault: str | None = None
    #: Something that is still blank, or why a row is left out.
    hint: str | None = None
    warnings: list[str] = field(default_factory=list)
    #: The checker's findings for each spot. A wager on each side has two.
    spots: list[dict[str, Any]] = field(default_factory=list)
    #: A sheet's wagers, or a wager's rows.
    parts: list["Part"] = field(default_factory=list)

    @property
    def key(self) -> str:
        """Its place on the page: `part`, `part-0` or `part-0-2`."""
        return "-".join(["part", *map(str, self.path)])


class Report:
    """A sheet's text as it reads at a table with the chosen rules, however much is wrong in it."""

    def __init__(self, text: str, chosen: Mapping[str, str]) -> None:
        found = salvage(text)

        def part(*path: int) -> Part:
            return Part(path, found.faults.get(path), found.blanks.get(path))

        self.top = part()
        self.top.parts = [part(index) for index in range(len(found.sizes))]
        for wager, size in zip(self.top.parts, found.sizes, strict=True):
            wager.parts = [part(*wager.path, number) for number in range(size)]
        self.sheet = found.sheet
        self.rules: Rules | None = None
        self.selects: list[dict[str, Any]] = []
        self.call: str | None = None
        self.view: Any = None
        if found.sheet:
            try:
                self._check(text, found.sheet, found, chosen)
            except Refusal as refusal:
                self.top.fault = refusal.message

    @property
    def parts(self) -> list[Part]:
        return [self.top, *(part for wager in self.top.parts for part in (wager, *wager.parts))]

    @property
    def spots(self) -> list[dict[str, Any]]:
        return [spot for wager in self.top.parts for spot in wager.spots]

    @property
    def partial(self) -> bool:
        """Whether any edge leaves out a row that cannot be read."""
        return any(spot["partial"] for spot in self.spots)

    @property
    def faults(self) -> int:
        return sum(bool(part.fault) for part in self.parts)

    @property
    def warnings(self) -> int:
        return sum(len(part.warnings) for part in self.parts)

    def tried(self, typed: tuple[str, str]) -> dict[str, Any]:
        """Returns the cards of a typed round and what they pay, or why they cannot be dealt."""
        if not (self.rules and "".join(typed).strip()):
            return {}
        shown: dict[str, Any] = {}
        try:
            held = hands.read_hands(self.rules, typed)
            shown["hands"] = _drawn(held)
            shown["verdicts"] = list(hands.verdicts(self.rules, *held.values()))
        except Refusal as refusal:
            shown["error"] = refusal.message
        return shown

    def _check(self, text: str, sheet: Sheet, found: Salvage, chosen: Mapping[str, str]) -> None:
        from tables.odds.checker import check  # It loads NumPy, which a server may never need.

        given = table_rules.chosen_rules(sheet, chosen)
        self.selects = list(table_rules.selects(sheet, given))
        checked = check(sheet.text, given)
        self.rules, self.call = checked.rules, checked.call
        written = fields.read_toml(fields.plain_text(text))["wagers"]
        spots = iter(checked.wagers)
        for index, numbers in found.kept.items():
            wager, sided = self.top.parts[index], "{side}" in written[index]["spot"]
            for _ in SIDES if sided else [None]:
                _add_spot(checked, next(spots), wager, [wager.parts[n] for n in numbers], sided)
        self.view = table_rules.felt(checked.rules)


def _add_spot(
    checked: "Checked", found: "CheckedWager", wager: Part, rows: list[Part], sided: bool
) -> None:
    """Gives what was found of one spot to its wager, and to the rows that it was read from."""
    spot, sheet, partial = found.spot, checked.sheet, len(rows) < len(wager.parts)
    terms = " ".join(checked.terms(found))
    wager.spots.append(
        {"label": spot.label, "edge": found.edge, "terms": terms, "partial": partial}
    )
    [read] = (one for one in sheet.wagers if one.spot == spot.name)
    paytable, decks = checked.rules.bonuses[0].paytable, checked.rules.settings()["decks"]
    column = sheet.paytables.index(paytable) if paytable else 0
    paid = []
    for part, row in zip(rows, read.rows, strict=True):
        if row.pays.pick(column, decks):
            paid.append(part)
        else:
            part.hint = part.hint or _NOT_PAID_HERE
    for part, line in zip(paid, found.rows, strict=True):
        shown = {"side": spot.label if sided else None, "estimated": found.odds.estimated}
        part.spots.append(shown | {"row": line, "hands": _drawn(line.example_hands)})
    for warning in checked.warnings:
        if warning.spot == spot.name and warning.line is not None:
            paid[warning.line].warnings.append(warning.message)
        elif warning.spot == spot.name and not partial:  # An edge that lacks rows is no news.
            wager.warnings.append(warning.message)


def _drawn(held: Mapping[str, Cards]) -> list[dict[str, Any]]:
    """Returns hands for a template, with each card as `(text, is_red)`."""
    return [
        {
            "who": who,
            "typed": " ".join(cards).replace("T", "10"),
            "cards": [(spoken((card,)), suit(card) in "HD") for card in cards],
        }
        for who, cards in held.items()
    ]
