"""Rounds dealt from a record instead of live: stored rounds, and scenario files."""
