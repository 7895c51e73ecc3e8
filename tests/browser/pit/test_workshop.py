"""An instructor writes a sheet in the workshop, and publishes it."""

import re

from playwright.sync_api import expect

from tests.browser.pit.test_classes import look
from tests.pit.workshop.drafts import SIX
from tests.support.sheets import sheet


def row(page, number=1):
    return page.get_by_role("group", name=f"Row {number}", exact=True)


def write_banker_six(page, title="Banker Six"):
    """From any page of the pit: Banker wins on 6 with three cards, at 50 to 1."""
    page.locator(".pit-nav").get_by_role("link", name="Sheets").click()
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


def checked(page):
    expect(page.locator("#editor")).to_have_attribute("aria-busy", "false")


def test_from_a_blank_to_a_published_sheet_and_its_next_version(server, visit):
    olive = visit().become_operator(server)
    page = olive.page
    write_banker_six(page, "Royal Six")
    expect(row(page)).to_contain_text("Banker wins with a three-card 6.")
    expect(page.locator('.spot.own[data-spot="royal_six"]')).to_contain_text("50 to 1")
    olive.press("Try it")
    expect(page.locator("[data-said=tried]")).to_contain_text("so $10 wins $500")
    page.get_by_role("textbox", name="Player").fill("KS")
    page.get_by_label("Add a card to Player").select_option(label="4♥")
    expect(page.locator("[data-said=tried]")).to_contain_text("Give Player a third card.")
    checked(page)
    look(olive)
    with page.expect_download() as download:
        olive.press("Download")
    assert "15.2533%" in server.run("check_sheet", download.value.path()).stdout

    olive.press("Publish")
    expect(page.get_by_role("heading", level=1)).to_have_text("Royal Six version 1")
    look(olive)
    page.get_by_role("link", name="Revise this version").click()
    row(page).get_by_role("textbox", name="Pays").fill("55 to 1")
    expect(page.locator('.spot.own[data-spot="royal_six"]')).to_contain_text("55 to 1")
    olive.press("Publish version 2")
    expect(page.get_by_role("heading", level=1)).to_have_text("Royal Six version 2")
    page.locator(".pit-nav").get_by_role("link", name="Sheets").click()
    expect(page.get_by_role("link", name="Royal Six", exact=True)).to_have_count(1)
    look(olive)

    write_banker_six(page, "Another")
    page.get_by_text("More about the sheet").click()
    page.get_by_role("textbox", name=re.compile("^Id")).fill("royal-six")
    olive.press("Publish")
    olive.press("Publish as version 3")
    expect(page.get_by_role("heading", level=1)).to_have_text("Another version 3")


def test_rows_and_paytables_are_rearranged_and_the_text_follows(server, visit):
    olive = visit(screen="phone").become_operator(server)
    page = olive.page
    page.goto("/pit/sheets/edit/?copy=lucky-6")
    olive.press("Move row 2 up")
    expect(row(page, 2)).to_contain_text('because "Two cards" always takes it first')
    olive.press("Remove row 1")
    olive.press("Undo")
    olive.press("Move row 1 down")
    olive.press("Add a row")
    expect(row(page, 3).get_by_role("textbox", name="Name")).to_be_focused()
    row(page, 3).get_by_text("The condition as text").click()
    condition = row(page, 3).get_by_role("textbox", name="Condition")
    condition.fill("tie and player.pair or banker.pair")
    row(page, 3).get_by_label("Clause 2", exact=True).select_option(label="Player wins")
    expect(condition).to_have_value("(tie and player.pair or banker.pair) and player.wins")
    page.get_by_text("More about the sheet").click()
    olive.press("Remove paytable 1")
    assert not olive.scrolls_sideways()

    olive.press("Edit as text")
    text = page.get_by_label("The sheet as TOML")
    expect(text).to_have_value(re.compile(r'"23 to 1".*\n.*"12 to 1".*\n.*pays = ""'))
    text.fill(text.input_value().replace('pays = ""', 'pays = "push"'))
    olive.press("Edit in the form")
    expect(row(page, 3).get_by_role("textbox", name="Pays")).to_have_value("push")


def test_a_late_answer_changes_neither_the_box_nor_the_figures(server, visit):
    page = visit().become_operator(server).page
    write_banker_six(page)
    pays, held = row(page).get_by_role("textbox", name="Pays"), []
    page.route("**/check/", lambda route: held.append(route))
    with page.expect_request("**/check/"):
        pays.fill("40 to 1")
    pays.fill("55 to 1")
    with page.expect_request("**/check/"):
        held[0].continue_()
    expect(row(page).locator(".read-back")).to_contain_text("50 to 1")
    held[1].continue_()
    expect(row(page).locator(".read-back")).to_contain_text("55 to 1")
    expect(pays).to_have_value("55 to 1")
    expect(pays).to_be_focused()


def test_nothing_typed_is_lost(server, visit):
    olive = visit().become_operator(server, "keeper")
    page, trouble = olive.page, olive.page.locator("#trouble")
    page.goto("/pit/sheets/")
    broken = sheet(SIX, spot="kept", pays="50 to 1").encode()
    file = {"name": "kept.toml", "mimeType": "", "buffer": broken}
    page.locator("#file").set_input_files(file)
    olive.press("Open the file")
    expect(page.locator(".fault")).to_contain_text("The sheet is not TOML")
    page.reload()
    page.get_by_label("The sheet as TOML").fill(sheet(SIX, spot="kept", pays='"50"'))
    olive.press("Edit in the form")
    expect(row(page)).to_contain_text("A bare 50")
    olive.press("Publish")
    expect(trouble).to_contain_text("A bare 50")

    olive.context.set_offline(True)
    row(page).get_by_role("textbox", name="Pays").fill("50 to 1")
    expect(trouble).to_contain_text("The server is not answering.")
    olive.context.set_offline(False)
    expect(page.locator(".action-bar")).to_contain_text("15.2533%")
    expect(trouble).to_be_empty()

    olive.context.clear_cookies()
    page.get_by_label("Title").first.fill("Still Here")
    page.get_by_role("link", name="Sign in again").click()
    page.get_by_label("Username").fill("keeper")
    page.get_by_label("Password").fill("nine over eight")
    olive.press("Sign in")
    expect(page.get_by_label("Title").first).to_have_value("Still Here")
    page.locator(".pit-nav").get_by_role("link", name="Sheets").click()
    page.get_by_role("link", name="Still Here").click()
    olive.press("Publish")
    expect(page.get_by_role("heading", level=1)).to_have_text("Still Here version 1")


def test_the_first_sheet_of_the_manual_leads_to_a_table(server, visit):
    page = visit(screen="tablet").become_operator(server).page
    publish_banker_six(page, "Manual Six")
    link = page.get_by_role("link", name="Open a table with it")
    expect(link).to_have_attribute("href", "/pit/open/?game=baccarat&bonus=manual-six")
