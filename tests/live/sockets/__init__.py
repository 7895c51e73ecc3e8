"""Tests of the table's WebSocket: its commands, frames, limits and secrecy."""
