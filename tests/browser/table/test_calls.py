"""The dealer's calls: whom they name, and how they are spoken."""

import pytest
from playwright.sync_api import expect

from tests.browser.trainee import Trainee

PLAYER_NINE = "9S KH KD 7C "
#: A voice that never finishes a sentence unless it is cut short, and that logs what it is told.
VOICE = """
window.heard = [];
const voice = {
    speaking: false,
    getVoices: () => [{}],
    speak({ text }) { if (text) voice.speaking = heard.push(voice.speaking ? "QUEUED" : text); },
    cancel() { voice.speaking = false; },
};
Object.defineProperty(window, "speechSynthesis", { value: voice });
"""
#: Its call, its row and its reason all read like calls that name a seat.
LOOKALIKE = """
format = 1
id = "lookalike"
title = "Lookalike"
game = "baccarat"
call = { say = "Seat 1 has", value = "winner.highest" }
[[wagers]]
spot = "lookalike"
label = "Go to seat 1"
reason = "Seat 1 has 9."
rows = [{ name = "Seat 1 has 9", pays = "8.5 to 1", when = "player.wins" }]
"""


def play(*bets):
    """Have each (visitor, spot) bet $5, and then deal."""
    for visitor, spot in bets:
        visitor.bet(spot, 5)
    for visitor in dict(bets):
        visitor.ready()


def listener(visit, slug):
    """Ann in seat 1, with spoken calls switched on."""
    ann = visit("Ann")
    ann.context.add_init_script(VOICE)
    ann.sit(slug, 1).press("Table")
    expect(ann.page.get_by_label("Spoken calls")).not_to_be_checked()
    assert ann.page.evaluate("heard") == []
    ann.page.get_by_label("Spoken calls").check()
    ann.press("Close")
    return ann


def test_blackjack_calls_say_you_or_a_name_live_and_in_a_replay(server, visit):
    server.open_table("named", "high-tie", cards="TS AH 9D 6H 8C 8D KC")
    ann, bo = visit("Ann").sit("named", 1), visit("Bo").sit("named", 2)
    watcher = visit().watch("named")
    play((ann, "main"), (bo, "main"))
    expect(ann.button("Hit")).to_be_visible()
    expect(bo.page.locator("#call")).to_have_text("Ann has 16")
    ann.decide("hit")
    bo.decide("stand")
    for words in "You have 16.", "You bust with 26.", "Bo has soft 19.", "$5 to Bo.":
        ann.was_told(words)
    for words in "Ann busts with 26.", "You have soft 19.", "$5 to you.":
        bo.was_told(words)
    watcher.was_told("Bo’s Main wager wins $5.")
    for words in "Ann: 10 of spades", "Ann: Hit", "$5 to Bo":
        expect(watcher.page.locator("#announcer")).to_contain_text(words)
    for visitor in ann, bo, watcher:
        assert "seat " not in visitor.page.locator("#announcer").text_content().lower()
    bo.page.goto("/tables/named/rounds/1/")
    bo.page.locator("#position").press("End")
    bo.was_told("Ann busts with 26.")
    expect(bo.page.locator("#call")).to_have_text("Main: $5 to you")


@pytest.mark.parametrize(
    ("slug", "name", "shown"),
    [
        ("seat", "seat 1", "seat 1"),
        ("signs", "$& <b>", "$& <b>"),
        ("rtl", "דנה 2", "\u2068דנה 2\u2069"),
    ],
)
def test_a_name_is_only_text(server, visit, slug, name, shown):
    server.open_table(slug, "baccarat-world", cards=PLAYER_NINE)
    ann, other = visit("Ann").sit(slug, 1), visit(name).sit(slug, 2)
    play((ann, "world_player"), (other, "player"), (other, "world_player"))
    ann.was_told("World Player rides on for you.")
    told = ann.page.locator("#whys").text_content()
    assert f"Player: $5 to {shown}." in told
    assert f"World Player rides on for {shown}." in told


def test_a_sheets_own_words_are_kept(server, visit):
    server.open_table("lookalike", "baccarat", {"bonuses": [{"sheet": LOOKALIKE}]}, PLAYER_NINE)
    ann = visit("Ann").sit("lookalike", 1)
    play((ann, "player"), (ann, "lookalike"))
    ann.was_told("Seat 1 has 9 pays 8.5 to 1: $42.50 to you. Seat 1 has 9.")
    ann.was_told("Your Go to seat 1 wager wins $42.50.")
    assert "You have" not in ann.page.locator("#whys").text_content()


def test_a_player_who_leaves_as_they_are_paid_is_still_named(server, visit):
    server.open_table("parting", "high-tie", cards="TS 9D QH 8D")
    bo, watcher = visit("Bo").sit("parting", 2), visit().watch("parting")
    play((bo, "main"))
    expect(bo.button("Stand")).to_be_visible()
    bo.press("Table")
    bo.press("Leave my seat")
    watcher.was_told("$5 to Bo.")


def test_the_dealers_page_keeps_seat_numbers(server, visit):
    server.open_table("numbers", "high-tie", cards="TS 9D 6H 8D", training=True)
    dee = Trainee(visit("Dee")).start("numbers")
    ann = visit("Ann").sit("numbers", 3)
    play((ann, "main"))
    dee.press("No more bets")
    dee.deal(3, "dealer", 3, "dealer")
    dee.call(3, 16)
    expect(dee.page.locator("#call")).to_have_text("Seat 3 has 16")
    ann.was_told("You have 16.")


def test_calls_are_spoken_and_none_waits_for_another(server, visit):
    rules = {"bonuses": [{"sheet": LOOKALIKE}]}
    server.open_table("spoken", "baccarat", rules, PLAYER_NINE, pace="normal")
    ann, bo = listener(visit, "spoken"), visit("Bo").sit("spoken", 2)
    play((ann, "player"), (ann, "lookalike"), (bo, "player"))
    ann.page.wait_for_function("() => heard.includes('Place your bets')")
    assert ann.page.evaluate("heard") == [
        "Spoken calls are on",
        "No more bets",
        "Player has a natural 9",
        "Banker has 7",
        "Player wins, 9 over 7",
        "Player, 5 dollars to you",
        "Seat 1 has 9",
        "Seat 1 has 9 pays 8 and a half to 1, 42 dollars 50 to you",
        "Place your bets",
    ]


def test_a_hidden_tab_is_silent(server, visit):
    server.open_table("hushed", "tie-max", cards=PLAYER_NINE)
    ann = listener(visit, "hushed")
    ann.page.evaluate("""() => {
        Object.defineProperty(document, "hidden", { value: true });
        document.dispatchEvent(new Event("visibilitychange"));
    }""")
    play((ann, "player"))
    ann.was_told("$5 to you")
    assert ann.page.evaluate("[heard, speechSynthesis.speaking]") == [
        ["Spoken calls are on"],
        False,
    ]


@pytest.mark.parametrize(
    "lack", ["delete window.speechSynthesis", "speechSynthesis.getVoices = () => []"]
)
def test_a_browser_that_cannot_speak_has_no_switch(visit, lack):
    watcher = visit()
    watcher.context.add_init_script(lack)
    watcher.watch("tie-max").press("Table")
    expect(watcher.page.get_by_label("Sound")).to_be_visible()
    expect(watcher.page.get_by_label("Spoken calls")).to_be_hidden()
