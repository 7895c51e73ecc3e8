"""The site's own settings, kept away from any real data."""

import atexit
import os
import shutil
from tempfile import mkdtemp

_folder = mkdtemp(prefix="thirdcard-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
for _name in list(os.environ):
    if _name.startswith("THIRDCARD_") and _name != "THIRDCARD_CHROMIUM":
        del os.environ[_name]
os.environ["THIRDCARD_DATA_DIR"] = _folder
os.environ.pop("DATABASE_URL", None)
os.environ.pop("REDIS_URL", None)
# `python -m tests.on_postgres` has started a throwaway server there.
if _postgres := os.environ.get("TEST_DATABASE_URL"):
    os.environ["DATABASE_URL"] = _postgres

from casino.settings import *  # noqa: E402, F403
from casino.settings import DATA_DIR, DATABASES  # noqa: E402

os.environ.pop("DATABASE_URL", None)
_database = DATABASES["default"]
if _postgres:
    del _database["OPTIONS"]["options"]  # A test may think for a while inside its transaction.
else:
    # A file, because the writer's thread has a connection of its own.
    _database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    _database["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise each new test client would list and inspect every static file before its first request.
SERVESTATIC_AUTOREFRESH = True
