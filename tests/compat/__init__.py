"""What earlier releases had, and programs may still use."""
