"""Measures the table page's weight, and its frame times against an empty page's."""

from itertools import pairwise
from statistics import quantiles
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

from tests.benchmarks.ratios import Ratios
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


def weigh(ratios, server, browser):
    """Count the bytes that come over the wire with an empty cache, headers included."""
    page = Visitor(browser, server.url).watch("tie-max").page
    page.wait_for_load_state("networkidle")
    loaded = page.evaluate(LOADED)
    weight = sum(size for _, size in loaded)
    elsewhere = [name for name, _ in loaded if not name.startswith(server.url)]
    print(f"Table page: {weight / 1000:.0f} KB in {len(loaded)} requests")
    print(f"From other servers: {elsewhere or 'nothing'}")
    page.context.close()
    ratios.require(weight <= MOST_BYTES, f"The page is over {MOST_BYTES:,} bytes.")
    ratios.require(not elsewhere, "The page loads something from another server.")


def frame_times(name, page):
    """Print and give the median, the 99th percentile and the longest since `TIME_FRAMES` ran."""
    gaps = [after - before for before, after in pairwise(page.evaluate("stamps"))]
    cuts = quantiles(gaps, n=100, method="inclusive")
    print(
        f"{name}: {len(gaps)} frames; median {cuts[49]:.1f} ms, "
        f"99th percentile {cuts[98]:.1f} ms, longest {max(gaps):.1f} ms"
    )
    return cuts[49], cuts[98], max(gaps)


def time_an_empty_page(server, browser, screen):
    """The baseline: the median frame of a page that draws nothing."""
    page = Visitor(browser, server.url, screen).page
    page.evaluate(TIME_FRAMES)
    page.wait_for_function("stamps.length > 180")
    usual = frame_times(f"An empty page, {screen}", page)[0]
    page.context.close()
    return usual


def time_a_deal(ratios, server, browser, game, screen):
    """Time the frames of one round at a full table."""
    empty = time_an_empty_page(server, browser, screen)
    main, bonus, bots = GAMES[game]
    server.open_table(f"{game}-{screen}", game, pace="normal", bots=bots, decision_seconds=1)
    ann = Visitor(browser, server.url, screen).join("Ann").sit(f"{game}-{screen}", 3)
    ann.bet(main, 25)
    ann.bet(bonus, 5)
    ann.page.evaluate(TIME_FRAMES)
    ann.ready()
    expect(ann.page.locator("card-felt")).to_have_attribute("data-phase", "settling")
    expect(ann.page.locator("card-felt")).to_have_attribute("data-phase", "betting")
    row = f"{game}, {screen}"
    usual, slow, longest = frame_times(row, ann.page)
    ann.context.close()
    ratios.add(row, "Median frame", usual / empty, at_most=1.1)
    # A frame that misses one refresh of the screen takes twice as long.
    ratios.add(row, "99th percentile", slow / empty, at_most=2.1)
    ratios.add(row, "Longest", longest / empty)


def main():
    expect.set_options(timeout=120_000)
    ratios = Ratios()
    with TemporaryDirectory() as folder, Server(folder) as server, sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        weigh(ratios, server, browser)
        for game in GAMES:
            for screen in "desktop", "phone":
                time_a_deal(ratios, server, browser, game, screen)
    ratios.finish()


if __name__ == "__main__":
    main()
