"""The controls under the felt: decisions, Repeat, and advice for a player short of chips."""

import pytest
from playwright.sync_api import expect

BANKER_NINE = "KS 9H 2D KC "
BOXES = """(row, width) => {
    row.style.width = `${width}px`;
    return {
        height: row.offsetHeight,
        overflows: [row, ...row.children].some((part) => part.scrollWidth > part.clientWidth),
    };
}"""


def reload(visitor):
    visitor.page.reload()
    expect(visitor.page.locator(".room")).to_have_attribute("data-connection", "open")


def test_five_decisions_fit_a_phone_and_wrap_in_a_column(server, visit):
    server.open_table("five", "high-tie", {"surrender": True, "max_bet": 100000}, "8S 6D 8H TC")
    ann = visit("Ann").sit("five", 3)
    ann.bet("main", 500, 500)
    ann.ready()
    for name in "Hit", "Stand", "Double $1,000", "Split $1,000", "Surrender":
        expect(ann.page.get_by_role("button", name=name, exact=True)).to_be_visible()
    row = ann.page.locator("#decisions")
    for width in 374, 344:
        assert row.evaluate(BOXES, width) == {"height": 56, "overflows": False}
    assert row.evaluate(BOXES, 240) == {"height": 122, "overflows": False}
    assert ann.serious_violations() == []


def test_repeat_survives_a_reload_at_any_time(server, visit):
    server.open_table("repeated", "high-tie", cards="8S AD 8H 6D 3C KS QH TC")
    ann = visit("Ann").sit("repeated", 3)
    ann.bet("main", 5, 5)
    ann.bet("high_tie", 5)
    reload(ann)
    ann.ready()
    for action in "insure", "split", "double", "stand":
        expect(ann.page.locator(f"[data-action={action}]")).to_be_visible()
        reload(ann)
        ann.decide(action)
    ann.has_on("main", "empty")
    ann.bet("main", 25)
    reload(ann)
    ann.press("Repeat")
    ann.has_on("main", "$10")
    ann.has_on("high_tie", "$5")
    expect(ann.button("Repeat")).to_be_disabled()


def test_repeat_knows_of_a_round_dealt_while_the_page_was_away(server, visit):
    server.open_table("missed", "tie-max", cards=BANKER_NINE)
    ann, bo = visit("Ann").sit("missed", 1), visit("Bo").sit("missed", 2)
    ann.bet("player", 25)
    ann.page.goto("/")
    bo.ready()
    bo.was_told("Banker wins")
    ann.watch("missed").press("Repeat")
    ann.has_on("player", "$25")


@pytest.mark.parametrize(
    ("left", "least", "advice"),
    [
        (0, 5, "You are out of chips. Get more chips to play on."),
        (3, 5, "You have $3, and the minimum here is $5. Get more chips to play on."),
        (12, 5, "You have $12 left. Bet on a spot, or get more chips."),
        (30, 50, "You have $30, and the minimum here is $50. Choose a table with a lower minimum."),
    ],
)
def test_a_player_short_of_chips_is_told_what_they_can_do(server, visit, left, least, advice):
    slug = f"short-{left}"
    server.open_table(slug, "tie-max", {"min_bet": least * 100, "max_bet": 500000}, BANKER_NINE)
    ann = visit("Ann").sit(slug, 1)
    stake(ann, 5000 - left)
    ann.ready()
    expect(ann.page.locator("#why")).to_have_text(advice)
    expect(ann.button("Get more chips")).to_be_visible(visible=left < 25)


def test_a_player_whose_chips_are_at_another_table_is_told_so(server, visit):
    server.open_tables(
        {"slug": slug, "game": "tie-max", "rules": {"max_bet": 500000}}
        for slug in ("here", "there")
    )
    ann = visit("Ann").sit("there", 1)
    stake(ann, 5000)
    ann.sit("here", 1)
    expect(ann.page.locator("#why")).to_contain_text("your $5,000 at other tables")


def stake(visitor, dollars):
    """Put this much on Player, largest chips first."""
    for chip in 500, 100, 25, 5, 1:
        count, dollars = divmod(dollars, chip)
        visitor.bet("player", *[chip] * count)
