"""The sweep's queries, which find work that no command, timer or relayed frame has started.

The sweep is a loop in `sockets.manager` that runs every second. It turns what these queries find
into jobs for `write.writer`, and closes the sockets of visitors who have lost access.
"""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime, timedelta

from django.db.models import Exists, OuterRef, Q

from tables import models
from tables.live.jobs import Reopen, Retire

#: A practice table at which no round has begun for this long is closed.
PRACTICE_KEPT_FOR = timedelta(days=7)
#: The server that set a deadline gets this many milliseconds to act on it, before a sweep does.
_LEEWAY = 200
_RETIRED_AT_ONCE = 400

#: A table, and a player who is connected to it, or None for a watcher who is not signed in.
Visit = tuple[int, int | None]


def to_reopen(running: Collection[int], *, in_use: bool, paused: bool) -> list[Reopen]:
    """A `Reopen` job for each table that had players on a server which is not in `running`.

    `in_use` adds the tables that have a seat taken or a trainee, and `paused` those that a fault
    has paused.
    """
    lost: dict[int, set[int]] = defaultdict(set)
    stale = models.Presence.objects.exclude(server__in=running)
    for table, server in stale.values_list("table", "server").distinct():
        lost[table].add(server)
    tables = set(lost)
    if paused:
        tables.update(models.Table.objects.filter(paused=True).values_list("pk", flat=True))
    if in_use:
        # A trainee has no seat, so look for one in the stored state.
        used = Q(seats__isnull=False) | Q(training=True, state__contains='"trainee":{')
        tables.update(models.Table.objects.filter(used).values_list("pk", flat=True))
    return [Reopen(table, frozenset(lost[table])) for table in sorted(tables)]


def behind(shown: dict[int, int], now: int) -> list[int]:
    """The tables whose deadline has passed, or whose sockets here lack the stored version.

    `shown` gives, by table, the version that this server's sockets have been sent.
    """
    overdue = now - _LEEWAY
    tables = models.Table.objects.filter(Q(wakes_at__lte=overdue) | Q(pk__in=shown))
    return [
        pk
        for pk, version, wakes_at in tables.values_list("pk", "version", "wakes_at")
        if (wakes_at is not None and wakes_at <= overdue) or shown[pk] < version
    ]


def shut_out(connected: Collection[Visit]) -> set[Visit]:
    """The visits that `Table.objects.open_to` would no longer allow, checked all at once."""
    tables = models.Table.objects.filter(pk__in={table for table, _ in connected})
    guarded = dict(tables.exclude(klass=None).values_list("pk", "klass"))
    visits = {(table, player) for table, player in connected if table in guarded}
    if not visits:
        return visits
    players = models.Player.objects.filter(pk__in={player for _, player in visits})
    operators = set(players.filter(operator=True).values_list("pk", flat=True))
    classes: dict[int | None, set[int | None]] = defaultdict(set)
    for player, klass in players.values_list("pk", "enrolments__klass"):
        classes[player].add(klass)
    return {
        (table, player)
        for table, player in visits
        if player not in operators and guarded[table] not in classes[player]
    }


def idle_practice(now: datetime) -> list[Retire]:
    """A `Retire` job for each practice table that has been unused for `PRACTICE_KEPT_FOR`."""
    since = now - PRACTICE_KEPT_FOR
    tables = models.Table.objects.filter(
        ~Exists(models.Round.objects.filter(table=OuterRef("pk"), started__gte=since)),
        ~Exists(models.Presence.objects.filter(table=OuterRef("pk"))),
        training=True,
        host__isnull=False,
        closed=False,
        paused=False,
        wakes_at=None,
        created__lt=since,
    )
    return [Retire(table) for table in tables.values_list("pk", flat=True)[:_RETIRED_AT_ONCE]]
