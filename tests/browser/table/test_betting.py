"""Putting chips down and changing one's mind."""

from playwright.sync_api import expect

BANKER_NINE = "KS 9H 2D KC "


def test_a_first_chip_under_the_minimum_is_raised_to_it(server, visit):
    server.open_table("minimum", "tie-max")
    ann = visit("Ann").sit("minimum", 1)
    ann.bet("player", 1)
    ann.has_on("player", "$5")
    ann.bet("player", 1)
    ann.has_on("player", "$6")


def test_quick_clicks_all_count(server, visit):
    server.open_table("quick", "tie-max")
    ann = visit("Ann").sit("quick", 1)
    ann.spot("tie").evaluate("""(spot) => {
        for (let n = 0; n < 7; n++) spot.dispatchEvent(new MouseEvent("click", { bubbles: true }));
    }""")
    ann.has_on("tie", "$35")


def test_undo_clear_double_and_repeat(server, visit):
    server.open_table("second-thoughts", "tie-max", cards=BANKER_NINE)
    ann = visit("Ann").sit("second-thoughts", 1)
    ann.bet("player", 5, 25)
    ann.bet("player_max", 5)
    for button, player, bonus in [
        ("Double", "$60", "$10"),
        ("Clear", "empty", "empty"),
        ("Undo", "$60", "$10"),
        ("Undo", "$30", "$5"),
    ]:
        ann.press(button)
        ann.has_on("player", player)
        ann.has_on("player_max", bonus)
    ann.ready()
    ann.has_on("player", "empty")
    ann.bet("tie", 5)
    ann.press("Repeat")
    ann.has_on("player", "$30")
    ann.has_on("player_max", "$5")
    ann.has_on("tie", "empty")
    ann.has_bankroll("$4,930")


def test_a_refusal_is_explained_at_its_spot(server, visit):
    server.open_table("refusal", "lucky-8")
    ann = visit("Ann").sit("refusal", 5)
    ann.spot("lucky_8_player").click()
    bubble = ann.page.locator(".bubble.refusal")
    expect(bubble).to_have_text("Lucky 8 Player is a bonus: make a main wager first.")
    spot, note = ann.spot("lucky_8_player").bounding_box(), bubble.bounding_box()
    assert note["x"] < spot["x"] + spot["width"] / 2 < note["x"] + note["width"]
    assert 0 <= spot["y"] - note["y"] - note["height"] < 20
    expect(ann.button("Undo")).to_be_disabled()


def test_a_spots_help_gives_its_limits_odds_and_edge(server, visit):
    server.open_table("help", "lucky-8")
    ann = visit("Ann").sit("help", 5)
    expect(ann.page.locator("[data-edge=banker]")).to_have_text("House edge 1.06%.")
    ann.spot("banker").hover()
    for words in "Banker · $5–$400", "1 to 1", "House edge 1.06%":
        expect(ann.page.locator(".bubble.help")).to_contain_text(words)


def test_chips_out_of_reach_are_disabled_and_the_broke_get_more(server, visit):
    server.open_table("broke", "tie-max", {"max_bet": 500000}, BANKER_NINE)
    ann = visit("Ann").sit("broke", 1)
    ann.bet("player", *[500] * 9, 100)
    expect(ann.page.get_by_role("radio", name="$500")).to_be_disabled()
    ann.bet("player", *[100] * 4)
    expect(ann.button("Get more chips")).to_be_hidden()
    ann.ready()
    ann.press("Get more chips")
    ann.has_bankroll("$5,000")
