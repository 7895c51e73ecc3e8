"""What a player who makes no wager is told."""

from playwright.sync_api import expect


def test_an_idle_player_is_told_of_sitting_out_the_warning_and_the_lost_seat(server, visit):
    server.open_table("idle", "tie-max")
    ann, idle = visit("Ann").sit("idle", 1), visit("Ann").sit("idle", 2)
    expect(ann.plate(2)).to_have_attribute("aria-label", "Seat 2: Ann (2)")
    notices = {3: "You are sitting out", 10: "Bet now to keep your seat", 12: "You lost your seat"}
    for number in range(1, 13):
        ann.bet("player", 5)
        ann.ready()
        if number <= 3:
            idle.ready()
        expect(ann.page.locator("#whys li", has_text="Your Player wager")).to_have_count(number)
        if number in notices:
            expect(idle.page.locator("#call")).to_have_text(notices[number])
            expect(idle.page.locator("#announcer")).to_contain_text(notices[number])
    expect(idle.page.locator("#why")).to_contain_text("too long with no wager")
    idle.press("Take a seat")
    expect(idle.page.locator("#call")).to_contain_text("Place your bets")
