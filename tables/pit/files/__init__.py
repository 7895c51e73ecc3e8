"""Parsers for the files that operators upload: rosters and lists of cards."""
