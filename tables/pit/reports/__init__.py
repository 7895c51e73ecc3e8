"""What was wagered and won, beside what the odds expect; and the records as CSV."""
