"""Stores which players are connected to a batch's tables, and through which servers."""

from collections.abc import Collection, Sequence

from tables.live.jobs import Attend, Job, Reopen, Retire
from tables.live.write import rows
from tables.models import Presence

#: A player, and a server on which they have a socket.
_Link = tuple[int, int]


class Attendance:
    """The `Presence` rows of one batch's tables, changed in memory until `write`."""

    def __init__(self, jobs: Sequence[Job]) -> None:
        """Read the rows that the jobs need. The tables must be locked already."""
        tables = {job.table for job in jobs if isinstance(job, Attend | Reopen | Retire)}
        columns, keys = "id table_id player_id server", ((table,) for table in tables)
        stored = rows.matching(Presence, columns, "table_id", keys)
        self._stored = {(table, (player, server)): pk for pk, table, player, server in stored}
        self._links: dict[int, set[_Link]] = {table: set() for table in tables}
        for table, link in self._stored:
            self._links[table].add(link)

    def note(self, job: Attend) -> None:
        """Record that a player has connected or disconnected."""
        link = job.player, job.server
        if job.present:
            self._links[job.table].add(link)
        else:
            self._links[job.table].discard(link)

    def forget(self, table: int, servers: Collection[int]) -> None:
        """Drop the table's connections through these servers, which have gone."""
        self._links[table] = {link for link in self._links[table] if link[1] not in servers}

    def present(self, table: int) -> set[int]:
        """The players who are connected to the table through any server."""
        return {player for player, _ in self._links[table]}

    def write(self) -> None:
        now = {(table, link) for table, links in self._links.items() for link in links}
        if gone := [pk for key, pk in self._stored.items() if key not in now]:
            Presence.objects.filter(pk__in=gone).delete()
        arrived = ((table, *link) for table, link in now - self._stored.keys())
        rows.insert(Presence, "table_id player_id server", arrived)


def elsewhere(table: int, players: Collection[int], server: int) -> bool:
    """Whether any of these players is connected, and none of them through this server."""
    links = Presence.objects.filter(table=table, player__in=players)
    servers = set(links.values_list("server", flat=True))
    return bool(servers) and server not in servers
