"""The token or session that identifies a visitor, and whether it is still valid.

Pages and sockets both check here, so that signing out has the same effect on both.
"""

from collections.abc import Collection
from datetime import UTC, datetime
from functools import lru_cache
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.db.models.expressions import RawSQL
from django.utils import timezone

from tables.models import Enrolment, Player

#: Stands for the link of a session from release 0.1, which did not record whether one opened it.
UNRECORDED_LINK = "unrecorded"
_EXPIRED = datetime(2000, 1, 1, tzinfo=UTC)


class Credential(NamedTuple):
    """A bearer token, or a browser's session with the password or link that opened it."""

    player: int
    token_hash: str = ""
    session_key: str = ""
    #: `Player.sign_outs` when the session began.
    sign_outs: int = 0
    #: Django's session hash of the password, if one was given.
    password: str = ""
    #: The salt of the sign-in link, if one was followed.
    link: str = ""


def valid(credentials: Collection[Credential]) -> set[Credential]:
    """Return those that nothing has revoked, in two queries. Sessions are assumed to exist."""
    players = Player.objects.filter(pk__in=_listed({one.player for one in credentials}))
    fields = "pk", "token_hash", "sign_outs", "link_revoked", "user__password", "user__is_active"
    stored = {row[0]: row[1:] for row in players.values_list(*fields)}
    linked = _listed({one.player for one in credentials if one.link not in ("", UNRECORDED_LINK)})
    links = set(Enrolment.objects.filter(player__in=linked).values_list("player", "link_salt"))

    def is_valid(one: Credential) -> bool:
        token_hash, sign_outs, link_revoked, password, active = stored[one.player]
        if active is False:
            return False
        if one.token_hash:
            return bool(one.token_hash == token_hash)
        if one.sign_outs != sign_outs:
            return False
        if one.password and one.password != _session_hash(password or ""):
            return False
        if one.link == UNRECORDED_LINK:
            return not link_revoked
        return not one.link or (one.player, one.link) in links

    return {one for one in credentials if one.player in stored and is_valid(one)}


def _listed(keys: Collection[object]) -> Any:
    """The keys, for an `in` lookup. Django's own check of each costs more than the query."""
    return RawSQL(",".join(["%s"] * len(keys)), list(keys)) if keys else []


@lru_cache(maxsize=2**15)
def _session_hash(password: str) -> str:
    return User(password=password).get_session_auth_hash()


def current(credentials: Collection[Credential]) -> dict[Credential, Credential]:
    """Map each credential that is still valid to itself, or to the one that replaced it.

    The rest are left out. Unlike `valid`, this checks that the sessions exist and have not expired.
    """
    keys = {one.session_key for one in credentials if one.session_key}
    live = Session.objects.filter(pk__in=_listed(keys), expire_date__gt=timezone.now())
    gone = keys - set(live.values_list("pk", flat=True))
    found = {one: one for one in valid([one for one in credentials if one.session_key not in gone])}
    successors = {
        session.pk: Credential(*fields)
        for session in Session.objects.filter(pk__in=gone)
        if (fields := session.get_decoded().get("successor"))
    }
    if successors:
        latest = current(successors.values())
        for one in credentials:
            if (successor := successors.get(one.session_key)) in latest:
                found[one] = latest[successor]
    return found


def replace(old: Credential, new: Credential) -> None:
    """End the old session's cookie, and let its open sockets carry on under the new session."""
    data = SessionStore().encode({"successor": new})
    Session.objects.filter(pk=old.session_key).update(session_data=data, expire_date=_EXPIRED)
