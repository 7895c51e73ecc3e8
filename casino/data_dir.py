"""The data folder: the SQLite file and the generated secret key."""

import os
import secrets
from functools import cache
from pathlib import Path
from tempfile import NamedTemporaryFile

from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

_LONGEST_KEY = 4096


def data_dir() -> Path:
    """The folder named by `THIRDCARD_DATA_DIR`, or else the platform's usual one for user data."""
    chosen = os.environ.get("THIRDCARD_DATA_DIR")
    return Path(chosen).expanduser().absolute() if chosen else user_data_path("thirdcard", False)


@cache
def secret_key() -> str:
    """Read the secret key from the data folder, generating it if there is none.

    This happens only on first use, so that commands with no database touch no folder.
    """
    path = data_dir() / "secret-key"
    if not os.path.lexists(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        # Readable by its owner only, and never seen half written, even after a power cut.
        with NamedTemporaryFile("w", dir=path.parent, delete=False) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
        Path(draft.name).replace(path)
    return _read_key(path)


def _read_key(path: Path) -> str:
    """Read the key's file. A bad one is not replaced, because a new key signs everyone out."""

    def refused(fault: str) -> ImproperlyConfigured:
        return ImproperlyConfigured(
            f"The secret key {path} {fault}. Put back a good copy, or delete it to have a new key "
            "made, which signs everyone out."
        )

    try:
        if not path.is_file():
            raise refused("is not a file")
        with path.open() as file:
            text = file.read(_LONGEST_KEY + 1)
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot read the secret key {path}: {error.strerror}."
        ) from None
    except UnicodeError:
        raise refused("is not text") from None
    if len(text) > _LONGEST_KEY:
        raise refused(f"is over {_LONGEST_KEY:,} characters, the limit")
    if not text.replace("\0", "").strip():
        raise refused("is empty")
    return text.strip()
