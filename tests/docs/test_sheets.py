"""The tutorial in `docs/sheets.md` goes as it says, and the page's lists are complete."""

import doctest
import re
import shlex
from io import StringIO

from django.core.management import call_command

from tables.games.sheets import library
from tables.games.sheets.conditions.facts import FACTS
from tests.support.server import CHECKOUT

PAGE = (CHECKOUT / "docs/sheets.md").read_text("utf-8")


def test_each_command_of_the_tutorial_prints_what_the_page_shows(db, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file, ran = tmp_path / "top-nine.toml", []
    for language, block in re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL):
        if language == "toml":
            kept = file.read_text("utf-8").partition("rows =")[0] if file.exists() else ""
            file.write_text(kept + block, "utf-8")
            continue
        command, _, shown = block.partition("\n")
        _, _, name, *arguments = shlex.split(command)
        call_command(name, *arguments, stdout=(printed := StringIO()))
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(shown, printed.getvalue(), flags), (
            printed.getvalue()
        )
        ran.append(name)
    assert ran == ["check_sheet", "check_sheet", "open_table"]


def test_the_page_names_every_common_sheet_and_every_fact():
    names = [*library.texts("common"), *(f".{name}" for facts in FACTS.values() for name in facts)]
    assert [name for name in names if f"`{name}`" not in PAGE] == []
