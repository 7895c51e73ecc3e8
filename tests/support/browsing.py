"""What Django's test client does as a visitor."""

from tables.models import Player


def join(client, name):
    assert client.post("/join/", {"name": name}).status_code == 302
    return Player.objects.get(pk=client.session["player"])


def me(client):
    """Who the site takes this browser for, or None."""
    return client.get("/api/v1/me").json().get("id")
