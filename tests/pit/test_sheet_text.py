"""A sheet's words stay text in every page, chart and spreadsheet."""

import csv
import re
from base64 import b64decode
from html import escape
from io import StringIO
from xml.etree import ElementTree

import pytest

from tables.lobby.odds import protection, runs
from tables.odds.simulation import counter
from tests.support.clients import eventually
from tests.support.hands import BANKER_WINS
from tests.support.sheets import sheet
from tests.support.tables import open_stacked

WORDS = ["=cmd|' /C calc'!A0", "+1", "<img src=x onerror=alert(1)>", "</text>"]
ODDS = "/odds/baccarat/{}?table=ours"
COUNTER = "&shoes=1&cut=380"


@pytest.fixture(autouse=True)
def table(pit, olive, monkeypatch):
    """A table that has dealt a round, with each of `WORDS` as all the words of one sheet."""
    texts = [
        re.sub(
            '"(Mine|Row 1|WORDS)"',
            f'"{words}"',
            sheet(
                "banker.wins",
                spot=f"s{number}",
                top='paytables = ["WORDS", "B"]\nnote = "WORDS"',
                wager='help = "WORDS"',
            ),
        )
        for number, words in enumerate(WORDS)
    ]
    rules = {"bonuses": [{"sheet": text} for text in texts]}
    table = open_stacked("ours", "baccarat", rules, BANKER_WINS)
    pit.do(table, olive, "sit", seat=1)
    pit.play(table, olive, banker=500, s0=100, s1=100, s2=100, s3=100)
    run = counter.run
    monkeypatch.setattr(counter, "run", lambda study, *_, **__: run(study))  # In this process.
    monkeypatch.setattr(protection, "runs", runs.Runs())


def finished_run(client):
    address = ODDS.format("protection/") + COUNTER
    eventually(lambda: "data:image/svg+xml" in client.get(address).text)
    return client.get(address).text


def test_in_pages(client):
    pit_pages = "", "tables/ours/", "tables/ours/edit/", "reports/?by=wager"
    addresses = "/", "/me/", "/tables/ours/", "/tables/ours/rounds/1/", ODDS.format("")
    pages = [client.get(at).text for at in (*addresses, *(f"/pit/{at}" for at in pit_pages))]
    typed = client.get("/pit/tables/ours/edit/").context["form"].typed
    client.post("/pit/tables/ours/edit/", typed | {f"s{n}.paytable": "B" for n in range(4)})
    for page in *pages, client.get("/pit/log/").text, finished_run(client):
        assert all(escape(words) in page for words in WORDS)
        assert "<img src=x" not in page
        assert page.count("</text>") == page.count("<text ")


def test_in_charts(client):
    charts = re.findall(r'base64,([^"]+)"', finished_run(client))
    assert len(charts) == 2
    for chart in charts:
        drawn = ElementTree.fromstring(b64decode(chart))
        assert set(WORDS) <= {node.text for node in drawn.iterfind(".//{*}text")}
        assert drawn.find(".//{*}img") is None


def test_in_spreadsheets(client):
    def cells(address):
        response = client.get(address)
        assert response["Content-Type"].startswith("text/csv")
        rows = csv.reader(StringIO(response.getvalue().decode("utf-8-sig")))
        found = {cell for row in rows for cell in row}
        assert not any(cell.startswith(("=", "+")) for cell in found)
        return found

    for address in "/pit/reports/figures.csv?by=wager", ODDS.format("odds.csv"):
        assert {f"'{WORDS[0]}", "'+1", *WORDS[2:]} <= cells(address)
    finished_run(client)
    others = ODDS.format("effects.csv"), ODDS.format("counter.csv") + COUNTER
    for address in *others, "/pit/reports/wagers.csv":
        assert "s0" in cells(address)
