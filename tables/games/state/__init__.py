"""The values that a table is made of (its shoe, wagers and trainee), and the events it reports."""
