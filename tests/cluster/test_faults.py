"""A short, seeded run of the fault harness; and the proof that it can fail."""

import asyncio
import sys

import pytest

from tests.cluster import faults
from tests.cluster.harness import Broken, Run, plan
from tests.cluster.site import running

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="The faults need Linux."),
]


def test_every_guarantee_holds_through_each_kind_of_fault(tmp_path, postgres, redis):
    with running(tmp_path, postgres, redis, linked=True) as site:
        run = Run(site, seed=1)
        audit = asyncio.run(run.strike(plan(faults.ALL, len(faults.ALL), seed=1)))
    assert audit.endswith("The books balance.\n")
    assert all(bot.tally["settled"] for bot in run.bots)
    assert run.tally["resent"]
    assert run.tally["for the dealer"]


def test_one_server_on_sqlite_comes_through_a_crash_a_full_disk_and_a_clock_that_jumps(tmp_path):
    with running(tmp_path) as site:
        kinds = [faults.kill, faults.fill_disk, faults.jump_clock, faults.jump_clock]
        audit = asyncio.run(Run(site, seed=2).strike(kinds))
    assert audit.endswith("The books balance.\n")


async def bug_strikes(run):
    await faults.trigger_hook(run, "bug")


@pytest.mark.parametrize(
    ("bug", "fault", "finding"),
    [
        ("acknowledges what it has not stored", bug_strikes, "two different|the ledger has"),
        ("overpays", bug_strikes, "it was told that wager"),
        ("keeps no receipts", faults.resend, "but sent again got"),
        ("lets clocks run", faults.fill_disk, "no fresh clock"),
    ],
)
def test_the_harness_catches_a_server_that_was_broken_on_purpose(tmp_path, bug, fault, finding):
    with running(tmp_path, env={"BUG": bug}) as site, pytest.raises(Broken, match=finding):
        asyncio.run(Run(site, seed=3).strike([fault] * 5))
