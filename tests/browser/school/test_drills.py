"""Drills by keyboard and by touch. The server picks the cards, so each test reads them."""

import pytest
from playwright.sync_api import expect

#: Every stake is $65, so each payout is one of a few.
PAYOUTS = "/school/tie-max/drills/payouts/?min_bet=6500&max_bet=6500"


def totals(page):
    hands = page.locator("#felt drill-cards").all()
    faces = [[card.get_attribute("data-card") for card in h.locator(".card").all()] for h in hands]
    return [sum("A23456789".find(card[0]) + 1 for card in hand) % 10 for hand in faces]


def payout(page):
    player, banker = totals(page)
    spot = page.locator(".wager > span").inner_text().split()[0]
    return (
        "520" if spot == "Tie" else "0" if player == banker else {"Player": "65"}.get(spot, "61.75")
    )


def asked(page, number):
    expect(page.locator(".question:not(:has(#verdict)) .tally")).to_have_text(f"{number} of 10")


def in_sight(page):
    box = page.locator(".question").bounding_box()
    return box["y"] >= 0 and box["y"] + box["height"] <= page.viewport_size["height"]


def test_a_stranger_does_a_round_by_keyboard_and_sees_it_charted(visit):
    ann = visit()
    page = ann.page
    page.goto("/school/lucky-8/drills/totals/?base=ez")
    page.get_by_label("Your name at the table").fill("Ann")
    page.keyboard.press("Enter")
    page.wait_for_url("**/drills/totals/?base=ez")
    expect(ann.button("Start")).to_be_focused()
    for number in range(1, 11):
        page.keyboard.press("Enter")
        asked(page, number)
        [total] = totals(page)
        slip = number in (3, 8)
        page.keyboard.press(str((total + slip) % 10))
        expect(page.locator("#verdict")).to_contain_text(
            f"{'answer' if slip else 'Right'}: {total}"
        )
        expect(page.locator(".onward")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator("#score")).to_have_text("8 of 10 right")
    expect(page.locator(".miss")).to_have_count(2)
    assert ann.serious_violations() == []

    page.get_by_role("link", name="Your progress").click()
    expect(page.locator(".advice li").first).to_contain_text("8 of your last 10")
    chart = page.get_by_alt_text("Totals: accuracy")
    assert chart.evaluate("image => image.decode().then(() => image.naturalWidth)") > 0
    assert ann.serious_violations() == []
    page.get_by_role("link", name="Drill: Totals").first.click()
    page.wait_for_url("**/lucky-8/drills/totals/?base=ez")


@pytest.mark.quick
def test_a_payout_is_tapped_in_on_a_phone(visit):
    ann = visit("Ann", "phone")
    page = ann.page
    page.goto(PAYOUTS)
    page.get_by_label("Go straight on").tap()
    ann.button("Start").tap()
    asked(page, 1)
    assert (in_sight(page), ann.scrolls_sideways()) == (True, False)
    expect(page.locator("#figure")).to_have_attribute("inputmode", "none")

    def tap(*keys):
        for key in keys:
            page.get_by_role("button", name={".": "Point"}.get(key, key), exact=True).tap()

    tap(*"1..", "Answer")
    expect(page.locator("#advice")).to_contain_text('"1.." is not an amount')
    assert ann.serious_violations() == []
    tap("9", "Delete", *payout(page), "Answer")
    asked(page, 2)
    expect(page.locator(".tally .right")).to_have_count(1)


def test_an_answer_that_does_not_get_through_can_be_sent_again(visit):
    ann = visit("Ann")
    page = ann.page
    page.goto(PAYOUTS)
    ann.press("Start")
    expect(page.locator("#figure")).to_be_focused()
    page.keyboard.type(f"${payout(page).replace('.', ',')}")
    ann.context.set_offline(True)
    page.keyboard.press("Enter")
    expect(page.locator("#trouble")).to_be_visible()
    ann.context.set_offline(False)
    page.keyboard.press("Enter")
    expect(page.locator("#verdict")).to_contain_text("Right")
    expect(page.locator("#trouble")).to_be_hidden()
    ann.faults[:] = [fault for fault in ann.faults if not fault.startswith("htmx:")]


@pytest.mark.parametrize("screen", ["desktop", "phone"])
def test_a_drill_has_banker_on_the_left_as_the_dealer_does(visit, screen):
    ann = visit("Ann", screen)
    page = ann.page
    page.goto("/school/baccarat/drills/winner/")
    ann.press("Start")
    asked(page, 1)
    for left, right in (".hand.banker", ".hand.player"), ("[value=b]", "[value=p]"):
        assert page.locator(left).bounding_box()["x"] < page.locator(right).bounding_box()["x"]


def test_the_second_level_shows_the_cards_and_the_longest_paytable_on_a_phone(visit):
    ann = visit("Ann", "phone")
    page = ann.page
    page.goto("/school/baccarat/drills/bonus-payouts/?bonuses=dragon-bonus")
    page.get_by_label("Level 2").tap()
    ann.button("Start").tap()
    expect(page.locator(".tally")).to_have_text("Level 2 · 1 of 10")
    expect(page.locator(".pays dt")).to_have_count(8)
    assert (in_sight(page), ann.scrolls_sideways(), ann.serious_violations()) == (True, False, [])


@pytest.mark.parametrize(
    "drill", ["tie-max/drills/order", "high-tie/drills/errors", "lucky-8/drills/accepting-wagers"]
)
def test_the_busiest_questions_fit_a_phone(visit, drill):
    ann = visit("Ann", "phone")
    page = ann.page
    page.goto(f"/school/{drill}/")
    ann.button("Start").tap()
    asked(page, 1)
    assert (in_sight(page), ann.scrolls_sideways(), ann.serious_violations()) == (True, False, [])
    page.locator("button[name=answer]").first.tap()
    expect(page.locator("#verdict")).to_be_visible()
    expect(ann.button("Next")).to_be_in_viewport()
