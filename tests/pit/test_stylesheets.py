"""What the pit draws like the rest of the site is styled in one place."""

import re

import pytest

from tests.support.server import CHECKOUT

STATIC = CHECKOUT / "frontend" / "static"


@pytest.mark.parametrize("rule", [".face {", "label:has(:checked) {", ".assignments li {"])
def test_the_class_pages_share_a_rule_with_the_page_that_has_it(client, olive, rule):
    linked = re.findall(r'href="/static/([^"]+\.css)"', client.get("/pit/classes/").text)
    [sheet] = (name for name in linked if rule in (STATIC / name).read_text(encoding="utf-8"))
    assert not sheet.startswith("pit/")
