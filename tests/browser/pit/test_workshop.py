"""An instructor writes a sheet in the workshop, and publishes it."""

import re

from playwright.sync_api import expect


def row(page, number=1):
    return page.get_by_role("group", name=f"Row {number}", exact=True)


def write_banker_six(page, title="Banker Six"):
    """From any page of the pit: Banker wins on 6 with three cards, at 50 to 1."""
    page.get_by_role("link", name="Sheets", exact=True).click()
    page.get_by_role("link", name="New baccarat sheet").click()
    page.get_by_label("Title").first.fill(title)
    first = row(page)
    first.get_by_role("textbox", name="Name").fill("Three-card 6")
    first.get_by_role("textbox", name="Pays").fill("50 to 1")
    first.get_by_label("Clause 1", exact=True).select_option(label="Banker wins")
    first.get_by_label("Clause 2", exact=True).select_option(label="Banker’s total is…")
    first.get_by_label("Banker’s total is", exact=True).select_option(label="6")
    first.get_by_label("Clause 3", exact=True).select_option(label="Banker’s number of cards is…")
    first.get_by_label("Banker’s number of cards is", exact=True).select_option(label="3")
    expect(page.locator(".action-bar")).to_contain_text("House edge 15.2533%")


def publish_banker_six(page, title="Banker Six"):
    """Ends on the sheet's page. Its id is `banker-six` and its spot `banker_six`, by the title."""
    write_banker_six(page, title)
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_role("link", name="Open a table with it")).to_be_visible()
