"""The sheets that come with the product."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from tables.games.refusal import Refusal, either, quoted
from tables.games.sheets.reading import read_sheet
from tables.games.sheets.sheet import Sheet

#: Wagers that many card rooms deal, and those of the four approved games.
FOLDERS = "common", "approved"


@cache
def texts() -> Mapping[str, str]:
    """Each sheet's text, by its id, which is its file's name."""
    return {
        file.name.removesuffix(".toml"): file.read_text(encoding="utf-8")
        for folder in FOLDERS
        for file in sorted(files(__package__).joinpath(folder).iterdir(), key=lambda f: f.name)
        if file.name.endswith(".toml")
    }


def sheets() -> list[Sheet]:
    return [read_sheet(text) for text in texts().values()]


def sheet(name: str) -> Sheet:
    if name not in texts():
        raise Refusal(
            "unknown_sheet", f"There is no sheet {quoted(name)}. Choose {either(texts())}."
        )
    return read_sheet(texts()[name])
