"""Admitting guests."""

import secrets
from contextlib import suppress
from ipaddress import IPv6Address, IPv6Network, ip_address
from typing import NamedTuple

from django.core.cache import BaseCache, caches
from django.http import HttpRequest
from redis import RedisError

from tables.games.refusal import Refusal
from tables.games.text import read_line
from tables.live.jobs import Admit
from tables.live.sockets.manager import manager
from tables.live.write.writer import writer
from tables.models import Player
from tables.web import identity

LONGEST_NAME = 40
#: From one address in ten minutes: room for a school of 500 to sign in four times over.
MOST_GUESTS = 2000
_WINDOW_SECONDS = 600


class Guest(NamedTuple):
    player: int
    token: str


def admit(request: HttpRequest, name: str) -> Guest:
    name = read_line(name, "name", LONGEST_NAME)
    key = f"guests:{manager.site}:{_network(request.META.get('REMOTE_ADDR', ''))}"
    # This server's own count holds while Redis, which has all the servers', is down.
    if max(_count(cache, key) for cache in caches.all()) > MOST_GUESTS:
        raise Refusal("too_many_guests", "Too many new guests from here. Try again in ten minutes.")
    token = secrets.token_urlsafe(32)
    return Guest(writer.do(Admit(name, identity.hashed(token))), token)


def _network(address: str) -> str:
    """With IPv6, one household has a whole /64."""
    with suppress(ValueError):
        if isinstance(parsed := ip_address(address), IPv6Address):
            return str(parsed.ipv4_mapped or IPv6Network((int(parsed), 64), strict=False))
    return address


def _count(cache: BaseCache, key: str) -> int:
    try:
        cache.add(key, 0, _WINDOW_SECONDS)
        return cache.incr(key)
    except (RedisError, ValueError):  # Or the window ended between the two.
        return 0


def sign_in(request: HttpRequest, or_else: str = "") -> Player:
    """Admit the browser that posted a name."""
    player = admit(request, request.POST.get("name", "").strip() or or_else).player
    identity.sign_in(request, player)
    return Player.objects.get(pk=player)
