"""The dealer school: training tables, lessons, drills, table tests and progress."""
