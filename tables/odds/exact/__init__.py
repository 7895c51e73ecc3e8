"""Exact odds: counting every way in which a shoe's cards can fall. Start at `pricing`."""
