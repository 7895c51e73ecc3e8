"""The two ways into a class: its code, and a trainee's own sign-in link."""

import re
import secrets
from base64 import b32encode

from django.db import transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from tables.games.refusal import Refusal, quoted
from tables.models import Class, Enrolment, Player

#: The characters of a class code, without those that are easily confused on a whiteboard.
_CODE_LETTERS = "ACDEFGHJKMNPQRTUVWXY34679"
#: A link may have to be typed from paper. Base 32 has no 0, 1 or 8, so these can only be typos.
_TYPOS = str.maketrans("018", "olb")


def new_code() -> str:
    """Make a random class code, such as `ACDE-F346`."""
    return "-".join("".join(secrets.choice(_CODE_LETTERS) for _ in range(4)) for _ in range(2))


def class_by_code(typed: str) -> Class:
    """Find a class by its code: in any case, with or without its hyphen, or as the join link."""
    letters = re.sub(r"[^A-Z0-9]", "", typed.strip().rstrip("/").rpartition("/")[2].upper())
    klass = Class.objects.filter(code=f"{letters[:4]}-{letters[4:]}").first()
    if klass is None:
        raise Refusal("no_class", f"No class has the code {quoted(typed)}. Ask your instructor.")
    return klass


@transaction.atomic
def join(klass: Class, player: Player) -> None:
    """Enrols someone who has given the class's code, unless they were removed from it."""
    Class.objects.select_for_update().get(pk=klass.pk)  # A removal takes the same lock.
    if klass.removals.filter(player=player).exists():
        raise Refusal(
            "removed", "You were removed from this class. Ask your instructor to let you back in."
        )
    klass.enrolments.get_or_create(player=player, defaults={"name": player.name})


def new_salt() -> str:
    """Make the salt that a sign-in link is signed with. Replacing it ends the old link."""
    return secrets.token_hex(16)


def link(enrolment: Enrolment) -> str:
    """Return the path of a trainee's own sign-in link."""
    signature = _signature(enrolment)
    groups = [signature[start : start + 4] for start in range(0, len(signature), 4)]
    return reverse("trainee_link", args=["-".join([str(enrolment.pk), *groups])])


def enrolment_by_link(token: str) -> Enrolment | None:
    """Return the enrolment that a sign-in link is for, if the link is valid.

    A link never signs in an operator, however they came to be on a roster.
    """
    number, _, signature = token.partition("-")
    if not re.fullmatch(r"[0-9]{1,15}", number):
        return None
    linked = Enrolment.objects.exclude(link_salt="").filter(player__operator=False)
    linked = linked.exclude(player__user__is_active=False)
    enrolment = linked.select_related("klass").filter(pk=int(number)).first()
    given = signature.lower().replace("-", "").translate(_TYPOS)
    return enrolment if enrolment and constant_time_compare(given, _signature(enrolment)) else None


def _signature(enrolment: Enrolment) -> str:
    """Sign an enrolment with 80 bits: too many to guess at a server, and few enough to type."""
    signed = f"{enrolment.pk} {enrolment.link_salt}"
    digest = salted_hmac("trainee's link", signed, algorithm="sha256").digest()
    return b32encode(digest[:10]).decode().lower()
