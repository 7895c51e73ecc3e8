"""Tests of `tables.live` and of the web servers. They run under both daphne and uvicorn."""
