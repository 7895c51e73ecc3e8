"""Chips are drawn in their true denominations, beside what belongs with them."""

from playwright.sync_api import expect

from tests.browser.table.crowded import Staged, crowded_frames


def chips(visitor, piece):
    return visitor.page.locator(f'[data-piece^="{piece}:"] .stack')


def beside(left, right):
    """Whether two things lie side by side, neither over the other."""
    # Playwright's own box is swollen by the corners that a stroke could have.
    one, other = (part.evaluate("(part) => part.getBoundingClientRect()") for part in (left, right))
    level = one["y"] < other["y"] + other["height"] and other["y"] < one["y"] + one["height"]
    return level and one["x"] + one["width"] <= other["x"] + 1


def test_an_amount_is_made_of_the_chips_that_a_dealer_would_use(visit):
    page = visit("Ann").page
    made = page.evaluate("""async () => {
        const { chipsFor } = await import("/static/felt/pieces/chips.js");
        const sum = (chips) => chips.reduce((total, chip) => total + chip, 0);
        const wrong = [];
        for (let cents = 1; cents < 2e6; cents += 37)
            if (sum(chipsFor(cents)) !== cents) wrong.push(cents);
        return [wrong, ...[13500, 1200, 3750, 475, 150000].map(chipsFor)];
    }""")
    assert made == [
        [],
        [10000, 2500, 500, 500],
        [500, 500, 100, 100],
        [2500, 500, 500, 250],
        [250, 100, 100, 25],
        [100000, 50000],
    ]


def test_a_stacks_face_is_its_top_chips_and_its_total_is_a_tag(server, visit):
    server.open_table("faces", "tie-max")
    ann = visit("Ann", "phone", reduced_motion="reduce").sit("faces", 3)
    ann.bet("player", 100, 25, 5, 5)
    expect(chips(ann, "wager")).to_have_attribute("data-chips", "10000 2500 500 500")
    expect(chips(ann, "wager")).to_have_text("5")
    expect(ann.page.locator('[data-piece^="stake:"]')).to_have_text("$135")


def test_winnings_stand_beside_the_stake_and_a_double_beside_its_wager(server, visit):
    server.open_table("beside", "high-tie", cards="6S 6D 5H TC KS TD")
    ann = visit("Ann", "phone", reduced_motion="reduce").sit("beside", 3)
    ann.bet("main", 25)
    ann.ready()
    ann.decide("double")
    ann.has_bankroll("$5,050")
    ann.page.goto("/tables/beside/rounds/1/")
    ann.page.locator("#position").press("End")
    while not chips(ann, "won").count():
        ann.page.locator("#position").press("ArrowLeft")
    expect(chips(ann, "won")).to_have_attribute("data-chips", "2500 2500")
    assert beside(chips(ann, "wager"), chips(ann, "double"))
    assert beside(chips(ann, "double"), chips(ann, "won"))
    sideways = ann.page.locator('[data-card="KS"]').bounding_box()
    assert sideways["width"] > sideways["height"]


def test_a_paid_high_tie_bonus_is_pushed_out_of_its_circle(server, visit):
    server.open_table("pushed", "high-tie", cards="8S 6D 8H TC")
    ann = visit("Ann", reduced_motion="reduce").sit("pushed", 3)
    ann.bet("main", 5)
    ann.bet("high_tie", 5)
    ann.ready()
    expect(chips(ann, "won")).to_have_attribute("data-chips", "500 500 500")
    expect(ann.page.locator(".herald")).to_have_text("Your High Tie wins $15Pair · 3 to 1")
    circle = ann.spot("high_tie").locator(".shape")
    expect(chips(ann, "wager")).to_have_count(2)
    assert beside(chips(ann, "won"), circle)


def test_a_desktops_cards_are_about_100_pixels_wide(server, visit):
    server.open_table("wide", "lucky-8")
    staged = Staged(visit("Ann", reduced_motion="reduce"))
    viewer = staged.open("/tables/wide/")
    staged.show(crowded_frames("lucky-8", {}, "KS 7H 9S KC", 1, viewer, 1)[-2])
    assert 95 <= staged.page.locator('[data-card="KS"] .stock').bounding_box()["width"] <= 105
