"""The ceiling: a bare `websockets` server that passes each bet on, and stores nothing."""

import asyncio
import json
import sys
from collections import Counter, defaultdict
from contextlib import suppress

from websockets.asyncio.server import broadcast, serve
from websockets.exceptions import ConnectionClosed

rooms, versions = defaultdict(set), Counter()


async def relay(socket):
    room = socket.request.path
    rooms[room].add(socket)
    with suppress(ConnectionClosed):
        async for text in socket:
            command = json.loads(text)
            if command["type"] == "bet":
                versions[room] += 1
                broadcast(
                    rooms[room], f'{{"type":"table","version":{versions[room]},"bet":{text}}}'
                )
            if "id" in command:
                await socket.send(
                    f'{{"type":"ack","id":{command["id"]},"version":{versions[room]}}}'
                )
    rooms[room].remove(socket)


async def main(port):
    async with serve(relay, "127.0.0.1", port, compression=None, backlog=1024) as server:
        await server.serve_forever()


if __name__ == "__main__":
    asyncio.run(main(int(sys.argv[1])))
