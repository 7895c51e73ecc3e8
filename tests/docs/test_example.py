"""The Python section of `docs/interface.md` is true."""

import re
import subprocess
import sys
from importlib import import_module

from tests.support.server import CHECKOUT, environment

PAGE = (CHECKOUT / "docs/interface.md").read_text("utf-8")
SECTION = PAGE.partition("\n## Python\n")[2].partition("\n## ")[0]
EXAMPLE, PRINTED = re.findall(r"```\w+\n(.*?)```", SECTION, re.DOTALL)
#: Each row of the table: its public modules, and the text that names what they offer.
ROWS = [
    (re.findall(r"`(.+?)`", modules), offers)
    for modules, offers in re.findall(r"^\| (`tables\..+?) \| (.+) \|$", SECTION, re.MULTILINE)
]


def test_the_example_prints_what_the_page_says(tmp_path):
    # In a process of its own, as a reader would run it: with no Django settings.
    done = subprocess.run(
        [sys.executable, "-c", EXAMPLE],
        cwd=CHECKOUT,
        env=environment(tmp_path),
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.stderr, done.stdout) == ("", PRINTED)


def test_the_example_imports_only_public_modules():
    imported = set(re.findall(r"^(?:from|import) (\S+)", EXAMPLE, re.MULTILINE))
    assert imported
    assert imported <= {module for modules, _ in ROWS for module in modules}


def test_each_public_module_has_the_names_that_the_page_gives():
    fields = {"code", "message", "history", "bonuses"}
    for modules, offers in ROWS:
        found = {name for module in modules for name in vars(import_module(module))}
        assert set(re.findall(r"`(\w+)`", offers)) - fields <= found, modules
