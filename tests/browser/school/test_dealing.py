"""A trainee deals by hand."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.trainee import Trainee

FOUR_CARDS = ("player", "banker") * 2


@pytest.fixture
def table(server, visit):
    """A trainee, and a player in a second browser who has made these bets in seat 3."""

    def open_table(slug, game, cards, screen="desktop", level="practice", **bets):
        server.open_table(slug, game, cards=cards, training=True)
        dee = Trainee(visit("Dee", screen)).start(slug, level)
        ann = visit("Ann").sit(slug, 3)
        for spot, chips in bets.items():
            ann.bet(spot, *chips)
        return dee, ann

    return open_table


@pytest.mark.quick
def test_tie_max_by_pointer_with_a_wrong_payout_stopped(table):
    dee, ann = table("deal-max", "tie-max", "KS 4H 2D QC 8S", banker=[25], banker_max=[5] * 3)
    expect(ann.page.locator("#ribbon")).to_have_text("Training table, dealt by Dee")
    dee.press("No more bets")
    dee.deal(*FOUR_CARDS)
    expect(ann.page.locator("[data-piece] .card")).to_have_count(4)
    expect(ann.page.locator('[data-piece^="total:"]')).to_have_count(0)
    dee.call("player", 2)
    dee.call("banker", 4)
    dee.deal("player", "banker")
    expect(dee.coach).to_contain_text("Player's third card is 8, so Banker stands")
    dee.call_winner("Banker wins", 4, 0)
    dee.pay("Banker", *["a red"] * 4, "a pink", "a white", "a quarter")
    dee.press("Max")
    dee.figure(4)
    dee.pay("Banker Max", "a green", "a red")
    expect(dee.coach).to_contain_text("Max 2–4 pays 3 to 1, so $15 wins $45")
    ann.has_bankroll("$5,008.75")
    dee.pay_typed("Banker Max", "g4r")
    dee.press("Clear")
    dee.has_made(13, stopped=2)
    ann.has_bankroll("$5,068.75")


def test_world_by_keyboard(table):
    dee, ann = table("deal-world", "baccarat-world", "KS 9H 2D KC", player=[5], world_banker=[5])
    keys = dee.page.keyboard
    expect(dee.page.locator("[data-target^=wager]")).to_have_count(2)
    keys.type("npbpbw2q9a92")
    dee.has_made(8)
    for key in "ArrowRight", "x":
        keys.press(key)
    dee.has_made(9)
    for key in "ArrowRight", "v", "c":
        keys.press(key)
    dee.has_made(11)
    ann.has_on("world_banker", "$5", 1)


def test_lucky_8_on_a_phone(table):
    dee, ann = table(
        "deal-8", "lucky-8", "8S 9H KD KC", screen="phone", player=[5], lucky_8_player=[5]
    )
    dee.press("No more bets")
    dee.deal(*FOUR_CARDS)
    dee.call("player", 8)
    dee.call("banker", 9)
    dee.press("Burn")
    expect(dee.page.locator("#steps")).to_be_hidden()
    dee.visitor.press("Cancel")
    dee.press("Banker wins")
    dee.page.locator("#enter").tap()
    dee.visitor.plate(3).tap()
    dee.take("Player")
    dee.pay("Lucky 8 Player", "a green", *["a red"] * 3)
    dee.press("Clear")
    dee.has_made(11)
    ann.has_bankroll("$5,035")
    assert not dee.visitor.scrolls_sideways()
    assert dee.visitor.serious_violations() == []


def test_blackjack_follows_the_players_signals(table):
    dee, ann = table("deal-21", "high-tie", "5S AD 5H 5C 9D 2S", main=[5, 5], high_tie=[5])
    dee.press("No more bets")
    dee.page.locator(".from-shoe").drag_to(dee.page.get_by_role("button", name="Deal to Seat 3"))
    dee.deal("dealer", 3, "dealer")
    dee.press("Insurance?")
    ann.decide("insure")
    expect(dee.wager("Insurance")).to_be_visible()
    dee.press("Peek")
    dee.take("Insurance")
    dee.pay_typed("High Tie", "3s")
    dee.call(3, 10)
    ann.decide("double")
    expect(dee.page.locator(".tag.marked")).to_contain_text("Double")
    dee.deal(3)
    dee.call(3, 19)
    dee.press("Turn over")
    dee.call("dealer", 16)
    dee.deal("dealer")
    dee.call("dealer", 18)
    dee.pay_typed("Main", "s")
    dee.press("Clear")
    dee.has_made(18)
    ann.has_bankroll("$5,030")
    assert dee.visitor.serious_violations() == []


def test_a_blackjack_dealer_says_soft_bust_and_blackjack(table):
    dee, ann = table("say-21", "blackjack", "AS 6D KH AC 9S KD", main=[5, 5])
    keys = dee.page.keyboard
    expect(dee.page.locator("[data-target^=wager]")).to_have_count(1)
    keys.type("n3d3deb")
    expect(dee.coach).to_contain_text("Call blackjack for seat 3")
    dee.page.get_by_role("button", name="Blackjack", exact=True).click()
    keys.type("ofs17")
    dee.has_made(8, stopped=1)
    dee.pay_typed("Main", "sr")
    ann.has_bankroll("$5,015")


def test_a_hint_is_for_the_trainee_alone_and_a_test_explains_nothing(table):
    dee, ann = table("hint", "tie-max", "KS 9H 2D KC", player=[5])
    dee.press("No more bets")
    dee.deal(*FOUR_CARDS)
    dee.has_made(5)
    expect(dee.page.locator(".due")).to_have_count(0)
    dee.visitor.press("Hint")
    expect(dee.coach).to_contain_text("Call 2 for Player")
    expect(ann.page.locator("body")).not_to_contain_text("Call 2")
    dee.call("player", 2)
    dee.page.get_by_label("Level").select_option("test")
    dee.call("banker", 8)
    expect(dee.coach).to_have_text("StoppedThat is not the right step. Your report will say why.")


def test_the_house_finishes_for_a_trainee_who_closes_the_page(table):
    dee, ann = table("walk-out", "tie-max", "KS 9H 2D KC", banker=[100])
    dee.press("No more bets")
    dee.has_made(1)
    dee.page.close()
    ann.has_bankroll("$5,095")


def test_one_click_gives_a_stranger_a_table_with_bots(visit):
    dee = Trainee(visit())
    dee.page.goto("/school/")
    assert dee.visitor.serious_violations() == []
    dee.visitor.press("Deal Lucky 8")
    expect(dee.coach).to_contain_text("Close the betting")
    expect(dee.page.locator(".plate", has_text="BOT")).to_have_count(4)


def test_a_guided_lesson_ends_in_its_report(visit):
    dee = Trainee(visit("Dee"))
    dee.page.goto("/school/high-tie/")
    assert dee.visitor.serious_violations() == []
    dee.visitor.press("1. First hands")
    expect(dee.page.locator("#ribbon")).to_contain_text("Stacked shoe, not random: hand 1 of 3")
    dee.press("Peek")
    expect(dee.coach).to_contain_text("Stopped")
    dee.press("Burn")
    dee.figure(1)
    for _ in range(3):
        while dee.follow_the_coach() != "Clear the cards":
            pass
    expect(dee.page.get_by_role("heading", level=1)).to_have_text("First hands (guided)")
    expect(dee.page.locator(".figures")).to_contain_text("3 of 3")
    expect(dee.page.locator(".mistake")).to_have_text(re.compile("Round 1 · Stopped: Peek"))
    assert dee.visitor.serious_violations() == []
    dee.page.get_by_role("link", name="Round 1").click()
    expect(dee.page.locator("#ribbon")).to_contain_text("Stacked shoe")
