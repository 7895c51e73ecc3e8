"""Blackjack, with the High Tie bonus."""
