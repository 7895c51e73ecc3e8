"""A whole shift by touch on a tablet, and how few gestures a round takes."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.school.touching import TABLET, Toucher

MOST_GESTURES = 25


def follow(dee, look=lambda step: None):
    """Do all that the coach says until the report comes. Returns each step's name."""
    heard, done = [], []

    def note(frame):
        message = json.loads(frame)
        if message["type"] == "coaching" and message["advice"]:
            heard.append(message["advice"]["next"])

    dee.page.on("websocket", lambda socket: socket.on("framereceived", note))
    dee.page.reload()
    while "/reports/" not in dee.page.url:
        if len(heard) > len(done):
            done += [None] * (len(heard) - len(done) - 1) + [step := heard[-1]]
            look(step)
            dee.do(step)
        dee.page.wait_for_timeout(5)  # This only lets frames in. The loop waits for one.
        assert not dee.page.locator("#coach.stopped").count(), (done[-1], dee.coach.inner_text())
    return [step["step"] for step in done if step]


@pytest.mark.parametrize(
    ("game", "lesson", "among"),
    [
        ("baccarat-world", "Cash and chips", "spread_cash cut_chips push_chips prove_chips"),
        ("high-tie", "Fills and credits", "refuse_slip sign_slip rack_chips"),
        ("baccarat", "Tips, commission", "tap_tip pass_on"),
        ("lucky-8", "Problem gambling", "tell_supervisor"),
    ],
)
def test_a_lesson_from_its_open_to_its_close(visit, game, lesson, among):
    dee = Toucher(visit("Dee", reduced_motion="reduce", **TABLET))
    dee.page.goto(f"/school/{game}/")
    dee.visitor.press(lesson)
    expect(dee.page.locator("#ribbon")).to_contain_text("Staged shift, fair shoe")
    assert dee.visitor.serious_violations() == []
    done = follow(dee)
    assert (done.count("count_tray"), set(among.split()) - set(done)) == (2, set())
    expect(dee.page.get_by_label("The shift")).to_contain_text("Opener$20,430")


def four_seats(server, visit, slug, game, cards, *bets):
    server.open_table(slug, game, cards=cards, training=True)
    dee = Toucher(visit("Dee", reduced_motion="reduce", **TABLET)).start(slug)
    players = [visit(f"Player {seat}").sit(slug, seat) for seat, _ in bets]
    for player, (_, wagers) in zip(players, bets, strict=True):
        for spot, chips in wagers.items():
            player.bet(spot, *chips)
    expect(dee.page.locator(".target.wager")).to_have_count(sum(len(wagers) for _, wagers in bets))
    return dee, players


def test_a_round_of_baccarat_at_four_seats_takes_few_gestures(server, visit):
    dee, players = four_seats(
        server, visit, "quick", "lucky-8", "KH 7S 2H QC 6D",
        (1, {"player": [25, 5, 5], "lucky_8_player": [5]}),
        (2, {"player": [5, 5, 1]}),
        (3, {"banker": [25]}),
        (5, {"banker": [5, 5], "tie": [5]}),
    )  # fmt: skip
    expect(dee.page.locator('[data-piece^="stake:"]')).to_have_count(0)
    expect(dee.wager("Seat 1: Player")).to_have_accessible_name("Seat 1: Player, 1 green, 2 red")
    dee.tap("No more bets", *(dee.target(f"deal:{side}") for side in ["player", "banker"] * 2))
    dee.tap(dee.target("total:player"), "2", dee.target("total:banker"), "7")
    dee.tap(dee.target("deal:player"), "Player wins", "8", "7")
    dee.has_made(9)
    dee.sweep(*map(dee.wager, ["Seat 5: Tie", "Seat 5: Banker", "Seat 3: Banker"]))
    dee.has_made(12)
    dee.tap("Size in", dee.wager("Seat 2: Player"), dee.wager("Seat 1: Player"), "Size in")
    dee.tap(dee.wager("Seat 1: Lucky 8 Player"), *["Add a red"] * 3, "Pay", "Clear")
    dee.has_made(16)
    players[0].has_bankroll("$5,050")
    assert dee.gestures <= MOST_GESTURES


