"""The `--bonus` argument, which adds a sheet from the library or from a file."""

import re
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser

from tables.games.catalog import read_rules
from tables.games.refusal import Refusal
from tables.games.rules import Rules
from tables.games.sheets import library
from tables.games.sheets.reading import read_sheet
from tables.management.base import given_rules
from tables.web.sheet_files import LARGEST_FILE, sheet_text


def add_bonus_argument(parser: CommandParser) -> None:
    parser.add_argument(
        "--bonus",
        action="append",
        default=[],
        metavar="ID_OR_FILE",
        help="a sheet to add, by its id in `thirdcard sheets` or as a file; repeatable",
    )


def table_rules(options: dict[str, Any]) -> Rules:
    """The rules that a command's game, `--rule` and `--bonus` arguments give."""
    given: dict[str, Any] = given_rules(options["rule"])
    if options["bonus"]:
        named = [name for name in given.get("bonuses", "").split(",") if name]
        given["bonuses"] = named + [{"sheet": load_sheet(name)} for name in options["bonus"]]
    return read_rules(options["game"], given)


def load_sheet(name: str) -> str:
    """The text of a sheet that can be read. An id in the library wins over a file of that name."""
    like_an_id = re.fullmatch(r"[\w-]{1,40}", name)
    if name.lower() in library.texts() or (like_an_id and not Path(name).exists()):
        return library.sheet(name.lower()).text
    try:
        with Path(name).open("rb") as file:
            return read_sheet(sheet_text(file.read(LARGEST_FILE + 1))).text
    except OSError as error:
        raise CommandError(f"Cannot read {name}: {error.strerror}.") from None
    except Refusal as refusal:
        raise CommandError(f"{name}: {refusal.message}") from None
