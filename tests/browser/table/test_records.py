"""History, replays and the shoe's fingerprint."""

from playwright.sync_api import expect


def test_a_round_in_the_history_is_replayed_on_the_felt(server, visit):
    server.open_table("again", "tie-max", cards="KS QH 2D 4C 8H")
    ann = visit("Ann").sit("again", 1)
    ann.bet("banker", 25)
    ann.ready()
    ann.has_bankroll("$5,023.75")
    ann.page.get_by_role("link", name="Bankroll").click()
    expect(ann.page.locator(".round")).to_contain_text("after $1.25 commission")
    assert ann.page.locator(".chart").evaluate("(img) => img.decode().then(() => true)")
    ann.page.get_by_role("link", name="Replay").click()
    ann.page.get_by_role("slider").press("End")
    expect(ann.page.locator("[data-piece] [data-card]")).to_have_count(5)
    expect(ann.page.locator(".tag.won")).to_have_text("+$23.75")
    ann.was_told("Banker has 4 and Player's third card is 8, so Banker stands")
    ann.press("Back")
    expect(ann.page.locator(".tag.won")).to_have_count(0)


def test_the_table_shows_its_shoes_fingerprint_and_keeps_the_cards_secret(server, visit):
    server.open_table("sealed", "tie-max")
    ann = visit().watch("sealed")
    ann.press("Table")
    fingerprint = ann.page.locator("#fingerprint").inner_text()
    assert len(bytes.fromhex(fingerprint)) == 32
    ann.page.get_by_role("link", name="Check a shoe").click()
    row = ann.page.get_by_role("row").filter(has_text=fingerprint)
    expect(row).to_contain_text("Secret until the shoe is over")
