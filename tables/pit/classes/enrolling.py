"""Making a class, and enrolling a roster in it. A roster is enrolled whole or not at all."""

import secrets
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.db import IntegrityError, transaction
from django.utils import timezone

from tables.games.refusal import Refusal, quoted
from tables.games.text import read_line
from tables.live.write import rows
from tables.live.write.ledger import Ledger
from tables.models import Bankroll, Class, Enrolment, Player
from tables.models.names import fold
from tables.pit import guard
from tables.pit.files.roster import Trainee, name_key
from tables.school.classes import joining
from tables.web.guests import LONGEST_NAME

#: Players' ids, by the `name_key` of their name and by their email.
_Known = dict[tuple[str, str], int]


class Entry(NamedTuple):
    """A row of a roster, compared with the class. `note` is shown beside it in the preview."""

    trainee: Trainee
    #: Their enrolment, if they are already in the class.
    enrolled: Enrolment | None
    note: str = ""


def class_name(typed: str) -> str:
    """Returns a typed name on one line, or raises a `Refusal` if a class cannot have it."""
    return read_line(typed, "name", 60)


def named(name: str) -> Class | None:
    """Finds the class of that name, in any letter case."""
    return next((row for row in Class.objects.all() if fold(row.name) == fold(name)), None)


@transaction.atomic
def name_class(operator: Player | None, typed: str, klass: Class | None = None) -> Class:
    """Makes a class with this name, or renames `klass` if it is given."""
    name, old = class_name(typed), {"name": klass.name} if klass else {}
    taken = Refusal("name_taken", f"There is already a class {quoted(name)}.")
    if named(name) not in (None, klass):
        raise taken
    klass = klass or Class(code=joining.new_code())
    klass.name = name
    try:
        klass.save()
    except IntegrityError:
        raise taken from None
    what = f"{'Renamed' if old else 'Made'} the class {name}"
    guard.log(operator, what, old=old, new={"name": name})
    return klass


@transaction.atomic
def renew_code(operator: Player, klass: Class) -> None:
    """Gives the class a new joining code, so that the old one stops working."""
    old, klass.code = klass.code, joining.new_code()
    klass.save(update_fields=["code"])
    guard.log(
        operator, f"Gave {klass.name} a new code", old={"code": old}, new={"code": klass.code}
    )


def lock(klass: Class) -> None:
    """Locks the class's row until the transaction ends, so that a form sent twice acts once."""
    Class.objects.select_for_update().get(pk=klass.pk)


def compare(klass: Class | None, trainees: Sequence[Trainee]) -> list[Entry]:
    """Matches a roster's trainees with those already in the class. Nothing is saved.

    They are matched by email. Where either side has none, they are matched by name.
    """
    enrolled = list(klass.enrolments.all()) if klass else []
    by_email = {row.email: row for row in enrolled if row.email}
    listed = {trainee.email for trainee in trainees if trainee.email}
    by_name = defaultdict(list)
    for row in enrolled:
        if row.email not in listed:
            by_name[name_key(row.name)].append(row)
    removed = {(name_key(row.name), row.email) for row in klass.removals.all()} if klass else set()
    entries, claimed = [], set()
    for trainee in trainees:
        namesakes = by_name[name_key(trainee.name)]
        if trainee.email in by_email:
            same = [by_email[trainee.email]]
        else:
            same = [row for row in namesakes if not (row.email and trainee.email)]
        if len(same) > 1 or (same and same[0].pk in claimed):
            raise Refusal(
                "ambiguous_rows",
                f"Row {trainee.row}: more than one trainee is called {quoted(trainee.name)}, "
                "and no email says which this is. Give their emails, or remove one from the class.",
            )
        claimed |= {row.pk for row in same}
        if removed and not same and (name_key(trainee.name), trainee.email) in removed:
            entries.append(Entry(trainee, None, "Was removed from the class, and comes back."))
        else:
            entries.append(_entry(trainee, same[0] if same else None, namesakes))
    return entries


