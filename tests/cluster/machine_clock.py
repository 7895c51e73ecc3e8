"""The wall clock of a hooked server's process, which a test can set."""

import mmap
import struct
import time
from pathlib import Path

_SECONDS = struct.Struct("q")


def _shared(data_dir):
    path = Path(data_dir, "clock-shift")
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_SECONDS.pack(0))
    with path.open("r+b") as file:
        return mmap.mmap(file.fileno(), _SECONDS.size)


def follow(data_dir):
    """Shift this process's clock. Call it before anything imports the real functions by name."""
    shift, real = _shared(data_dir), time.time_ns
    time.time_ns = lambda: real() + _SECONDS.unpack(shift)[0] * 10**9
    time.time = lambda: time.time_ns() / 10**9


def set_ahead(server, seconds):
    """Set the server's clock this far ahead of the true time. It holds through a restart."""
    with _shared(server.data_dir) as shift:
        shift[:] = _SECONDS.pack(seconds)
