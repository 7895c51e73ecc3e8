"""A program may import the servers and these commands before it sets Django up."""

import subprocess
import sys

from tests.support.server import CHECKOUT, environment

MODULES = [
    "casino.cli",
    "casino.outage",
    "casino.policy",
    "casino.servers.daphne",
    "casino.servers.uvicorn",
    *(f"tables.management.commands.{name}" for name in ("backup", "odds", "play", "simulate")),
]


def test_they_import_with_no_settings(tmp_path):
    done = subprocess.run(
        [sys.executable, "-c", f"import {', '.join(MODULES)}"],
        cwd=CHECKOUT,
        env=environment(tmp_path),
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
