"""The site's own settings, kept away from any real data."""

import atexit
import os
import shutil
from tempfile import mkdtemp

_folder = mkdtemp(prefix="thirdcard-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["THIRDCARD_DATA_DIR"] = _folder
os.environ.pop("DATABASE_URL", None)
os.environ.pop("REDIS_URL", None)

from casino.settings import *  # noqa: E402, F403
from casino.settings import DATA_DIR, DATABASES  # noqa: E402

# A file, because the writer's thread has a connection of its own.
DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
