"""Mini-baccarat, and the three games that add a bonus wager to it."""
