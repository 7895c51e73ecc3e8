"""Browser tests of playing at a table."""
