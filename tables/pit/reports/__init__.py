"""Reports of what was wagered and won beside what the odds expect, and the CSV exports."""
