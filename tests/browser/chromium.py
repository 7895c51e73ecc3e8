"""Finding and starting Chromium."""

import os
import shutil

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
MISSING = (
    "Chromium was not found, so the browser tests did not run. Install it (on Debian: "
    "apt install chromium), or set THIRDCARD_CHROMIUM to the path of Chromium or Chrome."
)
QUIET = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
)


def find():
    chosen = os.environ.get("THIRDCARD_CHROMIUM")
    return next(filter(None, map(shutil.which, [chosen] if chosen else NAMES)), None)


def launch(playwright):
    if not find():
        raise SystemExit(MISSING)
    return playwright.chromium.launch(executable_path=find(), args=QUIET)
