"""An operator, made without the first-run link."""

from django.contrib.auth.models import User

from tables.models import Player
from tests.support.pit import Pit

PASSWORD = "nine over eight"


def make_operator(name="Olive"):
    player = Pit().guest(name)
    player.user, player.operator = User.objects.create_user(name, password=PASSWORD), True
    player.token_hash = f"operator {player.pk}"
    player.save()
    return Player.objects.get(pk=player.pk)


def sign_in(client, player):
    form = {"username": player.user.username, "password": PASSWORD}
    assert client.post("/sign-in/", form).status_code == 302
