"""The ASGI servers that `serve` can run, each with the same limits on a client.

`guard` decides when a socket is dropped. `daphne` and `uvicorn` hold only the hooks that connect
that server to it and to the limits. `process` tunes the process for either.
"""
