"""Tests of blackjack's hands, turns, insurance, bonus and basic strategy."""
