"""Tests of the pure rules in `tables.games`. They need no database and no server."""
