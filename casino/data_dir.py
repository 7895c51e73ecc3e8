"""The data folder: the SQLite file and the generated secret key."""

import os
import secrets
from functools import cache
from pathlib import Path
from tempfile import NamedTemporaryFile

from platformdirs import user_data_path


def data_dir() -> Path:
    chosen = os.environ.get("THIRDCARD_DATA_DIR")
    return Path(chosen).expanduser().absolute() if chosen else user_data_path("thirdcard", False)


@cache
def secret_key() -> str:
    """Made on first use, so that commands with no database touch no folder."""
    path = data_dir() / "secret-key"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        # Readable by its owner only, and never seen half written.
        with NamedTemporaryFile("w", dir=path.parent, delete=False) as draft:
            draft.write(secrets.token_urlsafe(50))
        Path(draft.name).replace(path)
    return path.read_text().strip()
