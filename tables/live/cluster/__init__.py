"""Several servers on one database: who is running, and how each hears of the others' commits."""
