"""Making a class, and enrolling a roster in it: all of it or none."""

import secrets
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.db import IntegrityError, transaction

from tables.games.refusal import Refusal, quoted
from tables.games.text import read_line
from tables.live import batch, chance
from tables.live.jobs import Admit
from tables.lobby import identity
from tables.lobby.guests import LONGEST_NAME
from tables.models import Class, Enrolment, Player
from tables.pit import guard
from tables.pit.files.roster import Trainee, name_key
from tables.school import joining


class Entry(NamedTuple):
    """A row of a roster, set against the class."""

    trainee: Trainee
    #: Who they already are in it, if anyone.
    enrolled: Enrolment | None
    note: str = ""


def class_name(typed: str) -> str:
    return read_line(typed, "name", 60)


def named(name: str) -> Class | None:
    """In any letter case, of which SQLite knows only ASCII's."""
    return next(
        (row for row in Class.objects.all() if row.name.casefold() == name.casefold()), None
    )


@transaction.atomic
def name_class(operator: Player | None, typed: str, klass: Class | None = None) -> Class:
    """A new class, or a new name for one."""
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


def lock(klass: Class) -> None:
    """So that a form sent twice does its work once."""
    Class.objects.select_for_update().get(pk=klass.pk)


def compare(klass: Class | None, trainees: Sequence[Trainee]) -> list[Entry]:
    """An email says who is who. Where either side has none, the name does."""
    enrolled = list(klass.enrolments.all()) if klass else []
    by_email = {row.email: row for row in enrolled if row.email}
    listed = {trainee.email for trainee in trainees if trainee.email}
    by_name = defaultdict(list)
    for row in enrolled:
        if row.email not in listed:
            by_name[name_key(row.name)].append(row)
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
        entries.append(_entry(trainee, same[0] if same else None, namesakes))
    return entries


def _entry(trainee: Trainee, row: Enrolment | None, namesakes: Sequence[Enrolment]) -> Entry:
    if row is None and namesakes:
        return Entry(trainee, None, f"Taken for another person than {namesakes[0].email}.")
    if row and name_key(row.name) != name_key(trainee.name):
        return Entry(trainee, row, f"Stays enrolled as {row.name}.")
    return Entry(trainee, row, "The email is added." if row and trainee.email > row.email else "")


@transaction.atomic
def enrol(operator: Player | None, klass: Class, trainees: Sequence[Trainee]) -> list[Entry]:
    """The entries are as they stood before."""
    lock(klass)
    entries = compare(klass, trainees)
    new = [entry.trainee for entry in entries if not entry.enrolled]
    Enrolment.objects.bulk_create(
        Enrolment(
            klass=klass, player_id=player, name=name, email=email, link_salt=joining.new_salt()
        )
        for (_, name, email), player in zip(new, _players(klass, new), strict=True)
    )
    emailed = []
    for trainee, row, _ in entries:
        if row and trainee.email and not row.email:
            row.email = trainee.email
            emailed.append(row)
    Enrolment.objects.bulk_update(emailed, ["email"], batch_size=500)
    if new or emailed:
        total = klass.enrolments.count()
        guard.log(
            operator,
            f"Imported a roster into {klass.name}",
            old={"trainees": total - len(new)},
            new={"trainees": total} | ({"emails added": len(emailed)} if emailed else {}),
        )
    return entries


def _players(klass: Class, trainees: Sequence[Trainee]) -> list[int]:
    """Someone from another class's roster, by name and email, keeps their chips and record."""
    others = Enrolment.objects.exclude(email="").exclude(link_salt="")
    others = others.exclude(player__operator=True).exclude(player__enrolments__klass=klass)
    known = {
        (name_key(name), email): player
        for name, email, player in others.values_list("name", "email", "player")
    }
    players = [known.get((name_key(trainee.name), trainee.email)) for trainee in trainees]
    jobs = [
        Admit(trainee.name[:LONGEST_NAME].rstrip(), identity.hashed(secrets.token_urlsafe(32)))
        for trainee, player in zip(trainees, players, strict=True)
        if player is None
    ]
    admitted = iter(batch.commit(jobs, {}, chance.now()).answers)
    answers = [player or next(admitted) for player in players]
    for answer in answers:
        if isinstance(answer, Refusal):
            raise answer
    return [answer for answer in answers if isinstance(answer, int)]
