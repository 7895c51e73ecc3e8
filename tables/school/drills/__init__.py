"""Drills: quick rounds of one skill, made from a table's rules and marked on the server."""
