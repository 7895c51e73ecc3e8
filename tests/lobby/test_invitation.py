"""The link that invites a friend to a table, and its QR code."""

import re

import pytest
import segno

from tables.models import Table
from tables.web import addresses

LAPTOP = ["172.17.0.1", "192.168.1.20"]


@pytest.fixture(autouse=True)
def outside_a_container(monkeypatch, settings):
    settings.ALLOWED_HOSTS = ["*"]
    monkeypatch.setattr(addresses, "_CONTAINER_MARKS", ())
    monkeypatch.setattr(addresses, "_network_origin", None)


def modules(svg):
    return re.search(r'class="qrline"[^>]* d="([^"]+)', svg)[1]


def test_the_lobbys_form_sends_the_host_to_the_middle_seat_and_the_invitation(client, table, ada):
    address = client.post("/private/", {"like": "world", "sit": "1"}).url
    assert address == f"/tables/{Table.objects.get(host=ada).slug}/?seat=3#invite"


@pytest.mark.parametrize(
    ("host", "listening", "origin", "note"),
    [
        ("casino.example", LAPTOP, "http://casino.example", None),
        ("10.0.0.5:8000", LAPTOP, "http://10.0.0.5:8000", None),
        ("localhost:8000", LAPTOP, "http://192.168.1.20:8000", "same network"),
        ("[::1]:8000", ["10.0.0.5"], "http://10.0.0.5:8000", "same network"),
        ("127.0.0.1:8000", [], "http://127.0.0.1:8000", "only on this computer"),
    ],
)
def test_the_link_and_its_code_hold_an_address_for_others(
    client, table, host, listening, origin, note
):
    addresses.set_network_addresses(listening, 8000)
    link, headers = f"{origin}/tables/world/", {"Host": host}
    page = client.get("/tables/world/", headers=headers).text
    assert f'value="{link}"' in page
    assert re.findall("same network|only on this computer", page) == ([note] if note else [])
    picture = client.get("/tables/world/invitation.svg", headers=headers).text
    assert modules(picture) == modules(segno.make_qr(link).svg_inline())


def test_an_address_that_the_site_would_refuse_is_not_offered(client, table, settings):
    settings.ALLOWED_HOSTS = ["casino.example", "localhost"]
    addresses.set_network_addresses(LAPTOP, 8000)
    assert "only on this" in client.get("/tables/world/", headers={"Host": "localhost"}).text


def test_a_containers_own_address_is_not_offered(client, table, monkeypatch, tmp_path):
    monkeypatch.setattr(addresses, "_CONTAINER_MARKS", (tmp_path,))
    addresses.set_network_addresses(["172.17.0.2"], 8000)
    assert "only on this" in client.get("/tables/world/", headers={"Host": "localhost"}).text
