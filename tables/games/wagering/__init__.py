"""Wagers from start to finish: placing or refusing a bet, moving chips, and settling."""
