"""An operator at work."""

import csv
import re

import pytest
from playwright.sync_api import expect

from tests.browser.pit.test_classes import follow, look, make_class, upload
from tests.browser.trainee import Trainee
from tests.browser.visitor import Visitor
from tests.support.server import Server


@pytest.mark.quick
def test_from_the_first_run_link_to_a_mistake_on_the_floor_and_the_results(browser, tmp_path):
    with Server(tmp_path, first_run=True) as server:
        olive, dee = Visitor(browser, server.url), Trainee(Visitor(browser, server.url))
        page = olive.page
        olive.accept(re.search(r"first operator, open (\S+)", server.said)[1], "olive")
        make_class(olive, "Spring")
        follow(olive, "Import a roster")
        upload(page, b"Name,Email\nDee Park,dee@example.com\n")
        olive.press("Preview")
        olive.press("Enrol 1 trainee")
        follow(olive, "Sign-in links")
        dee.page.goto(page.locator(".handouts code").inner_text())
        follow(olive, "Lessons")
        olive.press("Build a lesson in Lucky 8")
        page.get_by_label("The lesson’s name").fill("Rare")
        olive.press("Lucky 8 Player: Double Suited 8")
        expect(page.locator(".hands > li")).to_have_count(1)
        olive.press("Save the lesson")
        follow(olive, "Spring")
        page.get_by_role("checkbox", name="Rare 1 hand").check()
        olive.press("Assign what is ticked")
        follow(olive, "Floor")
        expect(page.locator("#mistakes")).to_contain_text("None yet")

        dee.visitor.press("Sign in to the class")
        dee.visitor.press("Start Rare")
        expect(dee.coach).to_contain_text("Your deal")
        dee.press("Clear")
        expect(page.locator("#mistakes")).to_contain_text("Dee Park: Clear the cards")
        expect(page.locator(".floor tbody tr").first).to_contain_text("Stacked")
        look(olive)

        follow(olive, "Classes")
        follow(olive, "Spring")
        with page.expect_download() as download:
            follow(olive, "Export the results")
        [row] = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
        assert {"Dee Park", "dee@example.com"} <= set(row.values())
        for visitor in olive, dee.visitor:
            assert visitor.faults == []
            visitor.context.close()


def test_a_table_is_opened_priced_paused_changed_and_closed_under_a_player(server, visit):
    olive = visit().become_operator(server)
    page = olive.page
    follow(olive, "Open a table")
    follow(olive, "Baccarat World")
    page.get_by_label("Name").fill("Evening")
    page.get_by_label("World version").select_option("2")
    expect(page.get_by_label("World Banker pays")).to_have_value("6.5")
    page.get_by_text("Pays of your own").click()
    page.get_by_label("World Banker: Banker").fill("7.25")
    expect(page.locator("#verdict")).to_contain_text("advantage on World Banker")
    look(olive)
    olive.press("Open the table")
    page.wait_for_url("**/evening/")

    ann = visit("Ann").sit("evening", 2)
    expect(ann.page.locator(".cloth")).to_contain_text("Not an approved paytable")
    olive.press("Mute Ann")
    ann.page.get_by_label("Your message").press_sequentially("hi\n")
    expect(ann.page.locator("#chat")).to_contain_text("An operator has muted you")
    olive.press("Pause")
    expect(ann.page.locator("#banner")).to_contain_text("paused")
    look(olive)
    olive.press("Resume")
    follow(olive, "Edit")
    page.get_by_label("Main minimum").fill("25")
    olive.press("Save the changes")
    expect(ann.page.locator("#rules")).to_contain_text("$25–$400")
    ann.bet("banker", 5)
    ann.has_bankroll("$4,975")
    page.get_by_text("Close this table").click()
    olive.press("Close for good")
    expect(ann.page.locator("#banner")).to_contain_text("closed")
    ann.has_bankroll("$5,000")
    for name in "Players", "Ann", "Operators", "Log":
        follow(olive, name)
        look(olive)
    expect(page.get_by_role("table")).to_contain_text("Main minimum: $5 → $25")


def test_sheets_are_ticked_set_up_and_priced_and_a_refusal_loses_nothing(server, visit):
    olive = visit().become_operator(server)
    page = olive.page
    page.goto("/pit/open/?game=baccarat")
    page.get_by_label("Name").fill("Sheets")
    lucky_6 = page.get_by_role("group", name="Lucky 6", exact=True)
    usual = lucky_6.locator(".edges b").inner_text()
    lucky_6.get_by_role("checkbox").check()
    lucky_6.get_by_label("Paytable").select_option("12-23")
    expect(lucky_6.locator(".edges b")).not_to_have_text(usual)
    lucky_6.get_by_label("Maximum").fill("25")
    page.get_by_text("Pays of your own").click()
    expect(page.get_by_label("Lucky 6: Three cards")).to_have_attribute("placeholder", "23")
    page.get_by_label("Lucky 6: Three cards").fill("99")
    expect(page.locator("#verdict")).to_contain_text("advantage on Lucky 6")
    for name in "Pairs", "Dragon Bonus", "World":
        page.get_by_role("checkbox", name=name, exact=True).check()
    expect(page.get_by_label("World Banker: Banker")).to_be_visible()
    with page.expect_navigation():
        olive.press("Open the table")
    expect(page.locator("#verdict")).to_contain_text("room for 6 bonus spots")
    expect(lucky_6.get_by_label("Maximum")).to_have_value("25")
    expect(page.get_by_label("Lucky 6: Three cards")).to_have_value("99")
    look(olive)
    page.get_by_role("checkbox", name="World").uncheck()
    olive.press("Open the table")
    expect(page.locator("#live")).to_contain_text("Baccarat with Dragon Bonus, Lucky 6, Pairs")
    follow(olive, "Its odds")
    expect(page.get_by_label("Lucky 6: Three cards pays")).to_have_value("99")
