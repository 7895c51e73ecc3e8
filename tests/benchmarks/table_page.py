"""The table page's weight, and its frame times while a full table is dealt."""

import sys
from itertools import pairwise
from statistics import quantiles
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium
from tests.browser.visitor import Visitor
from tests.support.server import Server

MOST_BYTES = 250_000
#: Each game's main and bonus spot, and the bots that fill its other seats.
GAMES = {"tie-max": ("banker", "banker_max", 6), "high-tie": ("main", "high_tie", 5)}

LOADED = """() => ["navigation", "resource"]
    .flatMap((kind) => performance.getEntriesByType(kind))
    .map((entry) => [entry.name, entry.transferSize])"""
TIME_FRAMES = """() => {
    window.stamps = [];
    const note = (time) => stamps.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
}"""


def weigh(server, browser):
    """With an empty cache, headers included, as the bytes came over the wire."""
    page = Visitor(browser, server.url).watch("tie-max").page
    page.wait_for_load_state("networkidle")
    loaded = page.evaluate(LOADED)
    weight = sum(size for _, size in loaded)
    elsewhere = [name for name, _ in loaded if not name.startswith(server.url)]
    print(f"Table page: {weight / 1000:.0f} KB in {len(loaded)} requests")
    print(f"From other servers: {elsewhere or 'nothing'}")
    page.context.close()
    return weight <= MOST_BYTES and not elsewhere


def time_a_deal(server, browser, game, screen):
    main, bonus, bots = GAMES[game]
    server.open_table(f"{game}-{screen}", game, pace="normal", bots=bots, decision_seconds=1)
    ann = Visitor(browser, server.url, screen).join("Ann").sit(f"{game}-{screen}", 3)
    ann.bet(main, 25)
    ann.bet(bonus, 5)
    ann.page.evaluate(TIME_FRAMES)
    ann.ready()
    expect(ann.page.locator("card-felt")).to_have_attribute("data-phase", "settling")
    expect(ann.page.locator("card-felt")).to_have_attribute("data-phase", "betting")
    stamps = ann.page.evaluate("stamps")
    ann.context.close()
    gaps = [after - before for before, after in pairwise(stamps)]
    cuts = quantiles(gaps, n=100)
    print(
        f"{game}, {screen}: {len(gaps)} frames; median {cuts[49]:.1f} ms, "
        f"99th percentile {cuts[98]:.1f} ms, longest {max(gaps):.1f} ms"
    )


def main():
    expect.set_options(timeout=120_000)
    with TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        light = weigh(server, browser)
        for game in GAMES:
            for screen in "desktop", "phone":
                time_a_deal(server, browser, game, screen)
    sys.exit(0 if light else f"The page is over {MOST_BYTES:,} bytes, or is not all ours.")


if __name__ == "__main__":
    main()
