"""The questions that drills ask. Each module makes those of one kind."""
