"""The address at which other people can reach this site, for a link that is given to them."""

import re
from pathlib import Path
from typing import Literal, NamedTuple

from django.conf import settings
from django.http import HttpRequest
from django.http.request import split_domain_port, validate_host

_LOOPBACK = re.compile(r"(.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]")
#: Docker and Podman each put one of these files in a container.
_CONTAINER_MARKS = Path("/.dockerenv"), Path("/run/.containerenv")

_network_origin: str | None = None


class Origin(NamedTuple):
    """The start of a link, such as `http://192.168.1.20:8000`, and who can follow it."""

    url: str
    reach: Literal["as_visited", "this_network", "this_computer"]


def set_network_addresses(addresses: list[str], port: int) -> None:
    """Note the IPv4 addresses at which this server listens to its network, and choose one.

    A home's or a classroom's router is likeliest to have given one that starts with 192.168. A
    container's addresses are of no use, because they lead to it only from its own machine.
    """
    global _network_origin
    allowed = [one for one in addresses if validate_host(one, settings.ALLOWED_HOSTS)]
    best = min(allowed, key=lambda one: not one.startswith("192.168."), default=None)
    in_container = any(mark.exists() for mark in _CONTAINER_MARKS)
    _network_origin = f"http://{best}:{port}" if best and not in_container else None


def shared_origin(request: HttpRequest) -> Origin:
    """Return the origin that the visitor used, or the network's if that one is `localhost`."""
    visited = f"{request.scheme}://{request.get_host()}"
    if not _LOOPBACK.fullmatch(split_domain_port(request.get_host())[0]):
        return Origin(visited, "as_visited")
    if _network_origin:
        return Origin(_network_origin, "this_network")
    return Origin(visited, "this_computer")
