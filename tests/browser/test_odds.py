import re
from pathlib import Path

import pytest
from playwright.sync_api import expect


def test_a_changed_pay_shows_its_edge_at_once_and_warns_of_a_players_advantage(visit):
    page = visit().page
    page.goto("/odds/baccarat-world/")
    wager = page.get_by_role("region", name="World Banker")
    expect(wager.locator(".edge")).to_have_text("3.5516%")
    pay = page.get_by_label("World Banker: Banker three in a row pays")
    pay.clear()
    pay.press_sequentially("10", delay=200)
    expect(wager.locator(".edge")).to_have_text("-6.0932%")
    expect(wager).to_contain_text("The player has the advantage")
    expect(pay).to_be_focused()

    with page.expect_download() as download:
        page.get_by_role("link", name="Export CSV").click()
    assert "the house loses 6.0932%" in Path(download.value.path()).read_text(encoding="utf-8")
    page.reload()
    expect(pay).to_have_value("10")
    pay.fill("ten")
    expect(wager).to_contain_text('cannot pay "ten"')
    page.get_by_role("link", name="Reset pays").click()
    expect(pay).to_have_value("9")


def test_choosing_rules_and_removing_cards_reworks_the_figures(visit):
    visitor = visit()
    page = visitor.page
    page.goto("/odds/")
    page.get_by_role("link", name="9.4484%").first.click()
    expect(page.locator("#high_tie")).to_contain_text("prints 9345%")
    page.get_by_label("Decks").select_option("2")
    expect(page.get_by_role("status")).to_contain_text("so it is now v1-recommended")
    expect(page.locator("#high_tie .edge")).to_have_text("6.4754%")

    removed = page.get_by_label("Cards removed")
    removed.fill("AS AS AS")
    visitor.press("Show")
    expect(page.get_by_role("alert")).to_contain_text("Cannot remove 3 of AS")
    removed.fill("AS")
    removed.press("Enter")
    expect(page.locator("#high_tie .edge")).to_have_text("9.6075%")
    expect(page).to_have_url(re.compile(r"\?decks=2&removed=AS"))
    page.get_by_label("High Tie: Pair pays").fill("5")
    expect(page.locator("#high_tie")).to_contain_text("The player has the advantage")


def test_figures_that_could_not_be_refreshed_are_said_to_be_out_of_date(visit):
    visitor = visit()
    visitor.page.goto("/odds/lucky-8/")
    visitor.page.route("**/odds/lucky-8/?*", lambda route: route.abort())
    visitor.page.get_by_label("Tie: Tie pays").fill("9")
    expect(visitor.page.get_by_role("alert")).to_contain_text("out of date")
    visitor.faults[:] = [fault for fault in visitor.faults if not fault.startswith("htmx:")]


def test_a_counters_run_shows_progress_and_then_its_charts(visit):
    visitor = visit(screen="phone")
    page = visitor.page
    page.goto("/odds/lucky-8/protection/")
    page.get_by_label("Cards behind the cut card").fill("26")
    page.get_by_label("Shoes", exact=True).fill("8")
    visitor.press("Deal the shoes")
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(page.get_by_role("heading", name="8 shoes of 8 decks, cut card 26")).to_be_visible()
    expect(page.locator(".charts img").first).to_have_js_property("complete", True)
    assert page.locator(".charts img").first.evaluate("image => image.naturalWidth") > 0
    assert visitor.serious_violations() == []
    assert not visitor.scrolls_sideways()


@pytest.mark.parametrize("screen", ["desktop", "phone"])
def test_the_pages_are_accessible_and_fit_the_screen(visit, screen):
    visitor = visit(screen=screen)
    for address in "/odds/", "/odds/baccarat-world/?pay.tie.0=11&pay.player.0=x":
        visitor.page.goto(address)
        assert visitor.serious_violations() == []
        assert not visitor.scrolls_sideways()


def test_on_paper_the_rules_and_pays_are_black_text_and_the_controls_are_gone(visit):
    page = visit().page
    page.goto("/odds/high-tie/?decks=8&pay.high_tie.0=45")
    page.emulate_media(media="print")
    expect(page.locator("body")).to_have_css("color", "rgb(0, 0, 0)")
    expect(page.get_by_text("Decks: 8.")).to_be_visible()
    expect(page.get_by_text("45 to 1")).to_be_visible()
    expect(page.locator("input:visible, button:visible, select:visible")).to_have_count(0)


def test_sheets_are_ticked_on_and_off_and_their_pays_can_be_changed(visit):
    visitor = visit()
    page = visitor.page
    page.goto("/odds/blackjack/")
    expect(page.get_by_text("This table has no bonus wager")).to_be_visible()
    page.get_by_label("Buster Blackjack").check()
    edge = page.get_by_role("region", name="Buster").locator(".edge")
    hitting = edge.inner_text()
    page.get_by_label("Dealer hits soft 17").select_option("false")
    expect(edge).not_to_have_text(hitting)
    page.get_by_role("checkbox", name="21+3").check()
    wager = page.get_by_role("region", name="21+3")
    wager.get_by_role("textbox").last.fill("99")
    expect(wager).to_contain_text("The player has the advantage")
    page.get_by_label("Over").check()
    expect(page.get_by_role("alert")).to_contain_text("room for 3 bonus spots")
    page.get_by_label("Buster Blackjack").uncheck()
    expect(page).to_have_url(re.compile("bonuses=21-plus-3%2Cover-under-13$"))
    assert visitor.serious_violations() == []
