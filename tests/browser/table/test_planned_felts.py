"""Felts that are planned from their spots."""

from playwright.sync_api import expect

from tests.browser.table.crowded import overlaps
from tests.support.sheets import sheet

MARKUP = "<img src=x onerror=alert(1)>"


def arrive(visit):
    """A visitor who asks for no house edges, so that the server prices nothing."""
    ann = visit("Ann", reduced_motion="reduce")
    ann.page.route("**/odds", lambda route: route.abort())
    return ann


def check_each_screen(visitor, *allowed):
    """Nothing overlaps, and the panel is shown wherever the cloth has no paytables."""
    page = visitor.page
    for width, height in (390, 844), (1024, 768), (1440, 900):
        page.set_viewport_size({"width": width, "height": height})
        page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
        assert set(overlaps(page)) <= set(allowed), (page.url, width)
        assert page.locator("#pays").is_visible() or page.locator(".cloth .pays").count()
        assert not visitor.scrolls_sideways()


def test_baccarat_with_six_bonus_spots(server, visit):
    forty_rows = sheet(*["tie"] * 40, spot="long").replace("Row ", "</text> and so on " * 3)
    marked_up = forty_rows.replace('"Mine"', f'"{MARKUP}"')
    riders = [sheet("tie", spot=f"rider_{n}", wager="in_a_row = 6") for n in range(5)]
    tables = {
        "six-sided": {"bonuses": "dragon-bonus,majestic-match,big-small"},
        "six-sheets": {
            "bonuses": "dragon-7,panda-8,lucky-6,either-pair,perfect-pair,three-giving-8"
        },
        "six-odd": {"bonuses": [{"sheet": text} for text in (marked_up, *riders)]},
    }
    tables["six-sided"]["dragon-bonus.max_bonus"] = 2500
    server.open_tables(
        {"slug": slug, "game": "baccarat", "rules": rules, "cards": "KS KH QS QD 7D 2C"}
        for slug, rules in tables.items()
    )
    ann = arrive(visit)
    check_each_screen(ann.watch("six-sheets"))
    check_each_screen(ann.sit("six-odd", 1), "The felt scrolls")
    expect(ann.page.locator("#pays h2").first).to_have_text(MARKUP)
    expect(ann.page.locator("#pays table").first.locator("tr")).to_have_count(40)
    expect(ann.page.locator('img[src="x"]')).to_have_count(0)

    check_each_screen(ann.sit("six-sided", 3))
    expect(ann.page.locator(".cloth")).to_contain_text("DRAGON BONUS $1–$25")
    expect(ann.spot("dragon_player")).to_contain_text("up to 30:1")
    ann.bet("player", 5)
    ann.bet("dragon_player", 5)
    ann.page.keyboard.press(ann.spot("majestic_player").get_attribute("aria-keyshortcuts"))
    ann.has_on("majestic_player", "$5")
    ann.ready()
    # Player wins by 5, for 2 to 1, with the king and queen of spades, for 25 to 1.
    ann.has_bankroll("$5,140")


def test_blackjack_with_three_bonus_spots_and_a_call(server, visit):
    call = 'call = { say = "Cards", value = "dealer.count" }'
    called = sheet("dealer.busts", game="blackjack", top=call)
    rules = {"bonuses": ["lucky-lucky", "buster", {"sheet": called}]}
    server.open_table("three-circles", "blackjack", rules, cards="8H 6D 8S TD 5D 9C TS 9S")
    ann = arrive(visit).sit("three-circles", 1)
    check_each_screen(ann)
    for spot in "main", "buster", "mine":
        ann.bet(spot, 5)
    ann.ready()
    ann.decide("split", "hit")
    # The first hand has bust. Both bonuses stay, beside the second hand's wager.
    expect(ann.page.locator("#call")).to_have_text("Hand 2 of 2: 18 against 6")
    expect(ann.page.locator('[data-piece^="wager:"]')).to_have_count(3)
    ann.decide("stand")
    ann.has_bankroll("$5,060")
    ann.page.goto("/tables/three-circles/rounds/1/")
    ann.page.locator("#position").press("End")
    expect(ann.page.locator(".sheet-call")).to_have_text("Cards 3")
    expect(ann.page.locator("#whys")).to_be_visible()
    expect(ann.page.locator(".spot[aria-keyshortcuts]")).to_have_count(0)


def test_a_plan_written_by_hand_takes_the_place_of_the_servers(server, visit):
    server.open_table("by-hand", "baccarat")
    ann = arrive(visit)
    written = """PLANS.baccarat = {
        title: "By hand",
        rows: [[{ spot: "player" }, { spot: "tie" }, { spot: "banker" }]],
        paytables: [{ title: "Ties", spots: ["tie"] }],
    };"""
    ann.page.route(
        "**/felt/plans.js",
        lambda route: route.fulfill(
            content_type="text/javascript", body=route.fetch().text() + written
        ),
    )
    expect(ann.watch("by-hand").page.locator(".cloth")).to_contain_text("BY HAND")
    expect(ann.page.locator(".cloth .pays")).to_have_text("TIESTie8 to 1")