def _entry(trainee: Trainee, row: Enrolment | None, namesakes: Sequence[Enrolment]) -> Entry:
    if row is None and namesakes:
        return Entry(trainee, None, f"Taken for another person than {namesakes[0].email}.")
    if row and name_key(row.name) != name_key(trainee.name):
        return Entry(trainee, row, f"Stays enrolled as {row.name}.")
    if row and trainee.email and not row.email:
        return Entry(trainee, row, "The email is added.")
    return Entry(trainee, row)


def enrol(operator: Player | None, klass: Class, trainees: Sequence[Trainee]) -> list[Entry]:
    """Enrols a roster's new trainees, and returns its entries as they stood beforehand.

    On SQLite every table waits for this transaction. So it writes in bulk, and the roster is
    compared before it begins, and again inside only if the class has changed since.
    """
    members = klass.enrolments.order_by("pk").values_list("pk", "email")
    before = list(members.all())
    entries, known = compare(klass, trainees), _known_players(klass)
    with transaction.atomic():
        lock(klass)
        if list(members.all()) != before:
            entries, known = compare(klass, trainees), _known_players(klass)
        _store(operator, klass, entries, known)
    return entries


def _store(operator: Player | None, klass: Class, entries: Sequence[Entry], known: _Known) -> None:
    new = [entry.trainee for entry in entries if not entry.enrolled]
    now = rows.stamp(timezone.now())
    rows.insert(
        Enrolment,
        "klass_id player_id name email link_salt created",
        (
            (klass.pk, player, name, email, joining.new_salt(), now)
            for (_, name, email), player in zip(new, _players(known, new), strict=True)
        ),
    )
    klass.removals.filter(player__enrolments__klass=klass).delete()
    emailed = [
        (trainee.email, row.pk)
        for trainee, row, _ in entries
        if row and trainee.email and not row.email
    ]
    rows.change(Enrolment, "email", emailed)
    if new or emailed:
        total = klass.enrolments.count()
        guard.log(
            operator,
            f"Imported a roster into {klass.name}",
            old={"trainees": total - len(new)},
            new={"trainees": total} | ({"emails added": len(emailed)} if emailed else {}),
        )


def _known_players(klass: Class) -> _Known:
    """Finds the players who were on another class's roster, or were removed from this class.

    A trainee who matches one is enrolled as that player, and so keeps their chips and record.
    """
    others = Enrolment.objects.exclude(email="").exclude(link_salt="")
    others = others.exclude(player__operator=True).exclude(player__enrolments__klass=klass)
    known = {
        (name_key(name), email): player
        for name, email, player in others.values_list("name", "email", "player")
    }
    removed = klass.removals.filter(had_link=True, player__operator=False).order_by("pk")
    return known | {(name_key(row.name), row.email): row.player_id for row in removed}


def _players(known: _Known, trainees: Sequence[Trainee]) -> list[int]:
    """Returns a player's id for each trainee, making new players for those who are not known."""
    players = [known.pop((name_key(trainee.name), trainee.email), None) for trainee in trainees]
    strangers = [one.name for one, player in zip(trainees, players, strict=True) if not player]
    admitted = iter(_admit(strangers))
    return [player or next(admitted) for player in players]


def _admit(names: Sequence[str]) -> list[int]:
    """Makes a player for each name, and returns their ids in order.

    Each has a first bankroll, and a token that nobody knows.
    """
    now, hashes = timezone.now(), [secrets.token_hex(32) for _ in names]
    stamp = rows.stamp(now)
    stored = rows.insert(
        Player,
        "name token_hash operator bot created",
        (
            (name[:LONGEST_NAME].rstrip(), token_hash, False, False, stamp)
            for name, token_hash in zip(names, hashes, strict=True)
        ),
        returning="token_hash id",
    )
    ids = {row[0]: row[1] for row in stored}
    players = [ids[token_hash] for token_hash in hashes]
    rows.insert(Bankroll, "player_id balance in_play", ((player, 0, 0) for player in players))
    ledger = Ledger(players, now)
    for player in players:
        ledger.top_up(player)
    ledger.write()
    return players
