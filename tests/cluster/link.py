"""A loopback proxy between a server and a service, which can be made to swallow what is sent."""

import asyncio
from contextlib import suppress
from threading import Thread


class Link:
    """`with Link(port) as link:` passes connections to `link.port` on to `port`.

    While it is `cut`, it takes bytes and passes none on. A connection that has lost any stays
    silent for good, and neither end hears that the other has closed it.
    """

    def __init__(self, port):
        self.cut = False
        self._onward = port
        self._loop = asyncio.new_event_loop()
        self._thread = Thread(target=self._loop.run_forever, daemon=True)
        self._open, self._silent = set(), set()

    def __enter__(self):
        self._thread.start()
        self._server = self._run(asyncio.start_server(self._join, "127.0.0.1", 0))
        self.port = self._server.sockets[0].getsockname()[1]
        return self

    def __exit__(self, *error):
        self._loop.call_soon_threadsafe(self._server.close)
        self._run(self._close(self._open))
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    def close_silent(self):
        """Close the silent connections, which over many partitions would use up PostgreSQL's."""
        self._run(self._close(self._silent))

    def _run(self, work):
        return asyncio.run_coroutine_threadsafe(work, self._loop).result()

    async def _close(self, connections):
        for connection in (closing := list(connections)):
            connection.cancel()
        await asyncio.gather(*closing, return_exceptions=True)

    async def _join(self, reader, writer):
        connection, writers = asyncio.current_task(), [writer]
        self._open.add(connection)
        try:
            with suppress(OSError, asyncio.CancelledError):
                far_reader, far_writer = await asyncio.open_connection("127.0.0.1", self._onward)
                writers.append(far_writer)
                await asyncio.gather(
                    self._pass_on(connection, reader, far_writer),
                    self._pass_on(connection, far_reader, writer),
                )
        finally:
            self._open.discard(connection)
            self._silent.discard(connection)
            for end in writers:
                end.close()

    async def _pass_on(self, connection, reader, writer):
        data = None
        while data != b"":
            try:
                data = await reader.read(2**16)
            except OSError:
                data = b""
            if self.cut:
                self._silent.add(connection)
            if connection not in self._silent:
                writer.write(data) if data else writer.close()
