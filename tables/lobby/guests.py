"""Admitting guests."""

import secrets
from typing import NamedTuple

from django.core.cache import cache
from django.http import HttpRequest

from tables.games.refusal import Refusal
from tables.games.text import read_line
from tables.live.jobs import Admit
from tables.live.writer import writer
from tables.lobby import identity
from tables.models import Player

LONGEST_NAME = 40
#: From one address in ten minutes: room for a school of 500 to sign in four times over.
MOST_GUESTS = 2000
_WINDOW_SECONDS = 600


class Guest(NamedTuple):
    player: int
    token: str


def admit(request: HttpRequest, name: str) -> Guest:
    name = read_line(name, "name", LONGEST_NAME)
    key = f"guests:{request.META.get('REMOTE_ADDR')}"
    cache.add(key, 0, _WINDOW_SECONDS)
    if cache.incr(key) > MOST_GUESTS:
        raise Refusal("too_many_guests", "Too many new guests from here. Try again in ten minutes.")
    token = secrets.token_urlsafe(32)
    return Guest(writer.do(Admit(name, identity.hashed(token))), token)


def sign_in(request: HttpRequest, or_else: str = "") -> Player:
    """Admit the browser that posted a name."""
    player = admit(request, request.POST.get("name", "").strip() or or_else).player
    identity.sign_in(request, player)
    return Player.objects.get(pk=player)
