"""Browser tests of dealing by hand and of the drills."""
