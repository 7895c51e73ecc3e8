"""Chat, private tables, bots, accounts and the lobby."""

import re

from playwright.sync_api import expect

MARKUP = "<b>مرحبا</b> 你好"


def test_names_and_chat_are_text_in_any_script(server, visit):
    server.open_table("talk", "tie-max")
    ann, bo = visit(MARKUP).sit("talk", 1), visit("Bo").watch("talk")
    ann.page.get_by_label("Your message").fill("<img src=x onerror=alert(1)> good luck")
    ann.press("Send")
    for _ in "live", "after a reload":
        line = bo.page.locator("#chat li")
        expect(line).to_have_text(f"{MARKUP} <img src=x onerror=alert(1)> good luck")
        expect(line.locator("b, img")).to_have_count(0)
        expect(bo.plate(1)).to_have_attribute("aria-label", f"Seat 1: {MARKUP}")
        bo.watch("talk")


def test_typing_in_chat_places_no_bet(server, visit):
    server.open_table("typing", "tie-max")
    ann = visit("Ann").sit("typing", 1)
    ann.page.get_by_label("Your message").press_sequentially("big pot\n")
    expect(ann.page.locator("#chat")).to_contain_text("big pot")
    ann.has_bankroll("$5,000")


def test_bots_are_labelled_and_give_up_their_seats(server, visit):
    server.open_table("bots", "lucky-8")
    ann = visit("Ann").sit("bots", 1)
    ann.press("Table")
    ann.page.get_by_label("House bots").click()
    expect(ann.page.locator(".plate", has_text="bot")).to_have_count(6)
    visit("Bo").sit("bots", 5)
    expect(ann.plate(5)).to_contain_text("Bo")
    expect(ann.page.locator(".plate", has_text=re.compile("bot$"))).to_have_count(5)


def test_an_account_keeps_the_bankroll_and_history(server, visit):
    server.open_table("keep", "tie-max", cards="KS 9H 2D KC")
    ann = visit("Ann").sit("keep", 1)
    ann.bet("banker", 100)
    ann.ready()
    ann.has_bankroll("$5,095")
    ann.page.goto("/sign-up/")
    ann.page.get_by_label("Username").fill("ann")
    for field in ann.page.locator("[type=password]").all():
        field.fill("seven of clubs")
    ann.press("Make the account")
    expect(ann.button("Sign out")).to_be_visible()
    elsewhere = visit()
    elsewhere.page.goto("/sign-in/?next=/me/")
    elsewhere.page.get_by_label("Username").fill("ann")
    elsewhere.page.get_by_label("Password").fill("seven of clubs")
    elsewhere.press("Sign in")
    expect(elsewhere.page.locator(".round")).to_contain_text("$5,000 before, $5,095 after")


def test_the_lobby_follows_a_tables_seats_and_road(server, visit):
    server.open_table("followed", "tie-max", cards="KS 9H 2D KC")
    listed = visit("Bo").page.locator(".tables > li", has_text="Followed")
    expect(listed).to_contain_text("7 of 7")
    ann = visit("Ann").sit("followed", 1)
    ann.bet("player", 5)
    ann.ready()
    expect(listed).to_contain_text("6 of 7")
    expect(listed.get_by_label("Big road: Banker 1, Player 0, ties 0")).to_be_visible()
