"""Tests of the `thirdcard` command: `casino.cli`, `serve` and `tables.management`."""
