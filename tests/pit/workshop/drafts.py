"""What the editor's script does, for Django's test client."""

import html
import json
import re

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.html import strip_tags

SIX = "banker.wins and banker.total == 6 and banker.count == 3"


def form(*whens, title="Banker Six", pays="50 to 1", game="baccarat", **wager):
    rows = [
        {"name": f"Row {n}", "pays": [pays], "when": when}
        for n, when in enumerate(whens or [SIX], start=1)
    ]
    return {"game": game, "title": title, "wagers": [{"rows": rows} | wager]}


def send(client, action, sheet, **draft):
    sent = json.dumps({"sheet": sheet} | draft, ensure_ascii=False, separators=",:")
    return client.post(f"/pit/sheets/{action}/", {"draft": sent})


def said(client, sheet, **draft):
    """The words in each place of the page."""
    places = send(client, "check", sheet, **draft).json()["html"]
    return {key: " ".join(html.unescape(strip_tags(text)).split()) for key, text in places.items()}


def opened(response):
    """The draft that the editor's page begins with."""
    return json.loads(re.search(r'id="setup"[^>]*>(.*?)</script>', response.text)[1])["draft"]


def upload(client, content):
    return client.post("/pit/sheets/edit/", {"file": SimpleUploadedFile("mine.toml", content)})
