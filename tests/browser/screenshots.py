"""The README's pictures, taken from real rounds: `make screenshots`."""

from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium
from tests.browser.trainee import Trainee
from tests.browser.visitor import Visitor
from tests.support.server import CHECKOUT, Server

PICTURES = Path(CHECKOUT, "docs", "pictures")
NATURALS = {"B": "KS 9H 2D KC ", "P": "8H QS KC 3D ", "T": "4C 6D 3S AH "}
#: Rounds dealt first, so that the roads have something to show.
RUN_UP = "BBPBBBPPTBPPPBP"


def take(visitor, name):
    visitor.page.mouse.move(0, 0)
    visitor.page.wait_for_timeout(450)  # For the chips to land.
    visitor.page.screenshot(path=PICTURES / f"{name}.jpg", quality=84)


def play_round(visitor, *bets):
    for spot, *chips in bets:
        visitor.bet(spot, *chips)
    visitor.ready()


def next_round(visitor):
    expect(visitor.page.locator("card-felt")).not_to_have_attribute("data-phase", "betting")
    expect(visitor.page.locator("card-felt")).to_have_attribute("data-phase", "betting")


def world(server, browser):
    cards = "".join(map(NATURALS.get, RUN_UP + "BB")) + "KS QH 2D 4C JH"
    server.open_table("rainier", "baccarat-world", cards=cards, pace="fast", bots=5)
    ann = Visitor(browser, server.url).join("Ann").sit("rainier", 3)
    for _ in RUN_UP:
        play_round(ann, ("banker", 5))
        next_round(ann)
    for _ in range(2):
        play_round(ann, ("world_banker", 25))
        next_round(ann)
    play_round(ann, ("banker", 100), ("world_banker", 5))
    ann.page.get_by_label("Why").check()
    ann.page.locator(".herald", has_text="World Banker wins").wait_for()
    take(ann, "baccarat-world")


def blackjack(server, browser):
    cards = "KD 9C 8S AH 7D 4S 6C QH 9D 8H KH 5S 6H TC 3D KC"
    server.open_table("columbia-2", "high-tie", cards=cards, pace="fast", bots=5)
    ann = Visitor(browser, server.url).join("Ann").sit("columbia-2", 3)
    play_round(ann, ("main", 25), ("high_tie", 5))
    ann.press("Split")
    expect(ann.page.locator("#call")).to_contain_text("Hand 1 of 2")
    take(ann, "high-tie")


def phone(server, browser, game, cards, *bets):
    server.open_table(f"{game}-2", game, cards=cards, bots=4, pace="normal")
    ann = Visitor(browser, server.url, "phone", device_scale_factor=2).join("Ann")
    play_round(ann.sit(f"{game}-2", 1), *bets)
    expect(ann.page.locator(".herald")).to_contain_text("You win")
    take(ann, f"{game}-phone")


def school(server, browser):
    server.open_table("skagit-2", "tie-max", cards="KS 4H 2D 4C", bots=5, training=True)
    dee = Trainee(Visitor(browser, server.url).join("Dee")).start("skagit-2", "guided")
    ann = Visitor(browser, server.url).join("Ann").sit("skagit-2", 8)
    ann.bet("banker", 25, 5, 1, 1)
    while not dee.advice().startswith("Pay"):
        dee.follow_the_coach()
    dee.choose("Seat 8: Banker")
    dee.page.keyboard.type("grq3n")
    take(dee, "school")


def main():
    expect.set_options(timeout=60_000)
    with TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        world(server, browser)
        blackjack(server, browser)
        school(server, browser)
        phone(server, browser, "lucky-8", "KH 7S 2H QC 6H", ("player", 25), ("lucky_8_player", 5))
        phone(server, browser, "tie-max", "KS 4H 2D 4C", ("banker", 25), ("banker_max", 5))


if __name__ == "__main__":
    main()
