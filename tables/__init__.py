"""The tables: their rules, their records and their live dealing."""
