"""Lessons and the table test: which hands they deal, and opening a table that deals them."""
