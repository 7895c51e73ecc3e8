"""Databases that earlier releases wrote, and the tests that they still open."""
