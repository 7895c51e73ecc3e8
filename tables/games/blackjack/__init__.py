"""Blackjack: its hands, its table rules and the dealer's procedure."""
