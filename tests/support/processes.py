"""What the servers that tests start have in common."""

import socket
import sys
from contextlib import ExitStack

#: The longest that a test waits for anything, in seconds. It is only so that a hung test ends.
PATIENCE = 60


class Listener:
    """A process that runs for a `with` block. A subclass has `start`, and adds to `_cleanup`."""

    def __init__(self):
        self._cleanup = ExitStack()

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self._cleanup.close()
            raise
        return self

    def __exit__(self, *error):
        self._cleanup.close()

    def _reserve_port(self):
        """A loopback port that nobody else is given, even while the process is down.

        Linux hands out no port that is bound. Until someone listens on it, it still refuses
        connections, and a server that sets SO_REUSEADDR, as all of ours do, may take it.
        """
        holder = self._cleanup.enter_context(socket.socket())
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind(("127.0.0.1", 0))
        port = holder.getsockname()[1]
        if sys.platform != "linux":
            holder.close()
        return port
