"""A trainee at the dealing page, in the words of the job."""

import re

from playwright.sync_api import expect


class Trainee:
    def __init__(self, visitor):
        self.visitor = visitor
        self.page = visitor.page
        self.coach = self.page.locator("#coach")

    def start(self, slug, level="practice"):
        self.page.goto(f"/school/tables/{slug}/?level={level}")
        expect(self.page.locator("#steps")).to_be_visible()
        expect(self.page.locator("#ribbon")).not_to_contain_text("the house")
        return self

    def press(self, *names):
        for name in names:
            self.page.locator("#steps").get_by_role("button", name=name).click()

    def deal(self, *hands):
        for hand in hands:
            self.page.locator(f'[data-target="deal:{hand}"]').click()

    def figure(self, number):
        """Tap a figure: one button if the pad has it, and otherwise digit by digit."""
        keys = self.page.locator("#numbers")
        expect(keys).to_be_visible()
        whole = keys.get_by_role("button", name=str(number), exact=True)
        for name in [str(number)] if whole.count() else str(number):
            keys.get_by_role("button", name=name, exact=True).click()

    def call(self, hand, total):
        self.page.locator(f'[data-target="total:{hand}"]').click()
        self.figure(total)

    def call_winner(self, words, *totals):
        self.press(words)
        self.figure("".join(map(str, totals)))

    def wager(self, name):
        """A wager by its name, such as "Seat 3: Banker". It may have its total, or its colours."""
        seat, _, spot = name.rpartition(": ")
        named = re.compile(rf"{seat}: (\$\S+ )?{re.escape(spot)}(, .*)?$")
        return self.page.locator(".over").get_by_role("button", name=named)

    def choose(self, wager):
        self.wager(wager).click()

    def take(self, wager):
        self.choose(wager)
        self.page.locator("#take").click()

    def move(self, wager):
        self.choose(wager)
        self.page.locator("#advance").click()

    def pay(self, wager, *chips):
        """Built from the tray: each of `chips` is "a red" or "5 red"."""
        self.choose(wager)
        for chip in chips:
            self.page.get_by_role("button", name=f"Add {chip}", exact=True).click()
        self.page.locator("#enter").click()

    def pay_typed(self, wager, typed):
        """By keys: "1g4r" is a green and four red."""
        self.choose(wager)
        self.page.keyboard.type(f"{typed}\n")

    def has_made(self, right, stopped=0):
        expect(self.coach).to_contain_text(f"{right} right, {stopped} stopped")

    def advice(self):
        return self.page.locator("#coach.next #advice").inner_text()

    def follow_the_coach(self):
        """One guided step, by what the page marks and says."""
        advice = self.advice()
        self.page.locator(".due").first.click()
        if word := re.match("Call (soft|bust|blackjack)", advice):
            self.page.locator(f"#{word[1]}").click()
        if totals := re.search(r"(?:tie at|winner,) (\d)(?: over (\d))?", advice):
            self.page.keyboard.type("".join(totals.groups("")))
        elif found := re.match(r"(?:Burn|Call|Call soft|Call Max|Pay) (\$?[\d.,]+)", advice):
            self.page.keyboard.type(found[1])
            if self.page.locator("#pad").is_visible():
                self.page.keyboard.press("Enter")
        elif advice.startswith(("Take", "Move")):
            self.page.keyboard.press("x" if advice.startswith("Take") else "v")
        expect(self.page.locator("#advice", has_text=advice)).to_have_count(0)
        return advice
