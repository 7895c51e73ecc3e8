"""Admitting guests: players who give only a name, and get a bankroll."""

import secrets
from contextlib import suppress
from ipaddress import IPv6Address, IPv6Network, ip_address
from typing import NamedTuple

from django.core.cache import BaseCache, caches
from django.http import HttpRequest, QueryDict
from redis import RedisError

from tables.games.refusal import Refusal
from tables.games.text import read_line
from tables.live.jobs import Admit
from tables.live.sockets.manager import manager
from tables.live.write.writer import writer
from tables.models import Player
from tables.web import identity
from tables.web.forms import Form, Text, as_field_error

LONGEST_NAME = 40
#: The most new guests from one address in ten minutes. A school of 500 fits four times over.
MOST_GUESTS = 2000
_WINDOW_SECONDS = 600


class Guest(NamedTuple):
    """A new guest's player id and bearer token."""

    player: int
    token: str


class NameForm(Form):
    """The name that a new guest gives. A blank one is replaced by `or_else`."""

    name = Text()

    def __init__(self, data: QueryDict, or_else: str = "") -> None:
        super().__init__(data)
        self._or_else = or_else

    def clean_name(self) -> str:
        typed = self.cleaned_data["name"].strip() or self._or_else
        with as_field_error():
            return read_line(typed, "name", LONGEST_NAME)


def admit(request: HttpRequest, name: str) -> Guest:
    """Create a guest, unless the name is unfit or too many have come from this address."""
    name = read_line(name, "name", LONGEST_NAME)
    key = f"guests:{manager.site}:{_network(request.META.get('REMOTE_ADDR', ''))}"
    # Redis counts for all the servers. This server's own count still applies while Redis is down.
    if max(_count(cache, key) for cache in caches.all()) > MOST_GUESTS:
        raise Refusal("too_many_guests", "Too many new guests from here. Try again in ten minutes.")
    token = secrets.token_urlsafe(32)
    return Guest(writer.do(Admit(name, identity.hashed(token))), token)


def _network(address: str) -> str:
    """Return the address to count guests under. With IPv6, one household has a whole /64."""
    with suppress(ValueError):
        if isinstance(parsed := ip_address(address), IPv6Address):
            return str(parsed.ipv4_mapped or IPv6Network((int(parsed), 64), strict=False))
    return address


def _count(cache: BaseCache, key: str) -> int:
    """Count one more guest, and return the total in this window, or 0 if the cache fails."""
    try:
        cache.add(key, 0, _WINDOW_SECONDS)
        return cache.incr(key)
    except (RedisError, ValueError):  # `ValueError`: the key expired between the two calls.
        return 0


def sign_in(request: HttpRequest, or_else: str = "") -> Player:
    """Admit a guest under the posted name, or `or_else` if it is blank, and sign them in."""
    player = admit(request, NameForm(request.POST, or_else).cleaned()["name"]).player
    identity.sign_in(request, player)
    return Player.objects.get(pk=player)
