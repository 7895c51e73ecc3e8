"""The pit: the operators' pages for tables, players, classes and reports."""
