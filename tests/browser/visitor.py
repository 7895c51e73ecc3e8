"""A person at a browser, in the words of the table."""

import os
import re
from itertools import count
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

_operators = count(1)
#: Logged as errors, but no fault: a refused or dropped request, or one that a newer one replaced.
_EXPECTED = "Failed to load|WebSocket|^htmx:(afterRequest|sendAbort)"
SCREENS = {
    "desktop": {"viewport": {"width": 1440, "height": 900}},
    "tablet": {"viewport": {"width": 820, "height": 1180}, "has_touch": True, "is_mobile": True},
    "phone": {"viewport": {"width": 375, "height": 740}, "has_touch": True, "is_mobile": True},
    "sideways": {"viewport": {"width": 740, "height": 375}, "has_touch": True, "is_mobile": True},
}


class Visitor:
    def __init__(self, browser, url, screen="desktop", **options):
        self.context = browser.new_context(base_url=url, **SCREENS[screen] | options)
        self.faults = []
        self.context.on("weberror", lambda fault: self.faults.append(str(fault.error)))
        self.context.on("console", self._note)
        if lag := os.environ.get("THIRDCARD_LAG"):
            script = Path(__file__).with_name("lag.js").read_text(encoding="utf-8")
            self.context.add_init_script(f"globalThis.LAG = {int(lag)};\n{script}")
        self.page = self.context.new_page()

    def _note(self, message):
        if message.type == "error" and not re.search(_EXPECTED, message.text):
            self.faults.append(message.text)

    def join(self, name):
        self.page.goto("/join/")
        self.page.get_by_label("Your name at the table").fill(name)
        self.press("Get chips")
        self.page.wait_for_url(re.compile(r":\d+/$"))
        return self

    def become_operator(self, server, name=None):
        """By a real invitation, whether or not the server has an operator yet."""
        script = (
            "from tables.models import Player; from tables.pit.invitations import invite;"
            "print(invite(Player.objects.filter(operator=True).first()))"
        )
        return self.accept(server.run("shell", "--no-imports", "-c", script).stdout.strip(), name)

    def accept(self, link, name=None):
        self.page.goto(link)
        self.page.get_by_label("Username").fill(name or f"olive{next(_operators)}")
        for field in self.page.locator("[type=password]").all():
            field.fill("nine over eight")
        self.press("Open the pit")
        expect(self.page.get_by_role("heading", name="The floor")).to_be_visible()
        return self

    def watch(self, slug):
        self.page.goto(f"/tables/{slug}/")
        expect(self.page.locator(".room")).to_have_attribute("data-connection", "open")
        return self

    def sit(self, slug, seat):
        self.watch(slug)
        self.plate(seat).click()
        expect(self.plate(seat)).to_have_class(re.compile("own"))
        return self

    def button(self, name):
        return self.page.get_by_role("button", name=re.compile(f"^{re.escape(name)}"))

    def press(self, name):
        """Playwright keeps to the first match, so it must not be a namesake that is disabled."""
        self.button(name).and_(self.page.locator(":enabled, [role=button]")).click()

    def decide(self, *actions):
        for action in actions:
            self.page.locator(f"#decisions:not([inert]) [data-action={action}]").click()

    def plate(self, seat):
        return self.page.locator(f'.plate[data-seat="{seat}"]')

    def spot(self, name, stage=0):
        return self.page.locator(f'.spot.own[data-spot="{name}"][data-stage="{stage}"]')

    def bet(self, spot, *chips):
        """Put these chips, in dollars, on a spot, and wait to see them there."""
        for chip in chips:
            before = self.spot(spot).get_attribute("aria-label")
            self.page.get_by_role("radio", name=f"${chip}", exact=True).check()
            self.spot(spot).click()
            expect(self.spot(spot)).not_to_have_attribute("aria-label", before)

    def ready(self):
        self.page.locator("#ready").click()

    def has_on(self, spot, amount, stage=0):
        held = re.compile(rf": {re.escape(amount)}(\.|$)")
        expect(self.spot(spot, stage)).to_have_attribute("aria-label", held)

    def has_bankroll(self, amount):
        expect(self.page.locator("#bankroll")).to_have_text(amount)

    def was_told(self, words):
        expect(self.page.locator("#whys")).to_contain_text(words)

    def serious_violations(self):
        found = Axe().run(self.page).response["violations"]
        return [
            (violation["id"], [node["target"] for node in violation["nodes"]])
            for violation in found
            if violation["impact"] in ("serious", "critical")
        ]

    def scrolls_sideways(self):
        width = self.page.viewport_size["width"]
        return self.page.evaluate("document.documentElement.scrollWidth") > width
