"""Phones, keyboards, screen readers and reduced motion."""

import pytest
from playwright.sync_api import expect

GAMES = ("baccarat-world", "tie-max", "lucky-8", "high-tie")


@pytest.mark.parametrize("screen", ["phone", "sideways"])
def test_a_round_on_a_phone(server, visit, screen):
    server.open_table(screen, "lucky-8", cards="8S 7H KD KC", bots=4)
    ann = visit("Ann", screen).watch(screen)
    for control in ann.plate(3), ann.spot("player"), ann.spot("lucky_8_player"), ann.button("Deal"):
        control.tap()
    ann.has_bankroll("$5,020")


def test_holding_a_spot_gives_its_help_and_takes_its_wager_back_but_bets_nothing(server, visit):
    server.open_table("held", "baccarat-world")
    ann = visit("Ann", "phone").sit("held", 1)
    expect(ann.page.locator("[data-edge=banker]")).to_have_text("House edge 1.06%.")
    ann.bet("banker", 25)
    box = ann.spot("banker").bounding_box()
    screen = ann.context.new_cdp_session(ann.page)
    finger = {"x": box["x"] + 20, "y": box["y"] + 20}
    screen.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [finger]})
    expect(ann.page.locator(".bubble.held")).to_contain_text("House edge 1.06%")
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    ann.button("Take back $25").tap()
    ann.has_bankroll("$5,000")
    ann.press("Undo")
    ann.has_on("banker", "$25")


@pytest.mark.parametrize("screen", ["phone", "sideways", "tablet"])
def test_ones_own_spots_are_large_and_all_in_sight(server, visit, screen):
    server.open_tables([{"slug": f"{game}-{screen}", "game": game} for game in GAMES])
    ann = visit("Ann", screen)
    size = ann.page.viewport_size
    for game in GAMES:
        ann.sit(f"{game}-{screen}", 1)
        targets = ann.page.locator(".spot.own .shape, .plate .shape, .chip, #betting button")
        boxes = [target.bounding_box() for target in targets.filter(visible=True).all()]
        assert len(boxes) >= 17
        for box in boxes:
            assert min(box["width"], box["height"]) >= 44, (game, box)
            assert 0 <= box["x"] <= size["width"] - box["width"], (game, box)
            assert 0 <= box["y"] <= size["height"] - box["height"], (game, box)
        assert not ann.scrolls_sideways()


def test_a_round_of_blackjack_by_its_keys_is_read_aloud(server, visit):
    server.open_table("keys", "high-tie", cards="5S 9D 5H 9C KD")
    ann = visit("Ann").watch("keys")
    ann.page.keyboard.press("j")
    expect(ann.spot("main").locator(".keycap")).to_have_text("M")
    ann.page.keyboard.type("3m2t")
    ann.has_on("high_tie", "$5")
    ann.page.keyboard.press("g")
    expect(ann.button("Hit").locator("kbd")).to_be_visible()
    ann.page.keyboard.press("h")
    expect(ann.page.locator("#call")).to_contain_text("20 against 9")
    ann.page.keyboard.press("s")
    ann.has_bankroll("$5,040")
    for words in "You: king of diamonds", "Dealer has 18", "Your Main wager wins $25":
        expect(ann.page.get_by_role("log")).to_contain_text(words)


def test_a_round_of_baccarat_by_tab_and_enter_alone(server, visit):
    server.open_table("tabs", "baccarat-world", cards="KS 9H 2D KC")
    ann = visit("Ann").watch("tabs")

    def enter(control):
        expect(control).to_be_enabled()
        for _ in range(40):
            if control.evaluate("(control) => control === document.activeElement"):
                return ann.page.keyboard.press("Enter")
            ann.page.keyboard.press("Tab")
        pytest.fail(f"Tab never reaches {control}")

    for control in ann.plate(2), ann.spot("world_banker"), ann.button("Deal"):
        enter(control)
    ann.has_on("world_banker", "$5", 1)
    enter(ann.spot("world_banker", 1))
    enter(ann.button("Take back"))
    ann.has_bankroll("$5,000")


@pytest.mark.parametrize(("motion", "moves"), [("reduce", False), ("no-preference", True)])
def test_chips_move_only_if_motion_is_welcome(server, visit, motion, moves):
    server.open_table(motion, "tie-max")
    ann = visit("Ann", reduced_motion=motion).sit(motion, 1)
    ann.page.evaluate("""() => {
        const animate = Element.prototype.animate;
        window.moved = false;
        Element.prototype.animate = function (...how) {
            moved = true;
            return animate.apply(this, how);
        };
    }""")
    ann.bet("player", 5)
    assert ann.page.evaluate("moved") is moves


def test_sound_plays_until_it_is_muted(server, visit):
    server.open_table("sound", "tie-max")
    ann = visit("Ann").sit("sound", 1)
    ann.page.evaluate("""() => {
        const connect = GainNode.prototype.connect;
        window.sounds = 0;
        GainNode.prototype.connect = function (to) {
            sounds++;
            return connect.call(this, to);
        };
    }""")
    ann.bet("player", 5)
    heard = ann.page.evaluate("sounds")
    ann.press("Table")
    ann.page.get_by_label("Sound").uncheck()
    ann.press("Close")
    ann.bet("player", 5)
    assert ann.page.evaluate("sounds") == heard > 0


@pytest.mark.parametrize("screen", ["desktop", "phone"])
def test_axe_finds_nothing_serious_and_no_page_scrolls_sideways(server, visit, screen):
    slug = f"axe-{screen}"
    server.open_table(slug, "baccarat-world", cards="KS 9H 2D KC")
    server.open_table(f"{slug}-21", "high-tie", cards="5S 9D 5H 9C")
    stranger, ann = visit(screen=screen), visit("Ann", screen)

    def check(visitor):
        assert visitor.serious_violations() == [], visitor.page.url
        assert not visitor.scrolls_sideways(), visitor.page.url

    for path in "/", "/join/", "/sign-in/", "/nowhere/", f"/tables/{slug}/shoes/":
        stranger.page.goto(path)
        check(stranger)
    check(stranger.watch(slug))
    ann.sit(slug, 1).bet("banker", 5)
    ann.ready()
    ann.has_bankroll("$5,004.75")
    check(ann)
    for dialog in "Rules", "Table":
        ann.press(dialog)
        check(ann)
        ann.press("Close")
    for path in "/", "/me/", "/sign-up/", f"/tables/{slug}/rounds/1/":
        ann.page.goto(path)
        check(ann)
    ann.sit(f"{slug}-21", 1).bet("main", 5)
    ann.ready()
    expect(ann.button("Hit")).to_be_visible()
    check(ann)
