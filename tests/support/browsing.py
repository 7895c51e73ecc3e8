"""What Django's test client does as a visitor."""

from tables.models import Bankroll, Player


def join(client, name):
    assert client.post("/join/", {"name": name}).status_code == 302
    return Player.objects.get(pk=client.session["player"])


def enrol(client, name):
    """Sign in a new player without the writer, whose thread cannot see a test's transaction."""
    player = Player.objects.create(name=name, token_hash=name)
    Bankroll.objects.create(player=player)
    session = client.session
    session["player"] = player.pk
    session.save()
    return player


def me(client):
    """Who the site takes this browser for, or None."""
    return client.get("/api/v1/me").json().get("id")
