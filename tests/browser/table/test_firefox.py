"""The table in Firefox."""

import os

import pytest

from tests.browser.firefox import MISSING, Firefox, find

BANKROLL = "document.querySelector('#bankroll').textContent"


@pytest.fixture
def firefox(server):
    if not find():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(MISSING)
    with Firefox(server.url) as firefox:
        yield firefox


def test_a_round_is_played(server, firefox):
    server.open_table("firefox", "tie-max", cards="9S KH KD 7C", pace="normal")
    firefox.join("Ann")
    firefox.goto("/tables/firefox/")
    firefox.click('.plate[data-seat="3"]')
    firefox.click('.spot.own[data-spot="player"]')
    firefox.until(f"{BANKROLL} === '$4,995'")
    firefox.click("#ready")
    for card in "9S", "KH", "KD", "7C":
        firefox.until(f"document.querySelector('[data-card=\"{card}\"]')?.checkVisibility()")
    firefox.until(f"{BANKROLL} === '$5,005'")
    firefox.until("!document.querySelector('[data-card=\"9S\"]')")
    assert firefox.faults == []


def test_the_driver_notices_a_script_error(firefox):
    firefox.goto("/join/")
    firefox.until("setTimeout(() => { window.thrown = true; throw new Error('Oops'); })")
    firefox.until("window.thrown")
    firefox.goto("/join/")
    assert firefox.faults == ["Error: Oops"]
