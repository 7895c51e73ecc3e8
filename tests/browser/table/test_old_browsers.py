"""The table in a browser that lacks what Firefox 115 lacks."""

import re

from playwright.sync_api import expect

from tests.support.server import CHECKOUT

NAME = "Zoe\u0308 👩🏽‍🚀 🇳🇿 Abcdefghijk"


def test_a_long_name_is_cut_between_letters_with_or_without_a_segmenter(server, visit):
    server.open_table("segments", "tie-max")
    visit(NAME).sit("segments", 1)
    for script in ("", "delete Intl.Segmenter"):
        watcher = visit()
        watcher.context.add_init_script(script)
        watcher.watch("segments")
        # How many fit depends on the fonts. Counting code points would leave only the A.
        cut = re.compile(f"^{NAME[:-8]}(d|de|def)?…$")
        expect(watcher.plate(1).locator(".who")).to_have_text(cut)


def test_only_decoration_depends_on_the_has_selector():
    sheets = (CHECKOUT / "frontend" / "static").rglob("*.css")
    rules = [re.findall(r"\S.*:has\(.*(?= \{|,)", s.read_text(encoding="utf-8")) for s in sheets]
    assert {rule for found in rules for rule in found} == {
        ":is(.ticks, .levels) label:has(:checked)",
        "body:has(.drill .question) .masthead",
        ".page:has(.drill)",
        ".sheet:has(:checked.tick)",
        ".sheet label:has(select)",
        # This only hides what is not needed.
        ".sheet:not(:has(:checked.tick)) .settings",
    }
