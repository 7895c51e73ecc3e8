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
        for digit in str(number):
            self.page.locator("#numbers").get_by_role("button", name=digit).click()

    def call(self, hand, total):
        self.page.locator(f'[data-target="total:{hand}"]').click()
        self.figure(total)

    def call_winner(self, words, *totals):
        self.press(words)
        self.figure("".join(map(str, totals)))

    def choose(self, wager):
        self.page.get_by_role("button", name=re.compile(f"{re.escape(wager)}$")).click()

    def take(self, wager):
        self.choose(wager)
        self.page.locator("#take").click()

    def move(self, wager):
        self.choose(wager)
        self.page.locator("#advance").click()

    def pay(self, wager, *chips):
        """Built from the rack."""
        self.choose(wager)
        for chip in chips:
            self.page.get_by_role("button", name=f"Add {chip}", exact=True).click()
        self.page.locator("#enter").click()

    def pay_typed(self, wager, typed):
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
