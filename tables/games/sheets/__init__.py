"""Bonus wagers as data. A sheet is one TOML file, and `docs/sheets.md` is its reference.

`reading` turns a sheet's text into a `Sheet`, which makes the spots that a table offers. The files
that come with the product are in `common` and `approved`, and `library` lists them.
"""
