"""Reloads, second tabs and a server that goes away."""

from playwright.sync_api import expect


def test_a_stranger_chooses_a_seat_then_gives_a_name(server, visit):
    server.open_table("way-in", "tie-max")
    ann = visit().watch("way-in")
    ann.plate(6).click()
    ann.page.get_by_label("Your name at the table").fill("Ann")
    ann.press("Get chips")
    expect(ann.plate(6)).to_have_attribute("aria-label", "Seat 6: Ann (you)")
    ann.has_bankroll("$5,000")


def test_a_reload_and_a_second_tab_show_the_same_seat_wagers_and_cards(server, visit):
    server.open_table("reload", "high-tie", cards="KS 9D 6H 9C")
    ann = visit("Ann").sit("reload", 4)
    ann.bet("main", 25)
    ann.ready()
    expect(ann.button("Hit")).to_be_visible()
    for page in ann.page, ann.context.new_page():
        ann.page = page
        ann.watch("reload").has_on("main", "$25")
        expect(page.locator("[data-card=KS], [data-card='6H'], [data-card='9D']")).to_have_count(3)
        expect(ann.button("Hit")).to_be_visible()


def test_a_bet_made_while_the_server_is_away_is_placed_once_it_is_back(server, visit):
    server.open_table("away", "tie-max")
    ann = visit("Ann").sit("away", 2)
    ann.bet("banker", 25)
    server.kill()
    try:
        expect(ann.page.locator("#banner")).to_contain_text("Reconnecting")
        ann.spot("banker").click()
    finally:
        server.start()
    ann.has_on("banker", "$50")
    ann.has_bankroll("$4,950")
    expect(ann.page.locator("#banner")).to_be_hidden()


def test_of_two_who_reach_for_one_seat_the_second_is_told_why(server, visit):
    server.open_table("one-seat", "tie-max")
    bo = visit("Bo")
    visit("Ann").sit("one-seat", 3)
    bo.page.goto("/tables/one-seat/?seat=3")
    expect(bo.page.locator("#banner")).to_have_text("Seat 3 is taken by Ann.")
