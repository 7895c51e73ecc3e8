"""The operators' pages: tables, the floor, classes and reports."""
