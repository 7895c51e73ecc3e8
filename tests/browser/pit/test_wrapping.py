"""The pit's tables break their lines between words, whatever names they hold."""

from pathlib import Path

from tests.browser.pit.test_classes import follow, make_class, upload

BROKEN_WORDS = Path(__file__).with_name("broken-words.js").read_text(encoding="utf-8")
#: A name that no column has room for. It must break, or the page would scroll sideways.
ENDLESS = "W" * 24


def test_no_ordinary_word_is_broken_and_no_long_one_widens_the_page(server, visit):
    olive, faults = visit().become_operator(server, "Christopher"), []
    page = olive.page

    def check():
        page.wait_for_selector("table")
        for width in 375, 801, 1024, 1200, 1440:
            page.set_viewport_size({"width": width, "height": 800})
            broken = page.evaluate(BROKEN_WORDS, 12)
            if broken or olive.scrolls_sideways():
                faults.append((page.url, width, set(broken) or "scrolls sideways"))

    page.goto("/pit/open/?game=baccarat")
    page.get_by_label("Name").fill(ENDLESS)
    for sheet in "Dragon Bonus", "Lucky 6", "Pairs":
        page.get_by_role("checkbox", name=sheet, exact=True).check()
    check()
    olive.press("Open the table")
    page.get_by_label("Reason for what you do next").fill(f"The shuffler jammed {ENDLESS}")
    olive.press("Pause")
    olive.press("Resume")
    player = visit(ENDLESS).sit(ENDLESS.lower(), 1)
    player.bet("banker", 5)
    player.ready()
    player.was_told("Banker")

    make_class(olive, f"Wednesday {ENDLESS}")
    follow(olive, "Import a roster")
    upload(page, f"Name\nAlexandria Featherstone\n{ENDLESS}\n".encode())
    olive.press("Preview")
    check()
    olive.press("Enrol 2 trainees")
    follow(olive, "Sign-in links")
    trainee = visit()
    trainee.page.goto(page.locator(".handouts li", has_text="Alex").locator("code").inner_text())
    follow(olive, "Lessons")
    olive.press("Build a lesson in Lucky 8")
    page.get_by_label("The lesson’s name").fill(f"Commission {ENDLESS}")
    olive.press("Lucky 8 Player: Double Suited 8")
    page.wait_for_selector(".hands > li")
    olive.press("Save the lesson")
    follow(olive, "Wednesday")
    page.get_by_role("checkbox", name="Commission W").check()
    olive.press("Assign what is ticked")
    check()
    trainee.press("Sign in to the class")
    trainee.press("Start Commission")
    trainee.page.wait_for_selector("#coach")
    follow(olive, "Alexandria")
    check()

    for path in "", "log/", "classes/", "lessons/", "reports/", "players/?name=WWW":
        page.goto(f"/pit/{path}")
        check()
    follow(olive, ENDLESS)
    check()
    assert faults == []
