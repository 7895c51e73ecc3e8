"""The built wheel, installed outside the checkout."""

import re
import shutil
import subprocess
import sys
import sysconfig

from tests.support.clients import Guest, close_sockets, fetch
from tests.support.server import CHECKOUT, Server

PACKAGES = ("casino", "tables", "frontend")


def pip(*arguments):
    command = [sys.executable, "-m", "pip", *arguments, "--no-deps", "--quiet"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def files(folder):
    found = (path for package in PACKAGES for path in (folder / package).rglob("*"))
    return {p.relative_to(folder) for p in found if p.is_file() and not p.name.startswith(".")}


def test_the_installed_wheel_serves_a_page_its_static_files_and_a_hand(tmp_path):
    source, installed = tmp_path / "source", tmp_path / "installed"
    # Built from a copy, so that nothing left in the checkout's own build folder gets in.
    for name in PACKAGES:
        shutil.copytree(
            CHECKOUT / name, source / name, ignore=shutil.ignore_patterns("__pycache__")
        )
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(CHECKOUT / name, source)
    pip("wheel", source, "--no-build-isolation", "--wheel-dir", tmp_path)
    pip("install", *tmp_path.glob("*.whl"), "--no-compile", "--target", installed)
    assert files(installed) == files(source)

    # -S skips the hook of an editable install, which would lead back to the checkout.
    path = [str(installed), sysconfig.get_path("purelib"), sysconfig.get_path("platlib")]
    script = str(installed / "bin" / "thirdcard")
    launch = f"import runpy, sys; sys.path += {path}; runpy.run_path({script!r}, None, '__main__')"
    command = (sys.executable, "-I", "-S", "-c", launch)
    with Server(tmp_path / "data", command, tmp_path, first_run=True) as server:
        opened = server.run("open_table", "quick", "--game", "tie-max", "--pace", "instant")
        assert opened.returncode == 0, opened.stderr
        status, page, _ = fetch(server, "/tables/quick/")
        static = set(re.findall(r'"(/static/[^"]+\.(?:js|css))"', page))
        assert (status, {fetch(server, file)[0] for file in static}) == (200, {200})
        ada = Guest(server).sit("quick", banker=1000)
        ada.do("ready")
        close_sockets()
        assert [event["amount"] for event in ada.events("wager_settled")] == [1000]
        assert (server.run("audit").returncode, server.log) == (0, "")
