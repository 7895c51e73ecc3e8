import csv

from playwright.sync_api import expect

from tests.support.clients import Guest, close_sockets, eventually
from tests.support.hands import BANKER_WINS, PLAYER_WINS

YESTERDAY = (
    "from datetime import timedelta; from tables.models import Takings\n"
    "for line in Takings.objects.filter(table__slug='reported'):\n"
    "    line.day -= timedelta(1); line.save()"
)


def test_an_operator_narrows_the_report_reads_its_charts_and_exports_the_wagers(visit, server):
    server.open_table("reported", "lucky-8", cards=BANKER_WINS + PLAYER_WINS)
    guest = Guest(server, "=1+1")
    socket = guest.sit("reported", banker=1000)
    socket.do("ready")
    eventually(lambda: guest.chips[1] == 0)
    assert server.run("shell", "-c", YESTERDAY).returncode == 0
    socket.bet(banker=3000)
    socket.do("ready")
    eventually(lambda: guest.chips[1] == 0)
    close_sockets()

    olive = visit().become_operator(server)
    page = olive.page
    page.get_by_role("link", name="Reports").click()
    page.get_by_role("combobox", name="Table").select_option("reported")
    olive.press("Show")
    expect(page.locator("#verdict")).to_contain_text("held 51.25% and could expect 1.06%")
    page.get_by_role("link", name="By wager", exact=True).click()
    expect(page.get_by_role("row", name="Banker")).to_contain_text("$20.50")
    wagered, won = (bar.bounding_box()["width"] for bar in page.locator(".amounts rect").all())
    assert round(won / wagered, 2) == 0.51
    dot, expected = (page.locator(f".holds .{it}").bounding_box() for it in ("actual", "expected"))
    assert dot["x"] > expected["x"]

    for width in 1440, 375:
        page.set_viewport_size({"width": width, "height": 740})
        expect(page.locator(".running")).not_to_have_js_property("naturalWidth", 0)
        assert olive.serious_violations() == []
        assert not olive.scrolls_sideways()

    with page.expect_download() as download:
        page.get_by_role("link", name="Wagers", exact=True).click()
    assert download.value.suggested_filename.startswith("wagers-Reported-")
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        rows = [(row["Player"], row["Player's net ($)"]) for row in csv.DictReader(file)]
    assert rows == [("'=1+1", "9.50"), ("'=1+1", "-30.00")]
