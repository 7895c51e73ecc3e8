"""`thirdcard`, with hooks that make a fault strike at its worst moment, or that break the product.

Every patch lives in this one process. A file in the data folder arms a hook for one use.
"""

import faulthandler
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

import django
from msgspec.structs import replace

from tests.cluster import machine_clock

COMMAND = (sys.executable, "-m", "tests.cluster.hooked_server")


def _armed(name):
    with suppress(FileNotFoundError):
        Path(os.environ["THIRDCARD_DATA_DIR"], name).unlink()
        return True
    return False


def install_hooks(bug):
    from django.db import OperationalError, connection, transaction

    from tables.games import house
    from tables.games.actions.player_commands import Bet
    from tables.games.table import Change
    from tables.live.jobs import RunPlayerCommand
    from tables.live.sockets import room
    from tables.live.write import batch, receipts
    from tables.live.write.ledger import Ledger

    write, commit, post = Ledger.write, batch.commit, Ledger.post

    def write_and_freeze(ledger):
        """Freeze after the transaction's last write, so that every lock is held."""
        bankrolls = write(ledger)
        if bankrolls and _armed("freeze"):
            os.kill(os.getpid(), signal.SIGSTOP)
        return bankrolls

    def commit_and_lose_reply(jobs, *args, **kwargs):
        report = commit(jobs, *args, **kwargs)
        if any(isinstance(job, RunPlayerCommand) for job in jobs) and _armed("lose-reply"):
            connection.close()
            raise OperationalError("The connection was lost before COMMIT was answered.")
        return report

    def acknowledge_unstored(jobs, *args, **kwargs):
        with transaction.atomic():
            report = commit(jobs, *args, **kwargs)
            # Not a payout, which the house would simply make again.
            staked = any(
                isinstance(job, RunPlayerCommand)
                and isinstance(job.command, Bet)
                and isinstance(answer, int)
                for job, answer in zip(jobs, report.answers, strict=True)
            )
            transaction.set_rollback(staked and _armed("bug"))
        return report

    def overpay(ledger, table, number, player, event):
        if getattr(event, "net", None) is not None and _armed("bug"):
            event = replace(event, net=event.net + 100)
        post(ledger, table, number, player, event)

    Ledger.write, batch.commit = write_and_freeze, commit_and_lose_reply
    room.OVERTAKING_SECONDS = float(os.environ.get("OVERTAKING_SECONDS", room.OVERTAKING_SECONDS))
    match bug:
        case "acknowledges what it has not stored":
            batch.commit = acknowledge_unstored
        case "overpays":
            Ledger.post = overpay
        case "keeps no receipts":
            receipts.Receipts.write = lambda _: None
        case "lets clocks run":
            house.resume = lambda table, now: Change(table)
        case _:
            assert not bug, bug


if __name__ == "__main__":
    faulthandler.enable()
    machine_clock.follow(os.environ["THIRDCARD_DATA_DIR"])
    from casino.cli import main

    os.environ["DJANGO_SETTINGS_MODULE"] = "casino.settings"
    django.setup()
    install_hooks(os.environ.get("BUG"))
    main()
