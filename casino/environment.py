"""Reading the environment. What cannot work is refused, with the reason and without any secret."""

import os
from importlib import import_module
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

#: PostgreSQL ends a transaction that has idled for this long, which frees a frozen server's locks.
FROZEN_SECONDS = 5
_SHORTEST_KEY = 50


def database(data_dir: Path) -> dict[str, Any]:
    """Django's database settings: from `DATABASE_URL`, or else a SQLite file in the data folder."""
    chosen: dict[str, Any] = {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": data_dir / "thirdcard.sqlite3",
    }
    if url := os.environ.get("DATABASE_URL"):
        try:
            chosen = dict(dj_database_url.parse(url))
        except ValueError:
            # The error's own text could repeat a password.
            raise ImproperlyConfigured(
                "DATABASE_URL is not an address such as postgres://user:password@host/name."
            ) from None
    if chosen["ENGINE"] == "django.db.backends.sqlite3":
        chosen["OPTIONS"] = {
            # A full sync makes a commit, and so an ack, survive a power cut. On macOS it reaches
            # the disk only with `fullfsync`, which other systems ignore.
            "init_command": (
                "PRAGMA fullfsync=ON; PRAGMA checkpoint_fullfsync=ON; "
                "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"
            ),
            # SQLite has no row locks: a transaction takes the one write lock as it begins.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
        }
    elif chosen["ENGINE"] == "django.db.backends.postgresql":
        _require_postgres_driver()
        given = chosen.get("OPTIONS", {})
        frozen = f"-c idle_in_transaction_session_timeout={FROZEN_SECONDS}s"
        chosen["OPTIONS"] = {
            "connect_timeout": 3,
            # So that a host that has vanished is noticed in seconds, not in a quarter of an hour.
            "tcp_user_timeout": 5000,
            "keepalives_idle": 3,
            "keepalives_interval": 1,
            **given,
            "options": f"{frozen} {given.get('options', '')}".strip(),
        }
    else:
        raise ImproperlyConfigured("DATABASE_URL must name PostgreSQL or SQLite.")
    return chosen


def _require_postgres_driver() -> None:
    try:
        import_module("psycopg")
    except ImportError:
        raise ImproperlyConfigured(
            "DATABASE_URL needs psycopg and PostgreSQL's client library, libpq, which psycopg does "
            "not bring to Windows on Arm. Install libpq and put it on PATH, or unset DATABASE_URL "
            "to use SQLite."
        ) from None


def redis_url() -> str:
    """The checked value of `REDIS_URL`, which is empty if there is no Redis."""
    url = os.environ.get("REDIS_URL", "")
    try:
        parts = urlsplit(url)
        good = parts.scheme in ("redis", "rediss", "unix") and parts.port != 0
    except ValueError:
        good = False
    if url and not good:
        raise ImproperlyConfigured("REDIS_URL is not an address such as redis://host:6379/0.")
    return url


def number(name: str, most: int) -> int:
    """Read an environment variable as a whole number from 0 to `most`. Unset, it is 0."""
    text = os.environ.get(name, "").strip() or "0"
    if text not in map(str, range(most + 1)):
        raise ImproperlyConfigured(f"{name} must be a whole number from 0 to {most}.")
    return int(text)


def hosts() -> list[str]:
    """The names in `THIRDCARD_HOSTS`, or an empty list if it has none.

    This machine's own names are added to them, since a health check uses those.
    """
    names = os.environ.get("THIRDCARD_HOSTS", "").replace(",", " ").split()
    if not names:
        return []
    return [*names, "localhost", "127.0.0.1", "[::1]"]


def https() -> bool:
    """Whether `THIRDCARD_HTTPS` is on. It is refused with no proxy, or with a short secret key."""
    if not number("THIRDCARD_HTTPS", most=1):
        return False
    if not number("THIRDCARD_PROXIES", most=9):
        raise ImproperlyConfigured(
            "THIRDCARD_HTTPS needs a proxy in front to hold the certificate. Set THIRDCARD_PROXIES."
        )
    if 0 < len(os.environ.get("THIRDCARD_SECRET_KEY", "")) < _SHORTEST_KEY:
        raise ImproperlyConfigured(
            f"Behind HTTPS, THIRDCARD_SECRET_KEY must have at least {_SHORTEST_KEY} characters."
        )
    return True
