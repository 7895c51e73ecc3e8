"""Files as people really have them: rosters and lists of cards."""
