"""Exact odds and simulation, derived from the paytables and procedures in `tables.games`.

`exact` counts and `simulation` deals. The modules at this level report on their results.
"""
