"""Mini-baccarat: its hands, its table rules, the dealer's procedure and the roads."""
