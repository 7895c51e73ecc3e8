"""daphne as `serve` runs it, with a download far larger than any socket's buffers."""

import os
import sys

PART, PARTS = b"x" * 2**20, 100
made = 0


async def application(scope, receive, send):
    """`/made` says how many parts of the download have been handed to the server."""
    global made
    await send({"type": "http.response.start", "status": 200})
    if scope["path"] == "/download":
        for _ in range(PARTS):
            await send({"type": "http.response.body", "body": PART, "more_body": True})
            made += 1
    await send({"type": "http.response.body", "body": str(made).encode()})


if __name__ == "__main__":
    from casino.servers import daphne

    daphne.STALLED_READER_SECONDS = float(os.environ["STALLED_READER_SECONDS"])
    daphne.run(
        application,
        "127.0.0.1",
        int(sys.argv[-1]),
        lambda port: print(f"http://127.0.0.1:{port}/", flush=True),
    )
