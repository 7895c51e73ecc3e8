"""The dealer's card, on paper and on a phone."""

import re

from playwright.sync_api import expect

from tables.games.catalog import GAMES

AT_MOST = "aggregate_limit=500000&max_spots=4&last_spot_limit=500"
#: The felts with the most rows, and with the most paytables, that the library can make.
FULLEST = [
    f"lucky-8/card/?bonuses=dragon-bonus,max&base=ez&{AT_MOST}",
    f"baccarat-world/card/?bonuses=dragon-bonus,lucky-8&world_player_pays=10&{AT_MOST}",
    f"baccarat/card/?bonuses=dragon-bonus,lucky-6,dragon-7,panda-8,three-giving-8&{AT_MOST}",
    f"baccarat/card/?bonuses=tie-max,three-card-win,lucky-6,three-giving-8&base=ez&{AT_MOST}",
    f"high-tie/card/?bonuses=lucky-lucky,buster&surrender=true&decks=2&{AT_MOST}",
]


def pages(page, paper):
    return len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))


def test_every_game_and_the_fullest_felts_print_on_one_page(visit):
    page = visit().page
    for address in [*(f"{game}/card/" for game in GAMES), *FULLEST]:
        assert page.goto(f"/school/{address}").ok
        assert (address, pages(page, "Letter"), pages(page, "A4")) == (address, 1, 1)
    page.emulate_media(media="print")
    expect(page.locator(".odds").first).to_have_css("color", "rgb(0, 0, 0)")
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_an_operator_prints_a_tables_own_card_from_a_phone(server, visit):
    server.open_table("carded", "lucky-8", {"min_bet": 1200, "commission_rounding": "quarter"})
    olive = visit(screen="phone").become_operator(server)
    page = olive.page
    page.goto("/pit/tables/carded/")
    assert not olive.scrolls_sideways()
    page.get_by_role("link", name="Dealer’s card").tap()
    expect(page.get_by_role("row", name="Banker wins")).to_contain_text("$11.25")
    assert (olive.scrolls_sideways(), olive.serious_violations()) == (False, [])
    page.evaluate("() => { window.print = () => { document.title = 'printing'; }; }")
    olive.button("Print").tap()
    expect(page).to_have_title("printing")
