"""Exact odds and simulation, derived from the paytables and procedures in `tables.games`."""
