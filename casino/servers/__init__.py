"""The ASGI servers that `serve` can run, each with the same bounds on a client."""
