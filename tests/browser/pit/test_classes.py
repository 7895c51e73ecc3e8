"""An instructor runs a class, and a trainee does what was set."""

import csv
import re

from playwright.sync_api import expect

from tests.browser.trainee import Trainee

ROSTER = "Spring class\n\nFIRST NAME;Last name;E-mail\nDee;Núñez;dee@example.com\n=1+1;Lee;\n"


def look(visitor):
    """Any page must suit a screen reader and a phone."""
    assert visitor.serious_violations() == []
    size = visitor.page.viewport_size
    visitor.page.set_viewport_size({"width": 375, "height": 740})
    assert not visitor.scrolls_sideways()
    visitor.page.set_viewport_size(size)


def follow(visitor, name):
    visitor.page.get_by_role("link", name=name).first.click()
    visitor.page.wait_for_load_state()


def upload(page, content):
    page.locator("#file").set_input_files({"name": "x.csv", "mimeType": "", "buffer": content})


def make_class(olive, name):
    follow(olive, "Classes")
    olive.page.get_by_label("A new class’s name").fill(name)
    olive.press("Make the class")
    expect(olive.page.get_by_role("heading", level=1)).to_contain_text(name)


def test_from_a_roster_and_a_built_lesson_to_the_exported_results(server, visit):
    olive = visit().become_operator(server)
    page = olive.page
    make_class(olive, "Spring evenings")
    follow(olive, "Import a roster")
    upload(page, ROSTER.encode("cp1252"))
    olive.press("Preview")
    expect(page.get_by_role("rowheader")).to_have_text(["Dee Núñez", "=1+1 Lee"])
    look(olive)
    olive.press("Enrol 2 trainees")
    olive.press("Open a table for every trainee")
    expect(page.get_by_role("status")).to_contain_text("Opened 2 Baccarat tables")
    follow(olive, "Sign-in links")
    link = page.locator(".handouts li", has_text="Dee").locator("code")
    expect(link).to_contain_text(f"{server.url}/school/in/")
    link = link.inner_text()

    follow(olive, "Lessons")
    olive.press("Build a lesson in Lucky 8")
    page.get_by_label("The lesson’s name").fill("Nines")
    olive.press("Lucky 8 Player: Double Suited 8")
    expect(page.locator(".hands")).to_contain_text("(Double Suited 8)")
    page.get_by_text("Your own cards").click()
    page.get_by_label("Cards, in the order").fill("ks 9h 2d kx")
    olive.press("Add these cards")
    expect(page.get_by_role("status")).to_contain_text('Line 1: "kx" is not a card')
    page.get_by_label("Cards, in the order").fill("")
    upload(page, "k♠ 9h\r\n2d kc".encode("utf-16"))
    olive.press("Add these cards")
    expect(page.locator(".hands > li")).to_have_count(2)
    look(olive)
    olive.press("Remove hand 1")
    expect(page.locator(".hands > li")).to_have_text([re.compile("Banker wins, 9 over 2")])
    olive.press("Save the lesson")
    follow(olive, "Spring evenings")
    page.get_by_role("checkbox", name="Nines").check()
    page.get_by_role("group", name="Lessons built here").get_by_label("Steps right").fill("0")
    look(olive)
    olive.press("Assign what is ticked")

    dee = visit()
    dee.page.goto(link)
    dee.press("Sign in to the class")
    expect(dee.button("Start Nines")).to_be_visible()
    look(dee)
    dee.press("Start Nines")
    trainee = Trainee(dee)
    while not trainee.follow_the_coach().startswith("Close"):
        continue
    trainee.deal("banker")
    expect(trainee.coach).to_contain_text("Banker. Next: Deal a card to Player")
    trainee.deal("player")
    while not trainee.follow_the_coach().startswith("Clear"):
        continue
    dee.page.wait_for_url(re.compile("/school/reports/"))

    page.reload()
    expect(page.locator(".set")).to_contain_text("0 of 2 passed, 1 guided")
    expect(page.locator(".slips")).to_contain_text("Deal a card to Banker")
    look(olive)
    with page.expect_download() as download:
        page.get_by_role("link", name="Export the results").click()
    rows = csv.reader(download.value.path().read_text(encoding="utf-8-sig").splitlines())
    assert [(row[0], row[3]) for row in rows][1:] == [
        ("'=1+1 Lee", "Not begun"),
        ("Dee Núñez", "Guided"),
    ]
    follow(olive, "Guided")
    expect(page.locator(".mistake")).to_contain_text("Deal a card to Banker")


def test_a_trainee_joins_by_the_code_on_a_phone_and_starts_each_assignment(server, visit):
    olive = visit().become_operator(server)
    make_class(olive, "Autumn days")
    code = olive.page.locator(".code").inner_text()
    follow(olive, "High Tie Blackjack")
    for name in "Draw or stand", "First hands":
        olive.page.get_by_role("checkbox", name=name).check()
    olive.press("Assign what is ticked")
    sam = visit(screen="phone")
    sam.page.goto("/school/")
    follow(sam, "Join a class")
    sam.page.get_by_label("Class code").fill(code.lower())
    sam.page.get_by_label("Your name").fill("Sam")
    sam.press("Join the class")
    sam.press("Start First hands")
    expect(sam.page.locator("#ribbon")).to_contain_text("dealt by Sam")
    expect(sam.button("Hint")).to_be_visible()
    sam.page.goto("/school/")
    sam.press("Start Drill: Draw or stand")
    expect(sam.page.get_by_role("heading", level=1)).to_contain_text("Draw or stand")
