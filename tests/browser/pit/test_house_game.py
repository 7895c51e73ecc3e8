"""From a rule sheet to a dealer's course, by the pages alone."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import SEEDED_THIRDCARD, Unhurried
from tests.browser.pit.test_classes import follow, look
from tests.browser.pit.test_workshop import publish_banker_six, row
from tests.browser.trainee import Trainee

#: The wager wins one round in 60, so this many all lose less than once in ten million runs.
MOST_ROUNDS = 1000


@pytest.fixture
def server(browser, tmp_path):
    """A site of its own, because a house game joins every list of games."""
    with Unhurried(tmp_path, SEEDED_THIRDCARD) as server:
        yield server
        audit = server.run("audit")
        assert audit.returncode == 0, audit.stdout + audit.stderr


def win_the_bonus(olive):
    """Play the table's own shuffled shoes, with $5 on Banker and $1 on the bonus, until it wins."""
    page = olive.page
    for _ in range(MOST_ROUNDS):
        olive.bet("banker", 5)
        olive.bet("banker_six", 1)
        olive.ready()
        expect(olive.spot("banker_six")).not_to_have_attribute("aria-label", re.compile(r": \$1"))
        if page.locator("#whys", has_text="Three-card 6 pays 50 to 1").count():
            return
    raise AssertionError("The wager never won.")


def test_a_new_wager_is_published_dealt_won_and_taught(server, visit):
    olive = visit().become_operator(server)
    page = olive.page
    publish_banker_six(page)
    sheet_page = page.url
    follow(olive, "Open a table with it")
    expect(page.get_by_label("Save it as a house game")).to_have_value("Banker Six Baccarat")
    expect(page.locator("#verdict")).to_contain_text("15.25%")
    page.get_by_label("Pace").select_option("instant")
    olive.press("Open the table")
    look(olive)

    olive.sit("banker-six", 3)
    expect(page.get_by_role("heading", level=1)).to_contain_text("Banker Six Baccarat")
    win_the_bonus(olive)
    olive.was_told("so $1 wins $50")

    page.goto("/pit/tables/banker-six/")
    follow(olive, "Its course")
    expect(page.locator("#introduction")).to_contain_text("Three-card 6 pays 50 to 1")
    look(olive)
    olive.press("3. Banker Six")
    trainee, steps = Trainee(olive), []
    while steps.count("Clear the cards") < 2:
        steps.append(trainee.follow_the_coach())
    assert any(re.fullmatch(r"Pay \$\S+ on seat \d's Banker Six wager", step) for step in steps)
    expect(page.get_by_role("heading", level=1)).to_have_text("Banker Six (guided)")
    expect(page.locator(".figures")).to_contain_text("2 of 2")
    look(olive)

    watcher = visit().watch("banker-six")
    page.goto(sheet_page)
    follow(olive, "Revise this version")
    row(page).get_by_role("textbox", name="Pays").fill("55 to 1")
    olive.press("Publish version 2")
    expect(page.get_by_role("heading", level=1)).to_contain_text("version 2")
    spot = watcher.page.locator('.spot[data-spot="banker_six"]').first
    expect(spot).to_contain_text("50 to 1")
    page.goto("/pit/tables/banker-six/edit/")
    olive.press("Save the changes")
    expect(spot).to_contain_text("55 to 1")
