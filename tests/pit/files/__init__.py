"""Tests of reading the files that operators upload: rosters and lists of cards."""
