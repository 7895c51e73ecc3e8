"""Two people at one baccarat table, each in a browser."""

import pytest
from playwright.sync_api import expect

BANKER_NINE = "KS 9H 2D KC "
PLAYER_NINE = "9H KS KC 2D "


def two_at(visit, slug):
    return visit("Ann").sit(slug, 1), visit("Bo").sit(slug, 7)


def deal(*visitors):
    for visitor in visitors:
        visitor.ready()


def test_a_world_wager_rides_over_both_tracking_spots_and_is_paid(server, visit):
    server.open_table("ride", "baccarat-world", cards=BANKER_NINE * 3)
    ann, bo = two_at(visit, "ride")
    ann.bet("world_banker", 5)
    bo.bet("player", 25)
    expect(ann.page.locator("[data-piece^=stake]")).to_have_text(["$5", "$25"])
    for stage in 1, 2:
        deal(ann, bo)
        ann.has_on("world_banker", "$5", stage)
        ann.has_on("world_banker", "empty", stage - 1)
        expect(bo.page.locator("[data-piece^=stake]")).to_have_text(["$5"])
    deal(ann, bo)
    ann.has_bankroll("$5,045")
    bo.has_bankroll("$4,975")
    bo.was_told("Banker three in a row pays 9 to 1: $45 to Ann")


def test_a_riding_wager_is_taken_back_from_its_tracking_spot(server, visit):
    server.open_table("take-back", "baccarat-world", cards=PLAYER_NINE)
    ann = visit("Ann").sit("take-back", 2)
    ann.bet("world_player", 25)
    ann.ready()
    ann.has_on("world_player", "$25", 1)
    ann.spot("world_player", 1).click()
    ann.press("Take back $25")
    ann.has_bankroll("$5,000")


@pytest.mark.quick
def test_tie_max_pays_by_the_winning_hands_highest_card(server, visit):
    server.open_table("max", "tie-max", cards="KS 4H 2D 4C")
    ann, bo = two_at(visit, "max")
    ann.bet("banker", 25)
    ann.bet("banker_max", 5, 5, 5)
    bo.bet("player", 5)
    bo.bet("low_tie_max", 1)
    deal(ann, bo)
    ann.has_bankroll("$5,068.75")
    bo.has_bankroll("$4,994")
    bo.was_told("Max is the highest card of the winning hand: 4")


def test_lucky_8_pays_a_hand_that_loses_with_8(server, visit):
    server.open_table("eight", "lucky-8", cards="8S 9H KD KC")
    ann, bo = two_at(visit, "eight")
    ann.bet("player", 5)
    ann.bet("lucky_8_player", 5)
    bo.bet("banker", 100)
    deal(ann, bo)
    ann.has_bankroll("$5,035")
    bo.has_bankroll("$5,095")
    expect(bo.page.get_by_role("img", name="Big road: Banker 1, Player 0, ties 0")).to_be_visible()


def test_cards_come_face_down_and_are_turned_a_hand_at_a_time(server, visit):
    server.open_table("paced", "lucky-8", cards="8S 9H KD KC", pace="fast")
    ann = visit("Ann", reduced_motion="reduce").sit("paced", 3)
    ann.page.evaluate("""() => {
        window.seen = new Set();
        const note = () => {
            const cards = [...document.querySelectorAll("[data-piece] .card")];
            seen.add(cards.map((card) => card.dataset.card ?? "-").join(" "));
        };
        const all = { subtree: true, childList: true };
        new MutationObserver(note).observe(document.querySelector("card-felt"), all);
    }""")
    ann.bet("player", 5)
    ann.ready()
    expect(ann.button("Repeat")).to_be_enabled()
    dealt = ["", "-", "- -", "- - -", "8S KD - -", "8S KD 9H KC"]
    assert ann.page.evaluate("[...seen]") == dealt


def test_the_felt_is_printed_from_the_tables_rules(server, visit):
    rules = {"world_version": 2, "world_banker_pays": 5.5, "tie_pays": 9, "max_bet": 20000}
    server.open_table("print", "baccarat-world", rules)
    ann = visit("Ann").sit("print", 1)
    expect(ann.spot("world_banker")).to_contain_text("6.5 for 1")
    expect(ann.spot("tie")).to_contain_text("PAYS 10 FOR 1")
    expect(ann.spot("player")).to_contain_text("1 to 1")
    expect(ann.page.locator("card-felt")).not_to_contain_text("2 for 1", ignore_case=True)
    expect(ann.page.locator(".cloth")).to_contain_text("On a tie, World wagers stay where they are")
    expect(ann.page.locator(".sign")).to_contain_text("Main $5–$200")
    ann.press("Rules")
    expect(ann.page.get_by_role("dialog")).to_contain_text("A tie leaves it where it is.")


def test_a_side_that_is_not_offered_has_no_circle(server, visit):
    server.open_table("one-side", "lucky-8", {"lucky_8_sides": "banker"})
    ann = visit("Ann").sit("one-side", 1)
    expect(ann.spot("lucky_8_banker")).to_be_visible()
    expect(ann.spot("lucky_8_player")).to_have_count(0)
