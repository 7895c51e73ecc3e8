"""Stores the log of what operators do. An entry commits with what it records, or not at all."""

from typing import Any

from tables import models
from tables.games.handlers import operator_handler
from tables.games.money import dollars
from tables.games.table import AnyTable
from tables.live.jobs import Adjust, RunOperatorCommand
from tables.live.write.ledger import Ledger


class OperatorLog:
    """The `Action` rows of one batch."""

    def __init__(self) -> None:
        self._actions: list[models.Action] = []

    def log_command(self, job: RunOperatorCommand, was: AnyTable, table: AnyTable) -> None:
        """Log a command that changed `was` into `table`, and store the job's `listing` changes."""
        old, new = operator_handler.logged_settings(was), operator_handler.logged_settings(table)
        if job.listing:
            row = models.Table.objects.filter(pk=job.table)
            old |= row.values(*job.listing).get()
            new |= job.listing
            row.update(**job.listing)
        player = getattr(job.command, "player", None)
        self._add_entry(job, job.what, old, new, table_id=job.table, player_id=player)

    def adjust(self, job: Adjust, ledger: Ledger) -> int:
        """Adjust a bankroll and log that. Return the player's id."""
        old = {"bankroll": dollars(ledger.balance(job.player))}
        ledger.adjust(job.player, job.amount)
        new = {"bankroll": dollars(ledger.balance(job.player))}
        self._add_entry(job, "Adjusted a bankroll", old, new, player_id=job.player)
        return job.player

    def write(self) -> None:
        if self._actions:
            models.Action.objects.bulk_create(self._actions)

    def _add_entry(
        self,
        job: RunOperatorCommand | Adjust,
        what: str,
        old: dict[str, Any],
        new: dict[str, Any],
        **subject: Any,
    ) -> None:
        """Add an entry that holds only the values which changed."""
        # A sheet's rules are there only while the table has that sheet.
        changed = [name for name in new | old if new.get(name) != old.get(name)]
        old, new = ({name: values.get(name) for name in changed} for values in (old, new))
        self._actions.append(
            models.Action(
                operator_id=job.operator, what=what, why=job.why, old=old, new=new, **subject
            )
        )
