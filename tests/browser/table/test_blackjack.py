"""Blackjack in the browser."""

import pytest
from playwright.sync_api import expect

#: Two more eights to split, then four cards for each of the four hands.
FOUR_HANDS = "8C 8D " + "2S 2H 2D 3C " * 4


@pytest.mark.quick
def test_two_players_insure_split_and_double(server, visit):
    deal = "8S 6H AD 8H 5C 6D"
    server.open_table("twenty-one", "high-tie", cards=f"{deal} KS QH 9C TC")
    ann, bo = visit("Ann").sit("twenty-one", 1), visit("Bo").sit("twenty-one", 6)
    ann.bet("main", 5, 5)
    ann.bet("high_tie", 5)
    bo.bet("main", 25)
    ann.ready()
    bo.ready()
    expect(ann.button("Insure")).to_contain_text("$5")
    expect(ann.page.locator('[data-piece^="card:dealer"] [data-card]')).to_have_count(1)
    ann.decide("insure")
    bo.decide("decline")
    ann.decide("split")
    expect(ann.page.locator("#call")).to_have_text("Hand 1 of 2: 18 against an ace")
    expect(bo.page.locator(".tag.marked")).to_have_text(["▶Hand 1", "18"])
    expect(bo.page.get_by_role("timer")).to_be_visible()
    ann.decide("stand", "stand")
    bo.decide("double")
    # The dealer hits soft 17 and ends on 17. Ann loses the insurance, and her pair pays 3 to 1.
    ann.has_bankroll("$5,030")
    bo.has_bankroll("$5,050")


def test_a_double_click_takes_one_card(server, visit):
    server.open_table("double-click", "high-tie", cards="2S 9D 3H 9C 2D 4C 5C")
    ann = visit("Ann").sit("double-click", 3)
    ann.bet("main", 5)
    ann.ready()
    ann.button("Hit").dblclick(delay=120)
    expect(ann.page.locator("#call")).to_have_text("Your turn: 7 against 9")
    ann.decide("stand")
    ann.was_told("The hand has 7 and the dealer has 18")


def test_hints_are_off_until_asked_for(server, visit):
    server.open_table("hints", "high-tie", cards="6S 6D 5H TC")
    ann = visit("Ann").sit("hints", 3)
    ann.bet("main", 5)
    ann.ready()
    expect(ann.button("Stand")).to_be_visible()
    expect(ann.page.locator(".hint")).to_be_hidden()
    ann.press("Table")
    ann.page.get_by_label("Basic-strategy hints").check()
    ann.press("Close")
    expect(ann.page.locator("[data-action=double] .hint")).to_be_visible()


def test_four_hands_of_five_cards_stay_readable_and_cover_nobody(server, visit):
    server.open_table("crowded", "high-tie", cards=f"8H 9S 7D 8H 9C TD {FOUR_HANDS}")
    ann = visit("Ann", reduced_motion="reduce").sit("crowded", 1)
    bo = visit("Bo").sit("crowded", 2)
    for visitor in ann, bo:
        visitor.bet("main", 5)
    for visitor in ann, bo:
        visitor.ready()
    ann.decide(*["split"] * 3, *["hit", "hit", "hit", "stand"] * 4)
    expect(bo.button("Stand")).to_be_visible()
    expect(ann.page.locator('[data-piece^="card:1:"]')).to_have_count(20)
    covered = ann.page.evaluate("""() => {
        document.querySelector(".moving").style.pointerEvents = "auto";
        const hidden = (piece) => {
            const box = piece.querySelector("text").getBoundingClientRect();
            const top = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
            return top.closest("[data-piece]") !== piece || Math.max(box.width, box.height) < 12;
        };
        const cards = document.querySelectorAll('[data-piece^="card:1"], [data-piece^="card:2"]');
        return [...cards].filter(hidden).map((piece) => piece.dataset.piece);
    }""")
    assert covered == []


def test_the_reconstructed_paytable_says_so_wherever_it_is_shown(server, visit):
    server.open_table("single", "high-tie", {"decks": 1, "paytable": "v1-additional"})
    ann = visit("Ann").sit("single", 3)
    ann.spot("high_tie").hover()
    for place in ".cloth", ".board", ".bubble", "#rules":
        expect(ann.page.locator(place)).to_contain_text("reconstructed", ignore_case=True)