def test_a_round_of_blackjack_at_four_seats_takes_few_gestures(server, visit):
    cards = "TS 9H TD 9C 8D QS 7H 9D 7C TH"
    bets = [(seat, {"main": [25, 5]}) for seat in (1, 2, 3, 4)]
    dee, players = four_seats(server, visit, "quick-21", "blackjack", cards, *bets)
    dee.tap("No more bets")
    for dealt in 6, 11:
        dee.sweep(*(dee.target(f"deal:{seat}") for seat in (1, 2, 3, 4)))
        dee.has_made(dealt - 1)
        dee.tap(dee.target("deal:dealer"))
        dee.has_made(dealt)
    for seat, (player, total) in enumerate(zip(players, (20, 16, 19, 16), strict=True), start=1):
        dee.tap(dee.target(f"total:{seat}"), str(total))
        player.decide("stand")
        expect(dee.coach).to_contain_text("Your deal")
    dee.tap("Turn over", dee.target("total:dealer"), "18", "Take", dee.wager("Seat 4: Main"))
    dee.tap("Size in", dee.wager("Seat 3: Main"), "Take", dee.wager("Seat 2: Main"))
    dee.has_made(20)
    dee.tap("Size in", dee.wager("Seat 1: Main"), "Clear")
    dee.has_made(22)
    assert dee.gestures <= MOST_GESTURES


def test_a_sweep_stops_at_a_winner_and_a_finger_slides_from_total_to_its_figure(server, visit):
    bets = [(seat, {"banker" if seat == 2 else "player": [5]}) for seat in (1, 2, 3)]
    dee, _ = four_seats(server, visit, "slips", "baccarat", "KS 9H 2D KC", *bets)
    dee.tap("No more bets")
    dee.sweep(*(dee.target(f"deal:{side}") for side in ["player", "banker"] * 2))
    dee.tap(dee.target("total:player"))
    nine = dee.page.locator("#numbers").get_by_role("button", name="9").bounding_box()
    dee.tap("2")
    dee.has_made(6)
    dee.sweep(dee.target("total:banker"), type("Key", (), {"bounding_box": lambda: nine}))
    dee.tap("Banker wins", "Call")
    dee.has_made(8)
    dee.sweep(*map(dee.wager, ["Seat 3: Player", "Seat 2: Banker", "Seat 1: Player"]))
    expect(dee.coach).to_contain_text("Stopped")
    dee.tap("Take", dee.wager("Seat 1: Player"))
    dee.has_made(10, stopped=1)


def test_a_trainee_chooses_six_bots(server, visit):
    server.open_table("crowd", "tie-max", training=True)
    dee = Toucher(visit("Dee")).start("crowd")
    dee.visitor.press("Table")
    dee.page.get_by_label("Bots at the table").select_option("6")
    expect(dee.page.locator(".plate", has_text="bot")).to_have_count(6)


def test_a_player_buys_in_tips_and_bets_for_the_dealer_while_the_floor_watches(server, visit):
    rules = {"tray": True, "dealer_bets": True, "commission_collected": "marked"}
    server.open_table("real-tray", "baccarat-world", rules, "KS 9H 2D KC")
    ann, olive = visit("Ann").sit("real-tray", 3), visit()
    with olive.page.expect_response("**/pit/watching/"):
        olive.become_operator(server)
    tray = ann.page.locator('[data-piece="tray"] > g')
    full = tray.get_attribute("data-tray")
    ann.press("Dealer")
    ann.page.get_by_label("Cash").fill("600")
    ann.press("Buy in")
    expect(olive.page.locator(".floor-call")).to_contain_text("“Changing 600”")
    olive.press("Approve")
    ann.was_told("$600 in chips")
    expect(tray).not_to_have_attribute("data-tray", full)
    olive.page.get_by_label("Answer the dealers’ calls").uncheck()

    ann.bet("banker", 25, 5, 5)
    ann.press("Dealer")
    for button in "+$5", "Tip $1":
        ann.press(button)
    expect(ann.page.locator('[data-piece^="stake:"]')).to_have_text("$35+$5")
    ann.ready()
    ann.has_bankroll("$5,027.25")
    expect(ann.page.locator('[data-piece="owed:3"]')).to_have_text("$1.75")
    expect(ann.page.locator(".herald")).to_have_text("You win $28.25")
    ann.press("Dealer")
    ann.press("Pay $1.75 commission")
    expect(ann.page.locator('[data-piece="owed:3"]')).to_have_count(0)

    olive.page.goto("/pit/tables/real-tray/")
    olive.page.get_by_text("Fill, credit or close").click()
    olive.press("Close the shift")
    expect(olive.page.locator("#tray")).to_contain_text("Shift 2")
    olive.page.goto("/pit/reports/?table=real-tray")
    expect(olive.page.locator("#shifts tbody")).to_contain_text("$600-$38-6.3%$10.75")

    ann.page.goto("/tables/real-tray/rounds/1/")
    ann.press("Pause")
    ann.page.get_by_label("Step of the round").fill("0")
    while "Changing 600" not in ann.page.locator("body").inner_text():
        ann.press("Step")
    expect(tray).to_have_attribute("data-tray", full)
    while "$600 in chips" not in ann.page.locator("body").inner_text():
        ann.press("Step")
    expect(tray).not_to_have_attribute("data-tray", full)
