"""The viewer's own result, and what a phone shows of the rest of the table."""

import pytest
from playwright.sync_api import expect

from tests.browser.table.crowded import Staged, crowded_frames

BANKER_NINE = "KS 9H 2D KC "


def test_the_rounds_total_is_shown_and_then_kept_by_the_bankroll(server, visit):
    server.open_table("total", "lucky-8", cards="8S 9H KD KC " + BANKER_NINE)
    ann = visit("Ann").sit("total", 3)
    herald, last = ann.page.locator(".herald"), ann.page.locator("#last-round-result")
    expect(last).to_be_hidden()
    ann.bet("player", 5)
    ann.bet("lucky_8_player", 5)
    ann.ready()
    expect(herald).to_have_text("You win $35Unlucky 8 · 8 to 1")
    expect(last).to_have_text("Last round +$35")
    expect(ann.page.get_by_role("log")).to_contain_text("You win $35")
    ann.bet("player", 25)
    expect(herald).to_be_empty()
    expect(ann.watch("total").page.locator("#last-round-result")).to_have_text("Last round +$35")
    ann.ready()
    expect(herald).to_have_text("You lose $25")
    expect(last).to_have_text("Last round \N{MINUS SIGN}$25")


def test_a_world_win_is_named_in_the_felts_own_odds(server, visit):
    server.open_table("for-1", "baccarat-world", cards=BANKER_NINE * 3)
    ann = visit("Ann", "phone").sit("for-1", 1)
    ann.bet("world_banker", 5)
    for stage in 1, 2:
        ann.ready()
        ann.has_on("world_banker", "$5", stage)
    ann.ready()
    expect(ann.page.locator(".herald")).to_have_text("You win $45Banker three in a row · 10 for 1")


def test_the_winning_spots_and_the_paytables_row_are_lit(server, visit):
    server.open_table("lit", "tie-max")
    staged = Staged(visit("Ann"))
    viewer = staged.open("/tables/lit/")
    *_, paid, cleared = crowded_frames("tie-max", {"max_spots": None}, "KS 4H 2D 4C", 1, viewer, 1)
    lit = staged.page.locator(".spot.own.lit")
    staged.show(paid)
    expect(staged.page.locator(".cloth .pays .lit")).to_have_text("Max 2–43 to 1")
    assert [spot.get_attribute("data-spot") for spot in lit.all()] == ["banker", "banker_max"]
    staged.show(cleared)
    expect(staged.page.locator("card-felt .lit")).to_have_count(0)


@pytest.mark.parametrize("size", [(390, 844), (390, 664), (844, 390)])
def test_a_phone_shows_the_big_road_and_the_sides_that_others_backed(server, visit, size):
    slug = "road-{}-{}".format(*size)
    server.open_table(slug, "tie-max", cards=BANKER_NINE)
    ann = visit("Ann", "phone", viewport=dict(zip(("width", "height"), size, strict=True)))
    ann.sit(slug, 1).bet("banker", 5)
    ann.ready()
    road = ann.page.locator("card-felt").get_by_label("Big road: Banker 1, Player 0, ties 0")
    expect(road).to_be_in_viewport(ratio=1)
    visit("Bo").sit(slug, 5).bet("player", 25)
    expect(ann.page.locator('[data-piece^="side:5:"]')).to_have_text("Player")


def test_chat_is_a_bubble_at_the_speakers_seat_and_is_marked_until_read(server, visit):
    server.open_table("bubble", "tie-max")
    ann, bo = visit("Ann", "phone").sit("bubble", 1), visit("Bo").sit("bubble", 5)
    ann.page.clock.install()
    ann.page.clock.pause_at(ann.page.evaluate("Date.now()") / 1000 + 1)
    bo.page.locator("#say input").fill("<b>Good luck</b>")
    bo.press("Send")
    bubble = ann.page.locator('[data-speaker="5"]')
    expect(bubble).to_contain_text(": <b>Good luck</b>")
    said, plate = bubble.bounding_box(), ann.plate(5).bounding_box()
    assert said["x"] < plate["x"] + plate["width"] / 2 < said["x"] + said["width"]
    ann.page.clock.resume()
    expect(bo.page.locator("#unread")).to_be_hidden()
    ann.button("Chat: 1 unread").tap()
    expect(ann.page.locator("#chat")).to_be_in_viewport()
    expect(ann.page.locator("#unread")).to_be_hidden()


def test_five_chips_leave_the_roads_clear_in_a_narrow_window(server, visit):
    server.open_table("five-chips", "tie-max", {"max_bet": 100_000})
    ann = visit("Ann", viewport={"width": 390, "height": 844}).sit("five-chips", 1)
    expect(ann.page.locator(".chip")).to_have_count(5)
    buttons, roads = (ann.page.locator(part).bounding_box() for part in ("#betting", ".board"))
    assert buttons["y"] + buttons["height"] <= roads["y"]
