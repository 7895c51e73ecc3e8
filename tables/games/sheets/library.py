"""The sheets that come with the product."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from tables.games.refusal import Refusal, either, quoted
from tables.games.sheets.reading import read_sheet
from tables.games.sheets.sheet import Sheet

#: The folders of sheets, and what each holds.
FOLDERS = {
    "common": "Common wagers, which we have not checked against an approved document",
    "approved": "The wagers of the four approved games",
}


@cache
def texts(folder: str | None = None) -> Mapping[str, str]:
    """The text of every sheet, or of those in one folder, by its id, which is its file's name."""
    return {
        file.name.removesuffix(".toml"): file.read_text(encoding="utf-8")
        for name in ([folder] if folder else FOLDERS)
        for file in sorted(files(__package__).joinpath(name).iterdir(), key=lambda f: f.name)
        if file.name.endswith(".toml")
    }


def sheets(folder: str | None = None) -> list[Sheet]:
    return [read_sheet(text) for text in texts(folder).values()]


def sheet(name: str) -> Sheet:
    if name not in texts():
        raise Refusal(
            "unknown_sheet", f"There is no sheet {quoted(name)}. Choose {either(texts())}."
        )
    return read_sheet(texts()[name])


def has(other: Sheet) -> bool:
    """Whether the library has this very sheet, so that its id is enough to name it."""
    return other.id in texts() and sheet(other.id) == other
