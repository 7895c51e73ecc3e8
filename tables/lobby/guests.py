"""Admitting guests."""

import secrets
import unicodedata
from typing import NamedTuple

from django.core.cache import cache
from django.http import HttpRequest

from tables.games.refusal import Refusal
from tables.live.jobs import Admit
from tables.live.writer import writer
from tables.lobby.identity import hashed

LONGEST_NAME = 40
#: From one address in ten minutes: room for a school of 500 to sign in four times over.
MOST_GUESTS = 2000
_WINDOW_SECONDS = 600
#: Overrides that would turn the text around a name backward.
_DIRECTION_CONTROLS = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


class Guest(NamedTuple):
    player: int
    token: str


def admit(request: HttpRequest, name: str) -> Guest:
    name = read_name(name)
    key = f"guests:{request.META.get('REMOTE_ADDR')}"
    cache.add(key, 0, _WINDOW_SECONDS)
    if cache.incr(key) > MOST_GUESTS:
        raise Refusal("too_many_guests", "Too many new guests from here. Try again in ten minutes.")
    token = secrets.token_urlsafe(32)
    return Guest(writer.do(Admit(name, hashed(token))), token)


def read_name(typed: str) -> str:
    name = " ".join(typed.split())
    if len(name) > LONGEST_NAME:
        raise Refusal("bad_name", f"A name is at most {LONGEST_NAME} characters.")
    categories = {unicodedata.category(character) for character in name}
    if categories & {"Cc", "Cs"} or _DIRECTION_CONTROLS & set(name):
        raise Refusal("bad_name", "A name cannot hold control characters.")
    if categories <= {"Cf", "Zs", "Mn"}:
        raise Refusal("bad_name", "Give a name for the table to call you by.")
    return name
