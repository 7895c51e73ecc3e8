"""The people and bots at a table: their seats, their names, their chat and their idle time."""
