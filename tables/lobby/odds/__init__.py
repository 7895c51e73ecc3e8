"""The public odds pages, and the edges that a table shows."""
